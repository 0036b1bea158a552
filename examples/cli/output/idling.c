#include "output/idling.h"

#include "messages.h"
#include "output/explain.h"

#include <string.h>

static const sqb_crane_state *state_after(const crane_report *plan, uint32_t position) {
    return &plan->states[position + 1];
}

static bool waits_at(const crane_report *plan, uint32_t position) {
    return state_after(plan, position)->pick != state_after(plan, position)->arrival;
}

static int64_t lateness_at(const crane_report *plan, uint32_t position) {
    return state_after(plan, position)->lateness - plan->states[position].lateness;
}

bool plan_waits(const crane_report *plan) {
    const sqb_crane_state *end = &plan->end;
    return finish_of(end) != end->working;
}

void find_readiness(readiness *ready, sqb_planner *planner, const crane_report *plan) {
    memset(ready, UINT8_MAX, sizeof *ready);
    for (uint32_t position = 0; position < plan->found->best.length; position++) {
        const sqb_result left = sqb_planner_best(planner);
        for (uint32_t i = 0; i < left.length && waits_at(plan, position); i++) {
            uint16_t *from = &ready->from[sqb_planner_job(planner, left.order[i])->id];
            if (*from > position && sqb_planner_is_ready(planner, left.order[i])) {
                *from = (uint16_t)position;
            }
        }
        sqb_planner_commit(planner, plan->found->best.order[position]);
    }
}

static bool is_worse(const crane_report *plan, idling a, idling b) {
    const bool a_is_late = lateness_at(plan, a.passed) != 0;
    const bool b_is_late = lateness_at(plan, b.passed) != 0;
    return b.length == 0 || (a_is_late != b_is_late ? a_is_late : a.length > b.length);
}

idling find_idling(const crane_report *plan, const readiness *ready, const readiness *also_ready) {
    const sqb_result *best = &plan->found->best;
    idling worst = {0};
    for (uint32_t awaited = 0; awaited < best->length; awaited++) {
        const sqb_crane_state *wait = state_after(plan, awaited);
        for (uint32_t passed = awaited + 1; passed < best->length && waits_at(plan, awaited);
             passed++) {
            const sqb_node job = best->order[passed];
            const int64_t release = plan->list->jobs[job].release;
            const idling found = {wait->pick - (release > wait->arrival ? release : wait->arrival),
                                  awaited, passed};
            if (found.length > 0 && ready->from[job] <= awaited &&
                (also_ready == NULL || also_ready->from[job] > awaited) &&
                is_worse(plan, found, worst)) {
                worst = found;
            }
        }
    }
    return worst;
}

static explanation describe(const crane_report *plan, idling found) {
    const sqb_node *order = plan->found->best.order;
    const span *names = plan->list->ids.names;
    explanation told = {0};
    explanation_add(&told, "the crane waits %.3f s for '%.*s' while '%.*s' is ready",
                    seconds_of(found.length), SHOWN(names[order[found.awaited]]),
                    SHOWN(names[order[found.passed]]));
    if (lateness_at(plan, found.passed) != 0) {
        explanation_add(&told, ", which then ends %.3f s late",
                        seconds_of(lateness_at(plan, found.passed)));
    }
    return told;
}

void warn_of_idling(const char *file, const crane_report *plan, idling found, int64_t gain) {
    explanation told = describe(plan, found);
    explanation_add(&told, ". Working time does not count waiting");
    if (gain > 0) {
        explanation_add(&told, "; --minimise finish ends at least %.3f s sooner", seconds_of(gain));
    }
    complain("%s: warning: %s", file, told.text);
}

void warn_of_priority(const char *file, const crane_report *plan, idling found) {
    complain("%s: warning: %s. A higher priority goes first even before it is released", file,
             describe(plan, found).text);
}
