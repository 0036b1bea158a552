/* The library numbers and checksums each image. All that is left to do here is to restore the newer
 * whole copy, and never to write over it. */
#include "firmware/image_store.h"

/* Holds when the numbers wrap round, too. */
static bool is_newer(uint32_t number, uint32_t other) {
    return number - other <= UINT32_MAX / 2;
}

/* An image of another rack or a later version is an error: to start afresh would lose its jobs. */
static sqb_error find_newest(const sqb_planner *planner, uint32_t *newest) {
    sqb_error found = SQB_ERROR_IMAGE_DAMAGED;
    uint32_t newest_number = 0;
    for (uint32_t copy = 0; copy < FLASH_COPIES; copy++) {
        uint32_t number = 0;
        const sqb_error error =
            sqb_planner_check_image(planner, flash_copy(copy), FLASH_COPY_BYTES, &number);
        if (error != SQB_OK && error != SQB_ERROR_IMAGE_DAMAGED) {
            return error;
        }
        if (error == SQB_OK && (found != SQB_OK || is_newer(number, newest_number))) {
            found = SQB_OK;
            newest_number = number;
            *newest = copy;
        }
    }
    return found;
}

sqb_error image_store_restore(image_store *store, sqb_planner *planner) {
    uint32_t newest = 0;
    sqb_error error = find_newest(planner, &newest);
    store->spare_copy = (newest + 1) % FLASH_COPIES;
    sqb_restoring restoring = {.image = flash_copy(newest), .size = FLASH_COPY_BYTES};
    while (error == SQB_OK && !restoring.is_complete) {
        watchdog_kick();
        error = sqb_planner_restore(planner, &restoring);
    }
    return error;
}

sqb_error image_store_save(image_store *store, sqb_planner *planner) {
    size_t size = 0;
    const sqb_error error = sqb_planner_save(planner, store->buffer, sizeof store->buffer, &size);
    if (error == SQB_OK) {
        flash_write(store->spare_copy, store->buffer, size);
        store->spare_copy = (store->spare_copy + 1) % FLASH_COPIES;
    }
    return error;
}
