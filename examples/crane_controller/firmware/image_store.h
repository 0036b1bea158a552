/* Keeps the planner's image in two alternating copies, so that one is whole whenever the power
 * fails. */
#ifndef FIRMWARE_IMAGE_STORE_H
#define FIRMWARE_IMAGE_STORE_H

#include "firmware/hardware.h"

typedef struct image_store {
    uint32_t spare_copy; /* the older or the torn one, which is written next */
    uint8_t buffer[FLASH_COPY_BYTES];
} image_store;

/* Call it first, with an empty planner. SQB_ERROR_IMAGE_DAMAGED means that neither copy is whole,
 * as on the first start; the store is then ready for use all the same. */
sqb_error image_store_restore(image_store *store, sqb_planner *planner);

sqb_error image_store_save(image_store *store, sqb_planner *planner);

#endif
