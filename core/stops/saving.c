/* Writes a planner's image. Only facts go in: the lanes' order, the plan and the search follow from
 * them, and are made again. */
#include "../crane/lanes.h"
#include "image.h"
#include "stop_planner.h"

static uint32_t code_of(const sqb_location *place) {
    if (!sqb_is_slot(place)) {
        return (uint32_t)place->side << SQB_PLACE_SIDE_SHIFT | place->station;
    }
    const uint32_t kind = (uint32_t)place->side << SQB_PLACE_DEPTH_BITS | place->depth;
    return (kind << SQB_PLACE_FIELD_BITS | place->level) << SQB_PLACE_FIELD_BITS | place->column;
}

/* The checksum is taken on the way, since reading the image again would take as long as writing. */
typedef struct writer {
    uint8_t *next;
    uint32_t sum;
} writer;

SQB_INLINE void put(writer *out, uint32_t word) {
    sqb_write_word(out->next, word);
    out->next += SQB_WORD_BYTES;
    out->sum = sqb_sum_on(out->sum, word);
}

static writer put_words(writer out, const uint32_t *words, uint32_t count) {
    for (const uint32_t *end = words + count; words != end; words++) {
        put(&out, *words);
    }
    return out;
}

static writer put_header(writer out, const sqb_stop_planner *stops, const sqb_image_map *map) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const uint32_t words[SQB_WORDS_A_HEADER] = {
        [SQB_HEADER_MAGIC] = SQB_IMAGE_MAGIC,
        [SQB_HEADER_VERSION] = sqb_version_for(aisle->motion.crane, stops->stock != NULL),
        [SQB_HEADER_WORDS] = map->checksum + 1,
        [SQB_HEADER_NUMBER] = stops->image_number,
        [SQB_HEADER_RACK] = sqb_rack_fingerprint(aisle->motion.crane, stops->stock != NULL),
        [SQB_HEADER_COUNTS] = sqb_halves(aisle->queue.waiting, map->holds - map->links),
        [SQB_HEADER_CLOCK] = (uint32_t)aisle->now,
        [SQB_HEADER_CLOCK_HIGH] = (uint32_t)(aisle->now >> 32),
        [SQB_HEADER_X] = (uint32_t)aisle->position.x,
        [SQB_HEADER_Y] = (uint32_t)aisle->position.y,
        [SQB_HEADER_CROWD] = stops->search.scoring.weights.traffic.crowd,
        [SQB_HEADER_EMPTY_TRAVEL] = stops->search.scoring.weights.traffic.empty_travel};
    return put_words(out, words, SQB_WORDS_A_HEADER);
}

static writer put_jobs(writer out, const sqb_queue *queue) {
    for (uint32_t age = 0; age < queue->waiting; age++) {
        const sqb_queued *queued = &queue->jobs[queue->listed[age]];
        const sqb_crane_job *job = &queued->job;
        const uint32_t state = job->priority | (uint32_t)queued->stage << SQB_STATE_STAGE_SHIFT |
                               (sqb_lanes_is_leading(queued) ? SQB_STATE_LEADS : 0);
        put(&out, job->id);
        put(&out, code_of(&job->from));
        put(&out, code_of(&job->to));
        put(&out, (uint32_t)job->release);
        put(&out, (uint32_t)job->due);
        put(&out, sqb_halves((uint32_t)(job->release >> 32), (uint32_t)(job->due >> 32)));
        put(&out, sqb_halves(state, queued->overtaken));
    }
    return out;
}

/* Also notes each job's age in `sorted`, by which links name it. */
static uint32_t count_links(const sqb_queue *queue) {
    uint32_t count = 0;
    for (uint32_t age = 0; age < queue->waiting; age++) {
        queue->sorted[queue->listed[age]] = (uint16_t)age;
        for (uint16_t link = queue->jobs[queue->listed[age]].first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            count++;
        }
    }
    return count;
}

static writer put_links(writer out, const sqb_queue *queue) {
    for (uint32_t age = 0; age < queue->waiting; age++) {
        for (uint16_t link = queue->jobs[queue->listed[age]].first_link; link != SQB_NO_LINK;
             link = queue->links[link].next) {
            put(&out, sqb_halves(queue->sorted[queue->links[link].before], age));
        }
    }
    return out;
}

static writer put_fork(writer out, const sqb_stop_planner *stops, uint32_t fork) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    const sqb_load *load = &stops->forks.loads[fork];
    uint32_t words[SQB_WORDS_A_FORK] = {0};
    uint32_t state = load->kind;
    sqb_node job = load->job;
    for (uint32_t i = 0; i < aisle->operations; i++) {
        const sqb_choice *choice = &stops->forks.stop[i];
        if (choice->fork == fork) {
            state |= SQB_FORK_WORKS | (i != 0 ? SQB_FORK_JOINS : 0) |
                     (sqb_relocates(choice) ? SQB_FORK_RELOCATES : 0);
            job = sqb_relocates(choice) ? job : choice->job;
            words[SQB_FORK_PLACE] = code_of(&choice->place);
        }
    }
    words[SQB_FORK_STATE] = sqb_halves(state, job != SQB_NO_NODE ? aisle->queue.sorted[job] : job);
    words[SQB_FORK_ORIGIN] = load->kind == SQB_RELOCATED_CARGO ? code_of(&load->origin) : 0;
    return put_words(out, words, SQB_WORDS_A_FORK);
}

sqb_error sqb_planner_save(sqb_planner *planner, void *buffer, size_t buffer_size, size_t *size) {
    const bool has_arguments = size != NULL && (buffer != NULL || buffer_size == 0);
    const sqb_error error = has_arguments ? sqb_stop_planner_check(planner) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    const sqb_queue *queue = &planner->aisle.queue;
    const sqb_image_map map = sqb_image_map_of(planner->aisle.motion.crane, stops->stock != NULL,
                                               queue->waiting, count_links(queue));
    *size = (size_t)(map.checksum + 1) * SQB_WORD_BYTES;
    if (buffer == NULL || buffer_size < *size) {
        return SQB_ERROR_BUFFER_TOO_SMALL;
    }
    stops->image_number++;
    writer out = put_header((writer){buffer, SQB_FIRST_SUM}, stops, &map);
    out = put_links(put_jobs(out, queue), queue);
    out = put_words(out, stops->holds, map.forks - map.holds);
    if (map.stock != map.forks) {
        out = put_words(out, &(uint32_t){stops->stock != NULL}, 1);
        out = put_fork(put_fork(out, stops, 0), stops, 1);
    }
    if (stops->stock != NULL) {
        out = put_words(out, stops->keeper->full_slots(stops->stock), map.checksum - map.stock);
    }
    sqb_write_word(out.next, out.sum);
    SQB_ASSERT(out.next + SQB_WORD_BYTES == (uint8_t *)buffer + *size);
    return SQB_OK;
}
