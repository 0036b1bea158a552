#include "depth_first.h"

#include "../base/swap.h"
#include "../order/offer.h"
#include "frontier.h"
#include "history.h"

/* A level lists only its best children, and lists again when those are used up. */
#define FEWEST_LISTED 2U
#define MOST_LISTED 16U
#define NONE UINT32_MAX

enum {
    FILL_GUIDE,
    PREPARE,
    ENTER,
    LIST,
    ESTIMATE,
    CHOOSE,
    FINISHED
};

typedef struct child {
    uint32_t bound;
    sqb_node node;
} child;

/* A state on the path. Bounds are on whole orders through it. */
typedef struct level {
    uint32_t cost;
    uint32_t potentials; /* the guide's two sums over the unvisited nodes */
    uint32_t entries;
    uint32_t bound;
    uint32_t least_closed;   /* among the children that are dealt with */
    uint32_t least_unlisted; /* among those that the list had no room for */
    int32_t discrepancies;   /* that its next child would have left */
    uint16_t listed;
    uint16_t taken;
} level;

struct sqb_depth_first {
    const sqb_bound *bound;
    sqb_guide *guide;
    sqb_frontier frontier;
    sqb_history history;
    sqb_node *path;
    level *levels;
    child *children;
    uint32_t *tried; /* a set a level */
    uint32_t *visited;
    uint32_t list_size;
    uint32_t length;
    int32_t discrepancies; /* that this pass allows */
    child candidate;
    bool was_limited;
    uint8_t phase;
};
SQB_STATE_BYTES(sqb_depth_first, 176);

sqb_depth_first *sqb_depth_first_open(const sqb_model *model, sqb_incumbent *best,
                                      const sqb_bound *bound, uint32_t flags, sqb_arena *arena) {
    const uint32_t size = model->size;
    sqb_depth_first draft = {.bound = bound, .list_size = FEWEST_LISTED};
    draft.discrepancies = (flags & SQB_LIMIT_DISCREPANCIES) != 0 ? 1 : INT32_MAX;
    sqb_frontier_lay_out(&draft.frontier, model, arena);
    draft.path = SQB_CARVE(arena, sqb_node, size);
    draft.levels = SQB_CARVE(arena, level, size);
    draft.children = SQB_CARVE(arena, child, size * FEWEST_LISTED);
    draft.tried = SQB_CARVE(arena, uint32_t, size * model->words);
    draft.visited = sqb_carve_cleared(arena, model->words * (uint32_t)sizeof(uint32_t));
    sqb_depth_first *search = SQB_PLACE(arena, sqb_depth_first, &draft);
    sqb_guide *guide = bound->open(model, best, arena);
    if (search == NULL || guide == NULL) {
        return NULL;
    }
    search->guide = guide;
    if (sqb_arena_left(arena) / 4 > size * MOST_LISTED * sizeof(child)) {
        search->children = SQB_CARVE(arena, child, size * MOST_LISTED);
        search->list_size = MOST_LISTED;
    }
    if ((flags & SQB_NO_DOMINANCE) == 0) {
        sqb_history_lay_out(&search->history, model->words, arena);
    }
    return search;
}

static level *top(const sqb_depth_first *search) {
    return &search->levels[search->length - 1];
}

static child *top_children(const sqb_depth_first *search) {
    return search->children + (search->length - 1) * search->list_size;
}

static uint32_t *top_tried(const sqb_depth_first *search) {
    return search->tried + (search->length - 1) * search->guide->model->words;
}

static uint32_t cost_with(const sqb_depth_first *search, uint32_t node) {
    return top(search)->cost +
           sqb_arc(search->guide->model, search->path[search->length - 1], node);
}

static uint32_t quick_bound(const sqb_depth_first *search, uint32_t node) {
    const sqb_guide *guide = search->guide;
    const level *parent = top(search);
    const int64_t scaled =
        (int64_t)(int32_t)(parent->potentials - (uint32_t)guide->potentials[node]) +
        sqb_guide_exit(guide, node, search->length);
    const uint32_t remaining = sqb_max(sqb_guide_unscale(guide, scaled > 0 ? (uint32_t)scaled : 0),
                                       parent->entries - sqb_guide_entry(guide, node));
    return sqb_min(cost_with(search, node) + sqb_min(remaining, SQB_BEYOND), SQB_BEYOND);
}

static void close_child(const sqb_depth_first *search, uint32_t bound) {
    top(search)->least_closed = sqb_min(top(search)->least_closed, bound);
}

/* A child's key is its parent's set and its own node. */
static sqb_known recall(const sqb_depth_first *search, uint32_t node) {
    return sqb_history_recall(&search->history, search->visited, node, search->length);
}

/* Closes the child if what is known rules it out. */
static bool is_dominated(const sqb_depth_first *search, child next, sqb_known known) {
    const uint32_t cost = cost_with(search, next.node);
    const uint32_t bound = sqb_max(next.bound, cost + known.remaining);
    if (cost <= known.cost && bound < sqb_cutoff(search->guide->best)) {
        return false;
    }
    close_child(search, bound);
    return true;
}

static sqb_effort history_effort(const sqb_depth_first *search) {
    return 100 + 20 * search->history.words;
}

static sqb_effort push(sqb_depth_first *search, sqb_node node, level state) {
    state.least_closed = NONE;
    search->path[search->length] = node;
    search->levels[search->length++] = state;
    sqb_add(search->visited, node);
    memset(top_tried(search), 0, search->guide->model->words * sizeof(uint32_t));
    search->phase = ENTER;
    return 100 + sqb_frontier_visit(&search->frontier, node);
}

static sqb_effort begin_pass(sqb_depth_first *search) {
    const sqb_guide *guide = search->guide;
    const sqb_model *model = guide->model;
    level root = {.discrepancies = search->discrepancies};
    for (uint32_t node = 0; node < model->size; node++) {
        if (node != model->start) {
            root.potentials += (uint32_t)guide->potentials[node];
            root.entries += sqb_guide_entry(guide, node);
        }
    }
    search->was_limited = false;
    return 20 * model->size + push(search, model->start, root);
}

static void begin_list(sqb_depth_first *search) {
    level *state = top(search);
    state->listed = 0;
    state->taken = 0;
    state->least_unlisted = NONE;
    search->candidate.node = (sqb_node)search->guide->model->size;
    search->phase = LIST;
}

static sqb_effort leave(sqb_depth_first *search) {
    const level *state = top(search);
    const uint32_t bound = sqb_min(sqb_max(state->bound, state->least_closed), SQB_BEYOND);
    const uint32_t node = search->path[--search->length];
    sqb_remove(search->visited, node);
    const sqb_effort effort =
        history_effort(search) + sqb_frontier_unvisit(&search->frontier, node);
    if (search->length > 0) {
        sqb_history_record(&search->history, search->visited, node, search->length,
                           (sqb_known){state->cost, bound - state->cost});
        close_child(search, bound);
        search->phase = CHOOSE;
        return effort;
    }
    sqb_incumbent *best = search->guide->best;
    sqb_incumbent_raise_bound(best, search->was_limited ? bound : sqb_cutoff(best));
    search->discrepancies += search->was_limited;
    search->phase = search->was_limited ? PREPARE : FINISHED;
    return effort;
}

/* A bound that follows the path has since been at this state's siblings, and must come back. */
static sqb_effort enter(sqb_depth_first *search) {
    sqb_guide *guide = search->guide;
    level *state = top(search);
    if (guide->estimate != NULL && (search->bound->is_depth_first_only || search->length == 1)) {
        uint32_t remaining = 0;
        const sqb_effort effort = guide->estimate(guide, search->path, search->length, &remaining);
        if (effort != SQB_DONE) {
            return effort;
        }
        state->bound = sqb_max(state->bound, state->cost + remaining);
    }
    if (search->length == 1) {
        sqb_incumbent_raise_bound(guide->best, state->bound);
    }
    if (state->bound >= sqb_cutoff(guide->best)) {
        state->least_closed = state->bound;
        return leave(search);
    }
    begin_list(search);
    return SQB_EFFORT_CALL;
}

static void list_candidate(sqb_depth_first *search, uint32_t remaining) {
    level *state = top(search);
    child *children = top_children(search);
    search->candidate.bound =
        sqb_max(search->candidate.bound, cost_with(search, search->candidate.node) + remaining);
    child moving = search->candidate;
    for (uint32_t i = 0; i < state->listed; i++) {
        if (search->candidate.bound < children[i].bound) {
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
    if (guide->estimate == NULL) {
        list_candidate(search, 0);
        return 160 + guide->model->arc_effort;
    }
    /* The history also saves working a dear bound out twice. */
    const sqb_known known = recall(search, node);
    if (known.cost == NONE) {
        search->path[search->length] = (sqb_node)node;
        search->phase = ESTIMATE;
    } else if (!is_dominated(search, search->candidate, known)) {
        list_candidate(search, known.remaining);
    }
    return 160 + guide->model->arc_effort + history_effort(search);
}

static sqb_effort estimate(sqb_depth_first *search) {
    sqb_guide *guide = search->guide;
    const uint32_t node = search->candidate.node;
    uint32_t remaining = 0;
    const sqb_effort effort = guide->estimate(guide, search->path, search->length + 1, &remaining);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_history_record(&search->history, search->visited, node, search->length,
                       (sqb_known){cost_with(search, node), remaining});
    list_candidate(search, remaining);
    search->phase = LIST;
    return 100 + history_effort(search);
}

static sqb_effort offer(const sqb_depth_first *search) {
    const sqb_model *model = search->guide->model;
    close_child(search, cost_with(search, model->end));
    search->path[search->length] = model->end;
    sqb_model_offer(model, search->guide->best, search->path);
    if (model->reversed) {
        sqb_reverse_nodes(search->path, model->size);
    }
    return sqb_offer_effort(model);
}

static sqb_effort choose(sqb_depth_first *search) {
    const sqb_guide *guide = search->guide;
    level *state = top(search);
    const child *next = top_children(search) + state->taken;
    const uint32_t bound = state->taken < state->listed ? next->bound : state->least_unlisted;
    const bool is_hopeless = bound >= sqb_cutoff(guide->best);
    if (is_hopeless || state->discrepancies < 0) {
        search->was_limited = search->was_limited || !is_hopeless;
        close_child(search, bound);
        return leave(search);
    }
    if (state->taken == state->listed) {
        begin_list(search);
        return SQB_EFFORT_CALL;
    }
    const int32_t discrepancies = state->discrepancies--;
    state->taken++;
    sqb_add(top_tried(search), next->node);
    if (next->node == guide->model->end) {
        return offer(search);
    }
    if (is_dominated(search, *next, recall(search, next->node))) {
        return history_effort(search);
    }
    const level entered = {
        .cost = cost_with(search, next->node),
        .potentials = state->potentials - (uint32_t)guide->potentials[next->node],
        .entries = state->entries - sqb_guide_entry(guide, next->node),
        .bound = bound,
        .discrepancies = discrepancies,
    };
    return history_effort(search) + push(search, next->node, entered);
}

static sqb_effort prepare(sqb_depth_first *search) {
    if (search->phase == FILL_GUIDE) {
        const sqb_effort effort = search->bound->advance(search->guide);
        search->frontier.model = search->guide->model; /* a bound may turn the problem round */
        search->phase = effort != SQB_DONE ? FILL_GUIDE : PREPARE;
        return sqb_max(effort, SQB_EFFORT_CALL);
    }
    const sqb_effort effort = sqb_frontier_prepare(&search->frontier);
    return effort != SQB_DONE ? effort : begin_pass(search);
}

static sqb_effort take_one_step(sqb_depth_first *search) {
    switch (search->phase) {
    case ENTER:
        return enter(search);
    case LIST:
        return list(search);
    case ESTIMATE:
        return estimate(search);
    case CHOOSE:
        return choose(search);
    default:
        return prepare(search);
    }
}

sqb_effort sqb_depth_first_advance(sqb_depth_first *search) {
    sqb_effort effort = sqb_history_grow(&search->history);
    if (effort != SQB_DONE) {
        return effort;
    }
    while (search->phase != FINISHED && effort < SQB_EFFORT_PIECE / 2) {
        effort += take_one_step(search);
    }
    return effort;
}
