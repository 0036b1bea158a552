/* Writes a planner's image. Only facts go in: the lanes' order, the plan and the search follow from
 * them, and are made again. */
#include "../crane/lanes.h"
#include "image.h"
#include "stop_planner.h"

static uint32_t code_of(const sqb_location *place) {
    if (place->side == SQB_STATION) {
        return place->station;
    }
    const uint32_t kind = (uint32_t)place->side << SQB_PLACE_DEPTH_BITS | place->depth;
    return (kind << SQB_PLACE_FIELD_BITS | place->level) << SQB_PLACE_FIELD_BITS | place->column;
}

static void write_words(uint8_t *image, uint32_t first, const uint32_t *words, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        sqb_write_word(image, first + i, words[i]);
    }
}

static void write_record(uint8_t *image, uint32_t age, const sqb_queued *queued) {
    const sqb_crane_job *job = &queued->job;
    const uint32_t state = job->priority | (uint32_t)queued->stage << SQB_STATE_STAGE_SHIFT |
                           (sqb_lanes_is_leading(queued) ? SQB_STATE_LEADS : 0);
    const uint32_t words[SQB_WORDS_A_RECORD] = {
        [SQB_RECORD_ID] = job->id,
        [SQB_RECORD_FROM] = code_of(&job->from),
        [SQB_RECORD_TO] = code_of(&job->to),
        [SQB_RECORD_RELEASE] = (uint32_t)job->release,
        [SQB_RECORD_DUE] = (uint32_t)job->due,
        [SQB_RECORD_TIMES_HIGH] =
            sqb_halves((uint32_t)(job->release >> 32), (uint32_t)(job->due >> 32)),
        [SQB_RECORD_STATE] = sqb_halves(state, queued->overtaken)};
    write_words(image, sqb_record_start(age), words, SQB_WORDS_A_RECORD);
}

static uint32_t count_links(const sqb_queue *queue) {
    uint32_t count = 0;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        for (uint16_t link = queue->jobs[queue->listed[age]].first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            count++;
        }
    }
    return count;
}

/* From the last word to the first, since a job's list begins with the link that was made last. */
static void write_links(uint8_t *image, uint32_t end, const sqb_queue *queue) {
    uint16_t *const age_of = queue->sorted;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        age_of[queue->listed[age]] = (uint16_t)age;
    }
    for (uint32_t age = queue->waiting; age-- > 0;) {
        for (uint16_t link = queue->jobs[queue->listed[age]].first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            sqb_write_word(image, --end, sqb_halves(age_of[queue->links[link].before], age));
        }
    }
}

static void write_header(uint8_t *image, const sqb_stop_planner *stops, const sqb_image_map *map) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const uint32_t words[SQB_WORDS_A_HEADER] = {
        [SQB_HEADER_MAGIC] = SQB_IMAGE_MAGIC,
        [SQB_HEADER_VERSION] = SQB_IMAGE_VERSION,
        [SQB_HEADER_WORDS] = map->checksum + 1,
        [SQB_HEADER_NUMBER] = stops->image_number,
        [SQB_HEADER_RACK] = sqb_rack_fingerprint(aisle->motion.crane),
        [SQB_HEADER_COUNTS] = sqb_halves(aisle->queue.waiting, map->holds - map->links),
        [SQB_HEADER_CLOCK] = (uint32_t)aisle->now,
        [SQB_HEADER_CLOCK_HIGH] = (uint32_t)(aisle->now >> 32),
        [SQB_HEADER_X] = (uint32_t)aisle->position.x,
        [SQB_HEADER_Y] = (uint32_t)aisle->position.y};
    write_words(image, 0, words, SQB_WORDS_A_HEADER);
}

sqb_error sqb_planner_save(sqb_planner *planner, void *buffer, size_t buffer_size, size_t *size) {
    const bool has_arguments = size != NULL && (buffer != NULL || buffer_size == 0);
    const sqb_error error = has_arguments ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    const sqb_queue *queue = &planner->aisle.queue;
    const sqb_image_map map =
        sqb_image_map_of(planner->aisle.motion.crane, queue->waiting, count_links(queue));
    *size = (size_t)(map.checksum + 1) * SQB_WORD_BYTES;
    if (buffer == NULL || buffer_size < *size) {
        return SQB_ERROR_BUFFER_TOO_SMALL;
    }
    stops->image_number++;
    write_header(buffer, stops, &map);
    for (uint32_t age = 0; age < queue->waiting; age++) {
        write_record(buffer, age, &queue->jobs[queue->listed[age]]);
    }
    write_links(buffer, map.holds, queue);
    write_words(buffer, map.holds, stops->contest.holds, map.checksum - map.holds);
    sqb_write_word(buffer, map.checksum, sqb_image_checksum(buffer, map.checksum));
    return SQB_OK;
}
