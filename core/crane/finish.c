/* With the least lateness found first, an order that meets a target 1 ms before the plan's finish
 * is better than the plan to the solver exactly if it is so to the planner. The other aims are
 * there for speed, and to break ties. */
#include "finish.h"

static const sqb_tariff TO_ADD_UP_SERVICES = {.once = SQB_EFFORT_CALL, .each = 14};

/* All that is released with a job or after it is still to be carried then. */
sqb_effort sqb_finish_bound_by_release(sqb_finish *finish, const sqb_queue *queue) {
    const int64_t release = queue->jobs[queue->listed[finish->releases++]].job.release;
    int64_t end = release;
    for (uint32_t i = 0; i < queue->waiting; i++) {
        const sqb_queued *other = &queue->jobs[queue->listed[i]];
        end += other->job.release >= release ? other->service : 0;
    }
    finish->bound = sqb_later(finish->bound, end);
    return sqb_charge(TO_ADD_UP_SERVICES, queue->waiting);
}

static bool could_improve(const sqb_finish *finish, const sqb_plan_price *plan) {
    if ((finish->ended >> finish->aim & 1U) != 0) {
        return false;
    }
    if (finish->aim == SQB_AIM_ON_TIME) {
        return plan->lateness != 0;
    }
    return finish->aim == SQB_AIM_LEAST_WORK || plan->lateness != 0 ||
           finish->bound < sqb_price_finish(plan);
}

bool sqb_finish_take_aim(sqb_finish *finish, const sqb_plan_price *plan) {
    for (uint32_t tried = 0; tried < SQB_AIM_COUNT; tried++) {
        finish->aim = (uint8_t)((finish->aim + 1U) % SQB_AIM_COUNT);
        if (could_improve(finish, plan)) {
            return true;
        }
    }
    return false;
}

int64_t sqb_finish_target(const sqb_finish *finish, const sqb_plan_price *plan) {
    const int64_t end = sqb_price_finish(plan);
    switch (finish->aim) {
    case SQB_AIM_SOONEST:
        return sqb_sooner(finish->bound, end - 1);
    case SQB_AIM_SOONER:
        return end - 1;
    case SQB_AIM_LEAST_WORK:
        return end;
    default:
        return SQB_NEVER;
    }
}

/* A round that has moved its own target is worth repeating. */
void sqb_finish_note_end(sqb_finish *finish, const sqb_plan_price *plan, int64_t target) {
    if (target == sqb_finish_target(finish, plan)) {
        finish->ended |= (uint8_t)(1U << finish->aim);
    }
}
