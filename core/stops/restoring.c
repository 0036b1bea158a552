/* Reads an image back. Its jobs and links go in by the same changes as a caller's, so an image is
 * trusted no further than a caller is, even if its checksum is right.
 *
 *     check the image                                                  the first step
 *     add each job, and then each link                                 a step for each
 *     set the holds, the clock, the position and the job that is begun the last step */
#include "../crane/changes.h"
#include "../crane/lanes.h"
#include "image.h"
#include "stop_planner.h"

static uint32_t job_count(const uint8_t *image) {
    return sqb_low_half(sqb_read_word(image, SQB_HEADER_COUNTS));
}

static uint32_t link_count(const uint8_t *image) {
    return sqb_high_half(sqb_read_word(image, SQB_HEADER_COUNTS));
}

static sqb_image_map map_of(const uint8_t *image, const sqb_crane *crane) {
    return sqb_image_map_of(crane, job_count(image), link_count(image));
}

static uint32_t checksum_of(const uint8_t *image, uint32_t words) {
    uint32_t sum = SQB_FIRST_SUM;
    for (uint32_t index = 0; index < words; index++) {
        sum = sqb_sum_on(sum, sqb_read_word(image, index));
    }
    return sum;
}

static sqb_error check_image(const uint8_t *image, size_t size, const sqb_crane *crane) {
    const size_t room = size / SQB_WORD_BYTES;
    if (room <= SQB_WORDS_A_HEADER || sqb_read_word(image, SQB_HEADER_MAGIC) != SQB_IMAGE_MAGIC) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    const uint32_t last = sqb_read_word(image, SQB_HEADER_WORDS) - 1;
    if (last < SQB_WORDS_A_HEADER || last >= room ||
        sqb_read_word(image, last) != checksum_of(image, last)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    if (sqb_read_word(image, SQB_HEADER_VERSION) != SQB_IMAGE_VERSION) {
        return SQB_ERROR_IMAGE_VERSION;
    }
    if (sqb_read_word(image, SQB_HEADER_RACK) != sqb_rack_fingerprint(crane)) {
        return SQB_ERROR_IMAGE_RACK;
    }
    return last == map_of(image, crane).checksum ? SQB_OK : SQB_ERROR_IMAGE_DAMAGED;
}

sqb_error sqb_planner_check_image(const sqb_planner *planner, const void *image, size_t size,
                                  uint32_t *number) {
    const bool has_arguments = number != NULL && (image != NULL || size == 0);
    sqb_error error = has_arguments ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        error = check_image(image, size, planner->aisle.motion.crane);
    }
    if (error == SQB_OK) {
        *number = sqb_read_word(image, SQB_HEADER_NUMBER);
    }
    return error;
}

static sqb_location place_of(uint32_t code) {
    const uint32_t field = 1U << SQB_PLACE_FIELD_BITS;
    const uint32_t kind = code / field / field;
    if (kind == 0) {
        return (sqb_location){.side = SQB_STATION, .station = (uint16_t)sqb_min(code, UINT16_MAX)};
    }
    return (sqb_location){.side = (uint8_t)(kind >> SQB_PLACE_DEPTH_BITS),
                          .depth = (uint8_t)(kind % (1U << SQB_PLACE_DEPTH_BITS)),
                          .column = (uint16_t)(code % field),
                          .level = (uint16_t)(code / field % field)};
}

static int64_t time_of(uint32_t low, uint16_t high) {
    return (int64_t)high << 32 | low;
}

/* All but a full planner is the image's fault. */
static sqb_error blame(sqb_error error) {
    return error == SQB_OK || error == SQB_ERROR_PLANNER_FULL ? error : SQB_ERROR_IMAGE_DAMAGED;
}

static sqb_error restore_job(sqb_aisle *aisle, const uint8_t *record) {
    const uint32_t highs = sqb_read_word(record, SQB_RECORD_TIMES_HIGH);
    const uint32_t state = sqb_read_word(record, SQB_RECORD_STATE);
    const sqb_crane_job job = {
        .id = sqb_read_word(record, SQB_RECORD_ID),
        .from = place_of(sqb_read_word(record, SQB_RECORD_FROM)),
        .to = place_of(sqb_read_word(record, SQB_RECORD_TO)),
        .priority = (uint8_t)state,
        .release = time_of(sqb_read_word(record, SQB_RECORD_RELEASE), sqb_low_half(highs)),
        .due = time_of(sqb_read_word(record, SQB_RECORD_DUE), sqb_high_half(highs))};
    const uint32_t stage = state % SQB_STATE_LEADS >> SQB_STATE_STAGE_SHIFT;
    const bool leads = (state & SQB_STATE_LEADS) != 0;
    if (sqb_crane_job_check(aisle->motion.crane, &job) != SQB_OK || stage > SQB_STRANDED ||
        (stage != SQB_NOT_BEGUN && !leads)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    sqb_queued entry = sqb_entry_for(&aisle->motion, &job);
    entry.overtaken = (uint16_t)sqb_min(sqb_high_half(state), aisle->queue.overtake_limit);
    entry.stage = (uint8_t)stage;
    if (leads) {
        sqb_lanes_lead(&entry);
    }
    return blame(sqb_queue_add(&aisle->queue, &entry, NULL, 0));
}

static sqb_error restore_link(sqb_queue *queue, uint32_t ages) {
    if (sqb_max(sqb_low_half(ages), sqb_high_half(ages)) >= queue->waiting) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    return blame(sqb_queue_link(queue, queue->listed[sqb_low_half(ages)],
                                queue->listed[sqb_high_half(ages)]));
}

/* At most one job is begun, and it waits for no other. */
static bool find_begun(const sqb_queue *queue, sqb_node *begun) {
    *begun = SQB_NO_NODE;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_node handle = queue->listed[age];
        if (queue->jobs[handle].stage != SQB_NOT_BEGUN) {
            if (*begun != SQB_NO_NODE || sqb_queue_predecessor(queue, handle) != SQB_NO_NODE) {
                return false;
            }
            *begun = handle;
        }
    }
    return true;
}

static sqb_error restore_the_rest(sqb_stop_planner *stops, const uint8_t *image) {
    sqb_aisle *aisle = &stops->planner.aisle;
    const uint32_t clock_high = sqb_read_word(image, SQB_HEADER_CLOCK_HIGH);
    const int64_t now = time_of(sqb_read_word(image, SQB_HEADER_CLOCK), sqb_low_half(clock_high));
    const sqb_point position = {(int32_t)sqb_read_word(image, SQB_HEADER_X),
                                (int32_t)sqb_read_word(image, SQB_HEADER_Y)};
    sqb_node begun = SQB_NO_NODE;
    if (sqb_high_half(clock_high) != 0 || !sqb_time_is_valid(now) ||
        !sqb_point_is_valid(position) || !find_begun(&aisle->queue, &begun)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    const sqb_image_map map = map_of(image, aisle->motion.crane);
    for (uint32_t word = map.holds; word < map.checksum; word++) {
        stops->contest.holds[word - map.holds] = sqb_read_word(image, word);
    }
    aisle->now = now;
    aisle->position = position;
    aisle->begun = begun;
    stops->image_number = sqb_read_word(image, SQB_HEADER_NUMBER);
    stops->search.has_advice = false;
    stops->search.weights.traffic = (sqb_traffic){
        .crowd = sqb_min(sqb_read_word(image, SQB_HEADER_CROWD), SQB_MOST_WORTH),
        .empty_travel = sqb_min(sqb_read_word(image, SQB_HEADER_EMPTY_TRAVEL), SQB_MOST_WORTH)};
    return SQB_OK;
}

/* The steps after the first, counted from 0. */
static sqb_error restore_part(sqb_stop_planner *stops, sqb_restoring *restoring, uint32_t part) {
    sqb_aisle *aisle = &stops->planner.aisle;
    const uint8_t *image = restoring->image;
    const uint32_t jobs = job_count(image);
    if (part < jobs) {
        return restore_job(aisle, image + sqb_record_start(part) * SQB_WORD_BYTES);
    }
    if (part - jobs < link_count(image)) {
        /* From the last, since a job's list begins with the link that was made last. */
        const uint32_t end = map_of(image, aisle->motion.crane).holds;
        return restore_link(&aisle->queue, sqb_read_word(image, end - 1 - (part - jobs)));
    }
    const sqb_error error = restore_the_rest(stops, image);
    restoring->is_complete = error == SQB_OK;
    return error;
}

sqb_error sqb_planner_restore(sqb_planner *planner, sqb_restoring *restoring) {
    sqb_error error = restoring != NULL ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK || restoring->is_complete) {
        return error;
    }
    if (restoring->cursor == 0) {
        error = planner->aisle.queue.waiting == 0
                    ? sqb_planner_check_image(planner, restoring->image, restoring->size,
                                              &(uint32_t){0})
                    : SQB_ERROR_ARGUMENT;
    } else {
        error = restore_part((sqb_stop_planner *)planner, restoring, restoring->cursor - 1);
        if (error != SQB_OK) {
            sqb_queue_clear(&planner->aisle.queue);
        }
        sqb_planner_restart(planner);
    }
    restoring->cursor = error == SQB_OK ? restoring->cursor + 1 : 0;
    return error;
}
