/* What a crane with a stock can still do when no slot is open, and no job can go. */
#ifndef SQB_STOCK_LAST_RESORT_H
#define SQB_STOCK_LAST_RESORT_H

#include "foresight.h"

/* The scene is the present. Returns whether there is such an operation. O(jobs + links + lanes /
 * 32). */
bool sqb_find_last_resort(const sqb_scene *scene, sqb_choice *choice);

#endif
