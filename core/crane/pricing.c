/* The same steps as sqb_crane_run and sqb_crane_park, so a user can repeat any plan's price. */
#include "pricing.h"

#define JOBS_A_PIECE 16U

static const sqb_tariff TO_RUN_JOBS = {.once = SQB_EFFORT_MOVE + 100,
                                       .each = SQB_EFFORT_MOVE + 100};

sqb_effort sqb_pricing_advance(sqb_pricing *pricing, const sqb_aisle *aisle,
                               const sqb_node *order) {
    const sqb_queue *queue = &aisle->queue;
    const uint32_t first = pricing->jobs_done;
    SQB_ASSERT(first <= queue->waiting);
    if (first == 0) {
        pricing->crane = sqb_aisle_crane_at(aisle, pricing->start_time);
    }
    pricing->jobs_done = sqb_min(first + JOBS_A_PIECE, queue->waiting);
    for (uint32_t i = first; i < pricing->jobs_done; i++) {
        const sqb_queued *queued = &queue->jobs[order[i]];
        SQB_ASSERT(queued->is_waiting);
        sqb_motion_run(&aisle->motion, &pricing->crane, &queued->job, queued->service);
        if (i == 0) {
            pricing->first_move = (uint32_t)(pricing->crane.arrival - pricing->start_time);
        }
        pricing->has_met_times |= queued->job.release > pricing->start_time || queued->job.due != 0;
    }
    if (sqb_pricing_is_complete(pricing, aisle) && aisle->motion.crane->park != NULL) {
        sqb_motion_go(&aisle->motion, &pricing->crane, *aisle->motion.crane->park);
    }
    return sqb_charge(TO_RUN_JOBS, pricing->jobs_done - first);
}
