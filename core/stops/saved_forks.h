/* Reads back what the forks hold, and the stop under way. */
#ifndef SQB_STOPS_SAVED_FORKS_H
#define SQB_STOPS_SAVED_FORKS_H

#include "image.h"
#include "stop_planner.h"

/* The image's jobs must be in the queue. Returns false, and changes nothing, if they and the forks
 * disagree. O(jobs + links). */
bool sqb_restore_forks(sqb_stop_planner *stops, const uint8_t *image, const sqb_image_map *map);

#endif
