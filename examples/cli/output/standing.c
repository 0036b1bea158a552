#include "output/standing.h"

#include "simulator/shelves.h"

#include <inttypes.h>

const char *standing_name(const sqb_standing *standing) {
    static const char *const names[] = {[SQB_READY] = "ready",
                                        [SQB_UNDER_WAY] = "under_way",
                                        [SQB_NEEDS_A_PLACE] = "needs_place",
                                        [SQB_HELD] = "held",
                                        [SQB_NOT_RELEASED] = "not_released",
                                        [SQB_BEHIND] = "behind",
                                        [SQB_NO_LOAD] = "no_load",
                                        [SQB_NO_ROOM] = "no_room"};
    return names[standing->reason];
}

bool standing_has_place(const sqb_standing *standing) {
    return standing->reason == SQB_HELD || standing->reason == SQB_NO_LOAD ||
           standing->reason == SQB_NO_ROOM;
}

static void add_place(explanation *told, const rack *aisle, sqb_location place, const char *words) {
    slot_text room;
    const span name = full_place_name(aisle, place, &room);
    explanation_add(told, "%.*s %s", SHOWN(name), words);
}

static const char *lack_of_room(const rack *aisle, const sqb_standing *standing) {
    if (standing->place.side != SQB_ZONE) {
        return is_same_place(standing->place, standing->job.to)
                   ? "is full"
                   : "has or had a load that is in the way, and no slot can take it";
    }
    if (standing->is_on_fork) {
        return "has no slot left, so the load on the fork needs an `update` with `to`";
    }
    return is_double_deep(&aisle->crane)
               ? "has no slot to spare (the rack keeps one for relocations)"
               : "has no slot to spare";
}

explanation explain_standing(const rack *aisle, const sqb_standing *standing, span other) {
    explanation told = {0};
    switch (standing->reason) {
    case SQB_UNDER_WAY:
        explanation_add(&told, "its %s is under way",
                        standing->is_being_relocated ? "load's relocation"
                        : standing->is_on_fork       ? "drop"
                                                     : "pick");
        break;
    case SQB_NEEDS_A_PLACE:
        add_place(&told, aisle, standing->job.to,
                  "was occupied, so it needs an `update` with `to`");
        break;
    case SQB_HELD:
        add_place(&told, aisle, standing->place, "is held");
        break;
    case SQB_NOT_RELEASED:
        explanation_add(&told, "it is not released until %" PRId64, standing->job.release);
        break;
    case SQB_BEHIND:
        explanation_add(&told, "'%.*s' must go first", SHOWN(other));
        break;
    case SQB_NO_LOAD:
        add_place(&told, aisle, standing->place, "is empty");
        break;
    case SQB_NO_ROOM:
        add_place(&told, aisle, standing->place, lack_of_room(aisle, standing));
        break;
    default:
        explanation_add(&told, standing->is_being_relocated ? "its load is being relocated"
                                                            : "it waits only for its turn");
        break;
    }
    return told;
}

explanation explain_stock_error(const rack *aisle, const sqb_planner *planner,
                                const sqb_crane_job *job, sqb_error error) {
    explanation told = {0};
    const bool lacks_load = error == SQB_ERROR_SLOT_EMPTY;
    const sqb_location slot = lacks_load ? job->from : job->to;
    bool is_full = false;
    (void)sqb_planner_stock(planner, slot, &is_full); /* it has just judged that slot */
    if (lacks_load) {
        add_place(&told, aisle, slot,
                  is_full ? "is emptied by an earlier job"
                          : "is empty, and no earlier job leaves a load there");
    } else {
        add_place(&told, aisle, slot,
                  is_full ? "is full, and no earlier job leaves it empty"
                          : "is taken by an earlier job");
    }
    return told;
}

/* The jobs on a slot keep their order, so only the first can want the load that stands in it. */
const sqb_crane_job *job_of_relocated_load(const sqb_planner *planner,
                                           const sqb_operation *relocation) {
    const sqb_result open = sqb_planner_best(planner);
    for (uint32_t i = 0; i < open.length; i++) {
        const sqb_crane_job *job = sqb_planner_job(planner, open.order[i]);
        sqb_standing standing;
        if (is_same_place(job->from, relocation->origin) &&
            sqb_planner_standing(planner, job->id, &standing) == SQB_OK && !standing.is_on_fork) {
            return standing.is_being_relocated || relocation->action == SQB_ACTION_PICK ? job
                                                                                        : NULL;
        }
        if (is_same_place(job->to, relocation->origin) && relocation->action == SQB_ACTION_PICK) {
            return NULL;
        }
    }
    return NULL;
}
