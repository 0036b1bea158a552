/* A slot's jobs keep their order, so what it will hold for a new one follows from the last of them.
 * A relocated load belongs to the first, if that one picks. */
#include "keeping.h"

#include "../crane/changes.h"
#include "../crane/lanes.h"

sqb_error sqb_stock_check_job(const sqb_stop_planner *stops, const sqb_crane_job *job,
                              uint32_t *service) {
    const sqb_motion *motion = &stops->planner.aisle.motion;
    if (job == NULL || job->to.side != SQB_ZONE) {
        return sqb_motion_admit(motion, job, service);
    }
    sqb_crane_job without_zone = *job;
    without_zone.to = job->from;
    const sqb_error error = sqb_motion_admit(motion, &without_zone, service);
    *service += stops->search.scoring.weights.trip;
    const bool has_zone =
        job->to.station <= motion->crane->zone_count && sqb_lane_count(motion->crane) != 0;
    return error != SQB_OK || has_zone ? error : SQB_ERROR_NO_SUCH_PLACE;
}

/* Whether the stop under way fills a slot that the planner chose. Until it is reported, that slot
 * neither has a load to give nor can take another. */
static bool is_being_filled(const sqb_stop_planner *stops, const sqb_location *slot) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    for (const sqb_choice *choice = stops->forks.stop;
         choice != stops->forks.stop + aisle->operations; choice++) {
        if (sqb_drops(choice) && sqb_is_same_place(&choice->place, slot) &&
            (sqb_relocates(choice) || aisle->queue.jobs[choice->job].job.to.side == SQB_ZONE)) {
            return true;
        }
    }
    return false;
}

/* After all the jobs, but for the drop of `ignored`. */
static bool will_be_full(const sqb_stop_planner *stops, const sqb_location *slot,
                         sqb_node ignored) {
    const sqb_use last = sqb_lanes_uses(&stops->planner.aisle.queue, slot, ignored).last;
    return last.handle != SQB_NO_NODE ? last.touch == SQB_DROP
                                      : sqb_stock_has(stops->stock, stops->stock->full, slot);
}

/* Whether the begun jobs that are bound for a zone could do without an empty slot. If not, a job
 * that took it would leave a load on its fork with nowhere to go. */
static bool can_be_spared(const sqb_stop_planner *stops, const sqb_location *slot,
                          sqb_node ignored) {
    const sqb_stock *stock = stops->stock;
    const sqb_queue *queue = &stops->planner.aisle.queue;
    const sqb_lane lane = sqb_stock_lane(stock, sqb_lane_number(stock->crane, slot));
    if (((lane.full | lane.named) & sqb_depth_bit(slot)) != 0) {
        return true;
    }
    uint32_t needed = (sqb_vacant_slots(lane) & sqb_depth_bit(slot)) != 0;
    for (const sqb_node *next = queue->listed; next != queue->listed + queue->waiting; next++) {
        const sqb_queued *queued = &queue->jobs[*next];
        const sqb_location *to = &queued->job.to;
        if (to->side != SQB_ZONE || *next == ignored || queued->stage == SQB_NOT_BEGUN) {
            continue;
        }
        const sqb_zone zone = sqb_zone_of(stock->crane, to->station);
        if (sqb_zone_has(&zone, slot) && stock->room[to->station] < ++needed) {
            return false;
        }
    }
    return true;
}

sqb_error sqb_stock_admit(const sqb_planner *planner, const sqb_crane_job *job, sqb_node handle,
                          uint32_t *service) {
    const sqb_stop_planner *stops = (const sqb_stop_planner *)planner;
    const sqb_queue *queue = &planner->aisle.queue;
    const sqb_error error = sqb_stock_check_job(stops, job, service);
    if (error != SQB_OK) {
        return error;
    }

    const bool is_new = handle == SQB_NO_NODE;
    if (is_new && sqb_queue_find(queue, job->id) != SQB_NO_NODE) {
        return SQB_ERROR_DUPLICATE_JOB;
    }
    if (is_new && sqb_is_slot(&job->from) &&
        (is_being_filled(stops, &job->from) || !will_be_full(stops, &job->from, SQB_NO_NODE))) {
        return SQB_ERROR_SLOT_EMPTY;
    }
    const bool asks_for_slot =
        sqb_is_slot(&job->to) &&
        !sqb_is_same_place(&job->to, is_new ? &job->from : &queue->jobs[handle].job.to);
    return asks_for_slot &&
                   (is_being_filled(stops, &job->to) || will_be_full(stops, &job->to, handle) ||
                    !can_be_spared(stops, &job->to, handle))
               ? SQB_ERROR_SLOT_FULL
               : SQB_OK;
}

static void review_place(const sqb_stop_planner *stops, const sqb_location *place) {
    if (sqb_is_slot(place)) {
        const sqb_uses uses = sqb_lanes_uses(&stops->planner.aisle.queue, place, SQB_NO_NODE);
        sqb_stock_set_named(stops->stock, place, uses.first.handle != SQB_NO_NODE);
    }
}

void sqb_stock_review(sqb_planner *planner, const sqb_crane_job *job, sqb_node handle) {
    sqb_stop_planner *stops = (sqb_stop_planner *)planner;
    review_place(stops, &job->from);
    review_place(stops, &job->to);
    for (sqb_load *load = stops->forks.loads; load != stops->forks.loads + SQB_MAX_FORKS; load++) {
        if (handle != SQB_NO_NODE && load->job == handle &&
            !planner->aisle.queue.jobs[handle].is_waiting) {
            load->job = SQB_NO_NODE;
        }
    }
}

static void follow(sqb_stop_planner *stops, const sqb_load *load, const sqb_location *slot) {
    sqb_queue *queue = &stops->planner.aisle.queue;
    sqb_queue_follow(queue, load->job, slot);
    sqb_stock_check_job(stops, &queue->jobs[load->job].job, &queue->jobs[load->job].service);
    review_place(stops, &load->origin);
    review_place(stops, slot);
}

void sqb_stock_book(sqb_stop_planner *stops, const sqb_choice *choice, const sqb_load *before) {
    const sqb_queue *queue = &stops->planner.aisle.queue;
    sqb_load *load = &stops->forks.loads[choice->fork];
    /* Whatever the outcome, a pick leaves its slot empty and a drop leaves it full. */
    if (sqb_is_slot(&choice->place)) {
        sqb_stock_set_full(stops->stock, &choice->place, sqb_drops(choice));
    }
    if (!sqb_relocates(choice)) {
        sqb_stock_review(&stops->planner, &queue->jobs[choice->job].job, SQB_NO_NODE);
    } else if (!sqb_drops(choice) && load->kind != SQB_NO_CARGO) {
        const sqb_use first = sqb_lanes_uses(queue, &choice->place, SQB_NO_NODE).first;
        const bool is_wanted = first.handle != SQB_NO_NODE && first.touch == SQB_PICK &&
                               first.handle != stops->forks.loads[sqb_other_fork(choice->fork)].job;
        load->job = is_wanted ? first.handle : SQB_NO_NODE;
    } else if (load->kind == SQB_NO_CARGO && before->job != SQB_NO_NODE) {
        follow(stops, before, &choice->place);
    }
}
