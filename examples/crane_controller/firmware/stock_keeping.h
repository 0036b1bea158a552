/* All that a stock adds to the controller. Stops and bin errors keep it up by themselves, and it is
 * saved with the jobs. */
#ifndef FIRMWARE_STOCK_KEEPING_H
#define FIRMWARE_STOCK_KEEPING_H

#include "firmware/hardware.h"

/* Has the host list the full slots, for a planner that was not restored. */
sqb_error stock_take_in(sqb_planner *planner);

/* Takes the word of someone who has looked into a slot. */
sqb_error stock_count(sqb_planner *planner, sqb_location slot, bool is_full);

/* Cheap enough for every tick. */
sqb_error stock_show_room(const sqb_planner *planner, const sqb_crane *crane);

#endif
