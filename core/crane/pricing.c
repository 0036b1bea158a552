/* The same steps as sqb_crane_run and sqb_crane_park, so a user can repeat any plan's price.
 *
 * A later start is first absorbed by the waits ahead of a job, and then by the time that it has to
 * spare. From there on the job slips with the start, ms for ms. So lateness is a convex function of
 * the start, and no line that touches it ever lies above it. */
#include "pricing.h"

#define JOBS_A_PIECE 16U

static const sqb_tariff TO_RUN_JOBS = {.once = SQB_EFFORT_MOVE + 100,
                                       .each = SQB_EFFORT_MOVE + 140};

void sqb_pricing_begin(sqb_pricing *pricing, const sqb_aisle *aisle, int64_t start_time) {
    *pricing = (sqb_pricing){.price = {.start_time = start_time, .steady_until = SQB_NEVER},
                             .position = aisle->position};
}

/* `working` is that of the order up to the end of this job. */
static void note_times(sqb_plan_price *price, const sqb_queued *queued, int64_t working) {
    const sqb_crane_job *job = &queued->job;
    price->last_release = sqb_later(price->last_release, job->release);
    price->unhurried_start =
        sqb_later(price->unhurried_start, job->release - (working - queued->service));
    if (job->due == 0) {
        return;
    }
    const int64_t slips_from = sqb_later(price->unhurried_start, job->due - working);
    if (slips_from <= price->start_time) {
        price->slipping++;
    } else {
        price->steady_until = sqb_sooner(price->steady_until, slips_from);
    }
}

sqb_effort sqb_pricing_advance(sqb_pricing *pricing, const sqb_aisle *aisle,
                               const sqb_node *order) {
    const sqb_queue *queue = &aisle->queue;
    sqb_plan_price *price = &pricing->price;
    const uint32_t first = pricing->jobs_done;
    SQB_ASSERT(first <= queue->waiting);
    sqb_crane_state crane = {.position = pricing->position,
                             .time = sqb_price_finish(price),
                             .working = price->working,
                             .lateness = price->lateness};
    pricing->jobs_done = sqb_min(first + JOBS_A_PIECE, queue->waiting);
    for (uint32_t i = first; i < pricing->jobs_done; i++) {
        const sqb_queued *queued = &queue->jobs[order[i]];
        SQB_ASSERT(queued->is_waiting);
        sqb_motion_run(&aisle->motion, &crane, &queued->job, queued->service);
        if (i == 0) {
            price->first_move = (uint32_t)(crane.arrival - price->start_time);
        }
        if (crane.pick > crane.arrival) {
            price->last_wait = (uint16_t)i;
        }
        note_times(price, queued, crane.working);
    }
    if (sqb_pricing_is_complete(pricing, aisle) && aisle->motion.crane->park != NULL) {
        sqb_motion_go(&aisle->motion, &crane, *aisle->motion.crane->park);
    }
    pricing->position = crane.position;
    price->working = crane.working;
    price->lateness = crane.lateness;
    SQB_ASSERT(crane.time == sqb_price_finish(price));
    return sqb_charge(TO_RUN_JOBS, pricing->jobs_done - first);
}

int64_t sqb_price_lateness_from(const sqb_plan_price *price, int64_t time) {
    const int64_t least = price->lateness + price->slipping * (time - price->start_time) +
                          sqb_later(time - price->steady_until, 0);
    return least > 0 ? least : price->lateness;
}

bool sqb_price_move(sqb_plan_price *price, int64_t time) {
    if (!sqb_price_is_exact_from(price, time)) {
        return false;
    }
    price->lateness = sqb_price_lateness_from(price, time);
    price->start_time = time;
    return true;
}
