/* A write erases its copy and then fills it from the front. The power may fail in between, or just
 * after, when the controller has saved what it has not yet acknowledged. */
#include "plant/plant.h"

#include <string.h>

#define ERASED 0xFF

/* By the write. Fewer of them fall in mid-stop. */
#define ONE_LOSS_IN 150U
#define ONE_LOSS_IN_MID_STOP 20U

static uint8_t copies[FLASH_COPIES][FLASH_COPY_BYTES];
static const uint8_t *newest_whole_copy;

const uint8_t *flash_copy(uint32_t copy) {
    return copies[copy];
}

void flash_write(uint32_t copy, const uint8_t *bytes, size_t size) {
    if (copies[copy] == newest_whole_copy) {
        plant_fail("the newest whole copy was put at risk");
    }
    const bool is_torn = drives_are_in_mid_stop()
                             ? plant_suffers(COPY_TORN_IN_MID_STOP, ONE_LOSS_IN_MID_STOP)
                             : plant_suffers(COPY_TORN_BETWEEN_STOPS, ONE_LOSS_IN);
    memset(copies[copy], ERASED, FLASH_COPY_BYTES);
    memcpy(copies[copy], bytes, is_torn ? dice_below(&aisle.luck, (uint32_t)size) : size);
    if (memcmp(copies[copy], bytes, size) == 0) {
        newest_whole_copy = copies[copy];
    }
    if (is_torn || plant_suffers(POWER_LOST_AFTER_SAVING, ONE_LOSS_IN)) {
        plant_cut_power();
    }
}
