/* Reads an image back. Its jobs and links go in by the same changes as a caller's, so an image is
 * trusted no further than a caller is, even if its checksum is right.
 *
 *     check the image                                                  the first step
 *     add each job, and then each link                                 a step for each
 *     set the clock, the position, the forks and the stop under way    one step; no later one fails
 *     set the holds                                                    the same step, or
 *     with a stock: take those in, the full slots and the jobs' slots  a step for a word or a job
 */
#include "../crane/changes.h"
#include "../crane/lanes.h"
#include "image.h"
#include "saved_forks.h"

static uint32_t job_count(const uint8_t *image) {
    return sqb_low_half(sqb_read_word(image, SQB_HEADER_COUNTS));
}

static uint32_t link_count(const uint8_t *image) {
    return sqb_high_half(sqb_read_word(image, SQB_HEADER_COUNTS));
}

static sqb_image_map map_of(const uint8_t *image, const sqb_stop_planner *stops) {
    return sqb_map_of_image(image, stops->planner.aisle.motion.crane, stops->stock != NULL);
}

static uint32_t checksum_of(const uint8_t *image, uint32_t words) {
    uint32_t sum = SQB_FIRST_SUM;
    for (uint32_t index = 0; index < words; index++) {
        sum = sqb_sum_on(sum, sqb_read_word(image, index));
    }
    return sum;
}

/* Of an image that is whole and of a known version, if it is for a rack with as many places. */
static bool has_stock(const uint8_t *image, const sqb_stop_planner *stops, uint32_t last) {
    const uint32_t index = map_of(image, stops).forks;
    return sqb_read_word(image, SQB_HEADER_VERSION) != SQB_PLAIN_VERSION && index < last &&
           sqb_read_word(image, index) != 0;
}

static sqb_error check_image(const uint8_t *image, size_t size, const sqb_stop_planner *stops) {
    const sqb_crane *crane = stops->planner.aisle.motion.crane;
    const size_t room = size / SQB_WORD_BYTES;
    if (room <= SQB_WORDS_A_HEADER || sqb_read_word(image, SQB_HEADER_MAGIC) != SQB_IMAGE_MAGIC) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    const uint32_t last = sqb_read_word(image, SQB_HEADER_WORDS) - 1;
    if (last < SQB_WORDS_A_HEADER || last >= room ||
        sqb_read_word(image, last) != checksum_of(image, last)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    const uint32_t version = sqb_read_word(image, SQB_HEADER_VERSION);
    if (version < SQB_PLAIN_VERSION || version > SQB_IMAGE_VERSION) {
        return SQB_ERROR_IMAGE_VERSION;
    }
    const bool is_stocked = has_stock(image, stops, last);
    if (sqb_read_word(image, SQB_HEADER_RACK) != sqb_rack_fingerprint(crane, is_stocked)) {
        return SQB_ERROR_IMAGE_RACK;
    }
    if (is_stocked != (stops->stock != NULL)) {
        return SQB_ERROR_WRONG_SEARCH;
    }
    const bool fits =
        version == sqb_version_for(crane, is_stocked) && last == map_of(image, stops).checksum;
    return fits ? SQB_OK : SQB_ERROR_IMAGE_DAMAGED;
}

sqb_error sqb_planner_check_image(const sqb_planner *planner, const void *image, size_t size,
                                  uint32_t *number) {
    const bool has_arguments = number != NULL && (image != NULL || size == 0);
    sqb_error error = has_arguments ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        error = check_image(image, size, (const sqb_stop_planner *)planner);
    }
    if (error == SQB_OK) {
        *number = sqb_read_word(image, SQB_HEADER_NUMBER);
    }
    return error;
}

static int64_t time_of(uint32_t low, uint16_t high) {
    return (int64_t)high << 32 | low;
}

/* All but a full planner is the image's fault. */
static sqb_error blame(sqb_error error) {
    return error == SQB_OK || error == SQB_ERROR_PLANNER_FULL ? error : SQB_ERROR_IMAGE_DAMAGED;
}

static sqb_error restore_job(sqb_stop_planner *stops, const uint8_t *record) {
    sqb_aisle *aisle = &stops->planner.aisle;
    const bool is_stocked = stops->stock != NULL;
    const uint32_t highs = sqb_read_word(record, SQB_RECORD_TIMES_HIGH);
    const uint32_t state = sqb_read_word(record, SQB_RECORD_STATE);
    const sqb_crane_job job = {
        .id = sqb_read_word(record, SQB_RECORD_ID),
        .from = sqb_place_of_code(sqb_read_word(record, SQB_RECORD_FROM)),
        .to = sqb_place_of_code(sqb_read_word(record, SQB_RECORD_TO)),
        .priority = (uint8_t)state,
        .release = time_of(sqb_read_word(record, SQB_RECORD_RELEASE), sqb_low_half(highs)),
        .due = time_of(sqb_read_word(record, SQB_RECORD_DUE), sqb_high_half(highs))};
    const uint32_t stage = state % SQB_STATE_LEADS >> SQB_STATE_STAGE_SHIFT;
    const bool leads = (state & SQB_STATE_LEADS) != 0;
    uint32_t service = 0;
    const sqb_error error = is_stocked ? stops->keeper->check_job(stops, &job, &service)
                                       : sqb_motion_admit(&aisle->motion, &job, &service);
    if (error != SQB_OK || stage > (is_stocked ? SQB_DROPPING : SQB_STRANDED) ||
        (stage != SQB_NOT_BEGUN && !leads)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    sqb_queued entry = sqb_entry_for(&aisle->queue, &job, service);
    entry.overtaken = (uint16_t)sqb_min(sqb_high_half(state), aisle->queue.overtake_limit);
    entry.stage = (uint8_t)stage;
    if (leads) {
        sqb_lanes_lead(&entry);
    }
    if (sqb_is_on_fork(&entry)) {
        sqb_lanes_leave_pick(&entry);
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

static sqb_error restore_the_rest(sqb_stop_planner *stops, const uint8_t *image) {
    sqb_aisle *aisle = &stops->planner.aisle;
    const uint32_t clock_high = sqb_read_word(image, SQB_HEADER_CLOCK_HIGH);
    const int64_t now = time_of(sqb_read_word(image, SQB_HEADER_CLOCK), sqb_low_half(clock_high));
    const sqb_point position = {(int32_t)sqb_read_word(image, SQB_HEADER_X),
                                (int32_t)sqb_read_word(image, SQB_HEADER_Y)};
    const sqb_image_map map = map_of(image, stops);
    if (sqb_high_half(clock_high) != 0 || !sqb_time_is_valid(now) ||
        !sqb_point_is_valid(position) || !sqb_restore_forks(stops, image, &map)) {
        return SQB_ERROR_IMAGE_DAMAGED;
    }
    for (uint32_t word = map.holds; stops->stock == NULL && word < map.forks; word++) {
        stops->holds[word - map.holds] = sqb_read_word(image, word);
    }
    aisle->now = now;
    aisle->position = position;
    aisle->busy_until = 0;
    stops->image_number = sqb_read_word(image, SQB_HEADER_NUMBER);
    stops->search.advice_count = 0;
    stops->search.scoring.weights.traffic = (sqb_traffic){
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
        return restore_job(stops, image + sqb_record_start(part) * SQB_WORD_BYTES);
    }
    if (part - jobs < link_count(image)) {
        /* From the last, since a job's list begins with the link that was made last. */
        const uint32_t end = map_of(image, stops).holds;
        return restore_link(&aisle->queue, sqb_read_word(image, end - 1 - (part - jobs)));
    }
    if (part > jobs + link_count(image)) {
        restoring->is_complete =
            stops->keeper->restore(stops, image, part - jobs - link_count(image) - 1);
        return SQB_OK;
    }
    const sqb_error error = restore_the_rest(stops, image);
    restoring->is_complete = error == SQB_OK && stops->stock == NULL;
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
