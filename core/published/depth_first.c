/* The recursion is kept in an array of frames, one for each node of the path.
 *
 *     fill the bound's tables                                          FILL_GUIDE
 *     until a pass is not cut short by the limit on discrepancies:
 *         search(the start)                                            BEGIN_PASS
 *
 *     search(path):
 *         bound the path, and return if it is hopeless                 ENTER
 *         for each node that may come next:                            LIST
 *             bound the path with that node                            LIST, ESTIMATE
 *         for each such child, by rising bound, while there is hope:   CHOOSE
 *             offer it if it is a whole order
 *             else search(child), unless the history rules it out
 *         record the least bound met below in the history              leave
 *
 * A frame lists only its best few children, and lists again when those are used up. */
#include "depth_first.h"

#include "../base/swap.h"
#include "../order/offer.h"
#include "frontier.h"
#include "history.h"

static const sqb_tariff TO_SUM_THE_GUIDE = {.each = 20}; /* by the node */
static const sqb_tariff TO_PUSH_A_FRAME = {.each = 100};
static const sqb_tariff TO_BOUND_A_CHILD = {.each = 160, .arcs = 1};
static const sqb_tariff TO_LIST_AN_ESTIMATE = {.each = 100};
static const sqb_tariff TO_USE_THE_HISTORY = {.once = 100, .each = 20}; /* by the word of a set */

/* Steps are small, so a piece takes many. The last may be a whole piece of the bound's. */
#define EFFORT_PER_PIECE (SQB_EFFORT_PIECE / 2)

/* Short lists keep the least arena small, and long ones save listing again. They are long if that
 * takes less than this share of what the arena has left for the history. */
#define FEWEST_LISTED 2U
#define MOST_LISTED 16U
#define LONG_LISTS_ONE_IN 4U

/* The least bound among no children. */
#define NO_CHILD UINT32_MAX

/* More than a path can spend, which is less than n * n / 2. */
#define UNLIMITED_DISCREPANCIES INT32_MAX

typedef enum search_phase {
    FILL_GUIDE,
    BEGIN_PASS,
    ENTER,
    LIST,
    ESTIMATE,
    CHOOSE,
    FINISHED
} search_phase;

typedef struct child {
    uint32_t bound;
    sqb_node node;
} child;

/* A state on the path. Bounds are on whole orders through it. */
typedef struct frame {
    uint32_t cost;
    uint32_t potentials; /* the guide's two sums over the unvisited nodes; this one is signed */
    uint32_t entries;
    uint32_t bound;
    uint32_t least_closed;   /* among the children that are dealt with */
    uint32_t least_unlisted; /* among those that the list had no room for */
    int32_t discrepancies;   /* that its next child would have left */
    uint16_t listed;
    uint16_t taken; /* of those listed */
} frame;

struct sqb_depth_first {
    const sqb_bound *bound;
    sqb_guide *guide;
    sqb_frontier frontier;
    sqb_history history;
    sqb_node *path;
    frame *frames;
    child *children;       /* a list a frame, by rising bound */
    uint32_t *tried;       /* a set a frame: the children that it has taken, from all its lists */
    uint32_t *visited;     /* the set of the path's nodes */
    uint32_t length;       /* of the path */
    int32_t discrepancies; /* that this pass allows */
    child candidate;       /* the one that is being listed */
    search_phase phase;
    uint16_t list_size;
    bool was_limited; /* this pass has left a hopeful child for want of discrepancies */
};
SQB_STATE_BYTES(sqb_depth_first, 176);

sqb_depth_first *sqb_depth_first_open(const sqb_model *model, sqb_incumbent *best,
                                      const sqb_depth_first_plan *plan, sqb_arena *arena) {
    const uint32_t size = model->size;
    sqb_depth_first draft = {
        .bound = plan->bound,
        .discrepancies = plan->limits_discrepancies ? 1 : UNLIMITED_DISCREPANCIES,
        .phase = FILL_GUIDE,
        .list_size = FEWEST_LISTED,
    };
    sqb_frontier_lay_out(&draft.frontier, model, arena);
    draft.path = SQB_CARVE(arena, sqb_node, size);
    draft.frames = SQB_CARVE(arena, frame, size);
    draft.children = SQB_CARVE(arena, child, size * FEWEST_LISTED);
    draft.tried = SQB_CARVE(arena, uint32_t, size * model->words);
    draft.visited = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));
    sqb_depth_first *search = SQB_PLACE(arena, sqb_depth_first, &draft);
    sqb_guide *guide = plan->bound->open(model, best, arena);
    if (search == NULL || guide == NULL) {
        return NULL;
    }
    search->guide = guide;
    if (sqb_arena_left(arena) / LONG_LISTS_ONE_IN > size * MOST_LISTED * sizeof(child)) {
        search->children = SQB_CARVE(arena, child, size * MOST_LISTED);
        search->list_size = MOST_LISTED;
    }
    if (plan->keeps_history) {
        sqb_history_lay_out(&search->history, model->words, arena);
    }
    return search;
}

static frame *top(const sqb_depth_first *search) {
    SQB_ASSERT(search->length > 0);
    return &search->frames[search->length - 1];
}

static child *top_children(const sqb_depth_first *search) {
    return search->children + (search->length - 1) * search->list_size;
}

static uint32_t *top_tried(const sqb_depth_first *search) {
    return search->tried + (search->length - 1) * search->guide->model->words;
}

/* The cost of the path with one more node. */
static uint32_t cost_with(const sqb_depth_first *search, uint32_t node) {
    return top(search)->cost +
           sqb_arc(search->guide->model, search->path[search->length - 1], node);
}

/* What the guide's tables say of that path, in O(1). */
static uint32_t quick_bound(const sqb_depth_first *search, uint32_t node) {
    const sqb_guide *guide = search->guide;
    const frame *parent = top(search);
    const int32_t potentials = (int32_t)(parent->potentials - (uint32_t)guide->potentials[node]);
    const int64_t scaled = (int64_t)potentials + sqb_guide_exit(guide, node, search->length);
    const uint32_t by_potentials = sqb_guide_unscale(guide, scaled > 0 ? (uint32_t)scaled : 0);
    const uint32_t by_entries = parent->entries - sqb_guide_entry(guide, node);
    const uint32_t remaining = sqb_min(sqb_max(by_potentials, by_entries), SQB_BEYOND);
    return sqb_min(cost_with(search, node) + remaining, SQB_BEYOND);
}

/* Notes that no order through some child of the top frame costs less than `bound`. */
static void close_child(const sqb_depth_first *search, uint32_t bound) {
    top(search)->least_closed = sqb_min(top(search)->least_closed, bound);
}

static sqb_history_key key_of_child(const sqb_depth_first *search, uint32_t node) {
    return (sqb_history_key){.visited = search->visited, .last = node, .position = search->length};
}

static sqb_known recall_child(const sqb_depth_first *search, uint32_t node) {
    const sqb_history_key key = key_of_child(search, node);
    return sqb_history_recall(&search->history, &key);
}

static void record_child(sqb_depth_first *search, uint32_t node, uint32_t cost,
                         uint32_t remaining) {
    const sqb_history_key key = key_of_child(search, node);
    sqb_history_record(&search->history, &key, (sqb_known){.cost = cost, .remaining = remaining});
}

static sqb_effort history_effort(const sqb_depth_first *search) {
    return sqb_charge(TO_USE_THE_HISTORY, search->history.words);
}

/* Closes the child if what is known rules it out, and returns whether it did. */
static bool close_if_dominated(const sqb_depth_first *search, child next, sqb_known known) {
    const uint32_t cost = cost_with(search, next.node);
    const uint32_t bound = sqb_max(next.bound, cost + known.remaining);
    if (cost <= known.cost && bound < sqb_cutoff(search->guide->best)) {
        return false;
    }
    close_child(search, bound);
    return true;
}

static sqb_effort push(sqb_depth_first *search, sqb_node node, const frame *state) {
    const sqb_model *model = search->guide->model;
    SQB_ASSERT(search->length + 1 < model->size && !sqb_has(search->visited, node));
    search->path[search->length] = node;
    search->frames[search->length++] = *state;
    top(search)->least_closed = NO_CHILD;
    sqb_add(search->visited, node);
    memset(top_tried(search), 0, model->words * sizeof(uint32_t));
    search->phase = ENTER;
    return sqb_charge(TO_PUSH_A_FRAME, 1) + sqb_frontier_visit(&search->frontier, node);
}

/* A pass that the limit has not cut short has seen every order that could beat the incumbent. */
static void end_pass(sqb_depth_first *search, uint32_t bound) {
    sqb_incumbent *best = search->guide->best;
    if (search->was_limited) {
        SQB_ASSERT(search->discrepancies < UNLIMITED_DISCREPANCIES);
        sqb_incumbent_raise_bound(best, bound);
        search->discrepancies++;
        search->phase = BEGIN_PASS;
    } else {
        sqb_incumbent_raise_bound(best, sqb_cutoff(best));
        search->phase = FINISHED;
    }
}

/* Pops the top frame, all of whose children are closed. */
static sqb_effort leave(sqb_depth_first *search) {
    const frame *state = top(search);
    const uint32_t bound = sqb_min(sqb_max(state->bound, state->least_closed), SQB_BEYOND);
    const uint32_t node = search->path[--search->length];
    sqb_remove(search->visited, node);
    if (search->length == 0) {
        end_pass(search, bound);
    } else {
        SQB_ASSERT(bound >= state->cost);
        record_child(search, node, state->cost, bound - state->cost);
        close_child(search, bound);
        search->phase = CHOOSE;
    }
    return history_effort(search) + sqb_frontier_unvisit(&search->frontier, node);
}

static sqb_effort fill_guide(sqb_depth_first *search) {
    const sqb_effort effort = search->bound->advance(search->guide);
    if (effort == SQB_DONE) {
        search->frontier.model = search->guide->model; /* a bound may turn the problem round */
        search->phase = BEGIN_PASS;
    }
    return sqb_max(effort, SQB_EFFORT_CALL);
}

static sqb_effort begin_pass(sqb_depth_first *search) {
    const sqb_effort effort = sqb_frontier_prepare(&search->frontier);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_guide *guide = search->guide;
    const sqb_model *model = guide->model;
    SQB_ASSERT(search->length == 0);
    frame root = {.discrepancies = search->discrepancies};
    for (uint32_t node = 0; node < model->size; node++) {
        if (node != model->start) {
            root.potentials += (uint32_t)guide->potentials[node];
            root.entries += sqb_guide_entry(guide, node);
        }
    }
    search->was_limited = false;
    return sqb_charge(TO_SUM_THE_GUIDE, model->size) + push(search, model->start, &root);
}

static sqb_effort begin_list(sqb_depth_first *search) {
    frame *state = top(search);
    state->listed = 0;
    state->taken = 0;
    state->least_unlisted = NO_CHILD;
    search->candidate.node = sqb_frontier_head(&search->frontier);
    search->phase = LIST;
    return SQB_EFFORT_CALL;
}

/* Any state but the root was estimated when it was listed. But a bound that follows the path has
 * since been at its siblings, and must come back. */
static sqb_effort enter(sqb_depth_first *search) {
    sqb_guide *guide = search->guide;
    frame *state = top(search);
    const bool is_root = search->length == 1;
    if (guide->estimate != NULL && (is_root || search->bound->is_depth_first_only)) {
        uint32_t remaining = 0;
        const sqb_effort effort = guide->estimate(guide, search->path, search->length, &remaining);
        if (effort != SQB_DONE) {
            return effort;
        }
        state->bound = sqb_max(state->bound, state->cost + remaining);
    }
    if (is_root) {
        sqb_incumbent_raise_bound(guide->best, state->bound);
    }
    if (state->bound >= sqb_cutoff(guide->best)) {
        close_child(search, state->bound); /* all of them at once */
        return leave(search);
    }
    return begin_list(search);
}

/* Sorts the candidate into the list, behind its equals. A full list loses its last child. */
static void list_candidate(sqb_depth_first *search, uint32_t remaining) {
    frame *state = top(search);
    child *children = top_children(search);
    child moving = search->candidate;
    const uint32_t bound = sqb_max(moving.bound, cost_with(search, moving.node) + remaining);
    moving.bound = bound;
    for (uint32_t i = 0; i < state->listed; i++) {
        if (bound < children[i].bound) {
            const child later = children[i];
            children[i] = moving;
            moving = later;
        }
    }
    if (state->listed < search->list_size) {
        children[state->listed++] = moving;
    } else {
        state->least_unlisted = sqb_min(state->least_unlisted, moving.bound);
    }
}

static sqb_effort list(sqb_depth_first *search) {
    const sqb_guide *guide = search->guide;
    const uint32_t node =
        sqb_frontier_next(&search->frontier, search->candidate.node, search->length);
    search->candidate.node = (sqb_node)node;
    if (node == SQB_NO_NODE) {
        search->phase = CHOOSE;
        return SQB_EFFORT_CALL;
    }
    if (sqb_has(top_tried(search), node)) {
        return SQB_EFFORT_CALL;
    }
    search->candidate.bound = quick_bound(search, node);
    const sqb_effort effort = sqb_model_charge(guide->model, TO_BOUND_A_CHILD, 1);
    if (guide->estimate == NULL) {
        list_candidate(search, 0);
        return effort;
    }
    /* The history also saves working a dear bound out twice. */
    const sqb_known known = recall_child(search, node);
    if (known.cost == SQB_NEVER_REACHED) {
        search->path[search->length] = (sqb_node)node;
        search->phase = ESTIMATE;
    } else if (!close_if_dominated(search, search->candidate, known)) {
        list_candidate(search, known.remaining);
    }
    return effort + history_effort(search);
}

static sqb_effort estimate(sqb_depth_first *search) {
    sqb_guide *guide = search->guide;
    const uint32_t node = search->candidate.node;
    uint32_t remaining = 0;
    const sqb_effort effort = guide->estimate(guide, search->path, search->length + 1, &remaining);
    if (effort != SQB_DONE) {
        return effort;
    }
    SQB_ASSERT(remaining <= SQB_BEYOND);
    record_child(search, node, cost_with(search, node), remaining);
    list_candidate(search, remaining);
    search->phase = LIST;
    return sqb_charge(TO_LIST_AN_ESTIMATE, 1) + history_effort(search);
}

static sqb_effort offer(const sqb_depth_first *search) {
    const sqb_model *model = search->guide->model;
    SQB_ASSERT(search->length + 1 == model->size);
    close_child(search, cost_with(search, model->end));
    search->path[search->length] = model->end;
    sqb_model_offer(model, search->guide->best, search->path);
    if (model->reversed) { /* the offer has turned the path round */
        sqb_reverse_nodes(search->path, model->size);
    }
    return sqb_offer_effort(model);
}

static sqb_effort take_child(sqb_depth_first *search) {
    const sqb_guide *guide = search->guide;
    frame *state = top(search);
    const child next = top_children(search)[state->taken++];
    const int32_t discrepancies = state->discrepancies--;
    sqb_add(top_tried(search), next.node);
    if (next.node == guide->model->end) {
        return offer(search);
    }
    if (close_if_dominated(search, next, recall_child(search, next.node))) {
        return history_effort(search);
    }
    const frame entered = {
        .cost = cost_with(search, next.node),
        .potentials = state->potentials - (uint32_t)guide->potentials[next.node],
        .entries = state->entries - sqb_guide_entry(guide, next.node),
        .bound = next.bound,
        .discrepancies = discrepancies,
    };
    return history_effort(search) + push(search, next.node, &entered);
}

/* Children come by rising bound, so the next one's holds for all that are left. */
static sqb_effort choose(sqb_depth_first *search) {
    const frame *state = top(search);
    const bool is_listed = state->taken < state->listed;
    const uint32_t bound =
        is_listed ? top_children(search)[state->taken].bound : state->least_unlisted;
    const bool is_hopeful = bound < sqb_cutoff(search->guide->best);
    if (is_hopeful && state->discrepancies >= 0) {
        return is_listed ? take_child(search) : begin_list(search);
    }
    if (is_hopeful) {
        search->was_limited = true;
    }
    close_child(search, bound);
    return leave(search);
}

static sqb_effort take_one_step(sqb_depth_first *search) {
    switch (search->phase) {
    case FILL_GUIDE:
        return fill_guide(search);
    case BEGIN_PASS:
        return begin_pass(search);
    case ENTER:
        return enter(search);
    case LIST:
        return list(search);
    case ESTIMATE:
        return estimate(search);
    case CHOOSE:
        return choose(search);
    case FINISHED:
        break;
    }
    return SQB_DONE;
}

sqb_effort sqb_depth_first_advance(sqb_depth_first *search) {
    sqb_effort effort = sqb_history_grow(&search->history);
    if (effort != SQB_DONE) {
        return effort;
    }
    while (search->phase != FINISHED && effort < EFFORT_PER_PIECE) {
        effort += take_one_step(search);
    }
    return effort;
}
