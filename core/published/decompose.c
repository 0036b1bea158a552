/* sqb_method_decompose. A fixed node is one that every other either precedes or follows, and the
 * stretch between two is a problem of its own: a region. A region that is too wide for an exact
 * beam is searched by branching on artificial precedences, which fix more nodes and so cut it into
 * pieces. The first sweep visits only the root of each region, so that a hard one starves none. */
#include "../beam/widening.h"
#include "../bound/duals.h"
#include "../solver/method.h"
#include "seqbeam/published.h"
#include "subproblem.h"

/* A piece is small if a beam of this width drops nothing. */
#define WIDEST_BEAM 16384U
#define BRANCHES_A_NODE 4U

enum {
    NEXT_REGION,
    CLOSE_REGION,
    NEXT_PIECE,
    CLOSE_PIECE,
    BOUND_PIECE,
    SEARCH_PIECE,
    JUDGE,
    FINISHED
};

typedef struct decomposition {
    sqb_task *task;
    sqb_arena room;       /* for a region */
    sqb_arena piece_room; /* what that leaves */
    sqb_subproblem *region;
    sqb_subproblem *piece;
    sqb_widening widening;
    sqb_node *order;
    uint32_t *region_bounds; /* by first position */
    sqb_precedence *branches;
    uint8_t *is_second; /* for each branch, whether its opposite has been searched */
    uint64_t total_bound;
    uint32_t depth;
    uint32_t region_first;
    uint32_t piece_first;
    uint32_t node_bound;     /* the sum over the pieces so far */
    uint32_t least_given_up; /* among the nodes of this region that could not branch */
    sqb_precedence proposal; /* for the first piece that is not solved */
    bool has_proposal;
    bool may_branch;
    uint8_t phase;
} decomposition;
SQB_STATE_BYTES(decomposition, 224);

static sqb_guide *open_duals(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    return sqb_duals_open(model, best, arena);
}

/* The least for a region and a piece that are as large as the whole. */
static uint32_t least_room(const sqb_model *model) {
    sqb_arena trial = {0};
    sqb_subproblem_open(model, model->size, &trial);
    sqb_subproblem_open(model, model->size, &trial);
    open_duals(model, NULL, &trial);
    return trial.used;
}

static void *open_decomposition(sqb_task *task, sqb_arena *arena) {
    const uint32_t size = task->model->size;
    decomposition draft = {.task = task};
    draft.order = SQB_CARVE(arena, sqb_node, size);
    draft.region_bounds = sqb_carve_cleared(arena, size * (uint32_t)sizeof(uint32_t));
    draft.branches = SQB_CARVE(arena, sqb_precedence, size * BRANCHES_A_NODE);
    draft.is_second = SQB_CARVE(arena, uint8_t, size * BRANCHES_A_NODE);
    decomposition *search = SQB_PLACE(arena, decomposition, &draft);
    const sqb_arena room = *arena;
    if (sqb_carve(arena, 1, least_room(task->model)) == NULL || search == NULL) {
        return NULL;
    }
    search->room = room;
    return search;
}

/* The part from a fixed position of a valid order to the next one. */
static sqb_subproblem *open_stretch(const decomposition *search, const sqb_model *model,
                                    const sqb_node *stretch, sqb_arena *arena) {
    uint32_t size = 2;
    while (sqb_position_count(model, stretch[size - 1]) > 1) {
        size++;
    }
    const uint32_t spare = sqb_arena_left(&search->room) - least_room(search->task->model);
    sqb_subproblem *part = sqb_subproblem_open(model, size, arena);
    sqb_subproblem_add_table(part, arena, spare / 4);
    sqb_subproblem_take(part, stretch);
    return part;
}

static sqb_effort next_region(decomposition *search) {
    const sqb_task *task = search->task;
    if (search->region_first == task->model->size - 1) {
        search->phase = search->may_branch ? FINISHED : NEXT_REGION;
        search->may_branch = true;
        search->region_first = 0;
        return SQB_EFFORT_CALL;
    }
    search->piece_room = search->room;
    search->region = open_stretch(search, task->model, task->best->order + search->region_first,
                                  &search->piece_room);
    sqb_incumbent *best = &search->region->best;
    sqb_incumbent_raise_bound(best, search->region_bounds[search->region_first]);
    search->least_given_up = SQB_BEYOND;
    search->phase = sqb_incumbent_is_settled(best) ? JUDGE : CLOSE_REGION;
    search->node_bound = best->lower_bound;
    search->has_proposal = false;
    return 2000 + sqb_offer_effort(&search->region->model);
}

static sqb_effort close_region(decomposition *search) {
    const sqb_effort effort = sqb_subproblem_close(search->region);
    if (effort == SQB_DONE) {
        search->piece_first = 0;
        search->node_bound = 0;
        search->has_proposal = false;
        search->phase = NEXT_PIECE;
    }
    return sqb_max(effort, SQB_EFFORT_CALL);
}

static sqb_effort next_piece(decomposition *search) {
    sqb_subproblem *region = search->region;
    if (search->piece_first == region->model.size - 1 ||
        search->node_bound >= sqb_cutoff(&region->best)) {
        sqb_model_offer(&region->model, &region->best, region->order);
        search->phase = JUDGE;
        return sqb_offer_effort(&region->model);
    }
    sqb_arena room = search->piece_room;
    sqb_subproblem *piece =
        open_stretch(search, &region->model, region->order + search->piece_first, &room);
    search->piece = piece;
    search->widening = (sqb_widening){.guide = open_duals(&piece->model, &piece->best, &room),
                                      .expand = sqb_expand_plain};
    search->widening.room = room;
    search->phase = CLOSE_PIECE;
    return 2000 + sqb_offer_effort(&piece->model);
}

/* The pivot is the node nearest to being fixed in the middle. It is held on the side of its nearest
 * free neighbour that it has in the best order. */
static sqb_precedence propose(const sqb_subproblem *piece) {
    const sqb_model *model = &piece->model;
    const sqb_node *order = piece->best.order;
    uint32_t pivot = 0;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 1; i < model->size - 1; i++) {
        const uint32_t looseness = sqb_max(sqb_last_position(model, order[i]),
                                           model->size - 1 - sqb_first_position(model, order[i]));
        pivot = looseness < least ? i : pivot;
        least = sqb_min(least, looseness);
    }
    for (uint32_t step = 1;; step++) {
        if (step < pivot && !sqb_precedes(model, order[pivot - step], order[pivot])) {
            return (sqb_precedence){piece->nodes[order[pivot - step]], piece->nodes[order[pivot]]};
        }
        if (pivot + step < model->size && !sqb_precedes(model, order[pivot], order[pivot + step])) {
            return (sqb_precedence){piece->nodes[order[pivot]], piece->nodes[order[pivot + step]]};
        }
    }
}

static sqb_effort end_piece(decomposition *search) {
    const sqb_subproblem *piece = search->piece;
    const uint32_t cutoff = sqb_cutoff(&piece->best);
    const uint32_t bound = sqb_min(piece->best.lower_bound, cutoff);
    if (bound < cutoff && !search->has_proposal) {
        search->proposal = propose(piece);
        search->has_proposal = true;
    }
    sqb_subproblem_write_best(piece, search->region->order + search->piece_first);
    search->node_bound = sqb_min(search->node_bound + bound, SQB_BEYOND);
    search->piece_first += piece->model.size - 1;
    search->phase = NEXT_PIECE;
    return 100 + 60 * piece->model.size;
}

static sqb_effort solve_piece(decomposition *search) {
    sqb_subproblem *piece = search->piece;
    sqb_widening *widening = &search->widening;
    if (piece->model.size == 2) { /* one arc: nothing to search, and nothing to branch on */
        sqb_incumbent_raise_bound(&piece->best, sqb_cutoff(&piece->best));
    }
    if (piece->best.lower_bound >= sqb_cutoff(&piece->best)) {
        return end_piece(search);
    }
    const sqb_effort effort = search->phase == CLOSE_PIECE   ? sqb_subproblem_close(piece)
                              : search->phase == BOUND_PIECE ? sqb_duals_advance(widening->guide)
                                                             : sqb_widening_advance(widening);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (search->phase == SEARCH_PIECE) {
        return end_piece(search);
    }
    if (++search->phase == SEARCH_PIECE) {
        widening->widest = sqb_min(sqb_pass_widest(&piece->model, &widening->room), WIDEST_BEAM);
    }
    return SQB_EFFORT_PIECE / 2;
}

/* Moves to the next node of the region's tree, and returns whether there is one. */
static bool branch_or_backtrack(decomposition *search) {
    if (search->has_proposal && search->node_bound < sqb_cutoff(&search->region->best)) {
        if (search->may_branch && search->depth < search->task->model->size * BRANCHES_A_NODE) {
            search->is_second[search->depth] = false;
            search->branches[search->depth++] = search->proposal;
            return true;
        }
        search->least_given_up = sqb_min(search->least_given_up, search->node_bound);
    }
    while (search->depth > 0 && search->is_second[search->depth - 1]) {
        search->depth--;
    }
    if (search->depth > 0) {
        sqb_precedence *branch = &search->branches[search->depth - 1];
        *branch = (sqb_precedence){branch->after, branch->before};
        search->is_second[search->depth - 1] = true;
    }
    return search->depth > 0;
}

static sqb_effort judge(decomposition *search) {
    const sqb_task *task = search->task;
    sqb_subproblem *region = search->region;
    memcpy(search->order, task->best->order, task->model->size * sizeof *search->order);
    sqb_subproblem_write_best(region, search->order + search->region_first);
    sqb_model_offer(task->model, task->best, search->order);
    if (branch_or_backtrack(search)) {
        sqb_subproblem_restrict(region, search->branches, search->depth);
        search->phase = CLOSE_REGION;
    } else {
        uint32_t *bound = &search->region_bounds[search->region_first];
        search->total_bound -= *bound;
        *bound = sqb_max(*bound, sqb_min(search->least_given_up, sqb_cutoff(&region->best)));
        search->total_bound += *bound;
        sqb_incumbent_raise_bound(task->best, search->total_bound < SQB_BEYOND
                                                  ? (uint32_t)search->total_bound
                                                  : SQB_BEYOND);
        search->region_first += region->model.size - 1;
        search->phase = NEXT_REGION;
    }
    return sqb_offer_effort(task->model);
}

static sqb_effort advance_decomposition(void *state) {
    decomposition *search = state;
    switch (search->phase) {
    case NEXT_REGION:
        return next_region(search);
    case CLOSE_REGION:
        return close_region(search);
    case NEXT_PIECE:
        return next_piece(search);
    case JUDGE:
        return judge(search);
    case FINISHED:
        return SQB_DONE;
    default:
        return solve_piece(search);
    }
}

const sqb_method sqb_method_decompose = {.open = open_decomposition,
                                         .advance = advance_decomposition};
