/* Reads an image's holds and stock back, so that the index follows. */
#ifndef SQB_STOCK_SAVED_STOCK_H
#define SQB_STOCK_SAVED_STOCK_H

#include "../stops/stop_planner.h"

/* One step, counted from 0, for a checked image whose jobs are in the queue. Returns whether none
 * was left. */
bool sqb_restore_stock(sqb_stop_planner *stops, const uint8_t *image, uint32_t step);

#endif
