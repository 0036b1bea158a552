#include "subtours.h"

#include "../bound/matching.h"

#define FEWEST_LEVELS 1U
#define LEVELS_PER_NODE 8U
#define NO_FLAW UINT32_MAX

enum {
    SOLVE_ROOT,
    INSPECT,
    BRANCH,
    REPAIR,
    FINISHED
};

/* The level's arc in `banned` tells where on its flaw the branching stands. */
typedef struct level {
    uint32_t bound;
    uint16_t children_left;
    sqb_node first; /* of the flaw */
} level;

typedef struct subtours {
    sqb_matching matching;
    sqb_incumbent *best;
    level *levels;
    sqb_arc_ends *banned;
    uint8_t *saved; /* the matching at each level */
    sqb_node *order;
    uint32_t level_room;
    uint32_t depth;

    uint32_t cursor;    /* the next node to inspect */
    uint32_t flaw_arcs; /* the fewest arcs, not fixed, of any flaw so far */
    uint32_t flaw_from;

    uint32_t limit;      /* this round explores bounds below it */
    uint32_t least_left; /* the lowest bound that this round left unexplored */
    uint32_t stride;
    uint32_t visited;
    uint32_t visited_before;
    uint8_t phase;
} subtours;
SQB_STATE_BYTES(subtours, 216);

void *sqb_subtours_open(sqb_task *task, sqb_arena *arena) {
    const uint32_t size = task->model->size;
    subtours draft = {.best = task->best, .stride = 1};
    sqb_matching_lay_out(&draft.matching, task->model, arena);
    draft.order = SQB_CARVE(arena, sqb_node, size);

    const uint32_t level_size =
        draft.matching.block_size + (uint32_t)(sizeof(level) + 2 * sizeof(sqb_arc_ends));
    const uint32_t room = sqb_max(sqb_arena_left(arena), subtours_bytes) - subtours_bytes;
    draft.level_room = sqb_max(sqb_min(room / level_size, LEVELS_PER_NODE * size), FEWEST_LEVELS);
    draft.levels = SQB_CARVE(arena, level, draft.level_room);
    draft.banned = SQB_CARVE(arena, sqb_arc_ends, draft.level_room);
    draft.saved = sqb_carve(arena, draft.level_room, draft.matching.block_size);
    draft.matching.banned = draft.banned;
    return SQB_PLACE(arena, subtours, &draft);
}

static uint8_t *saved_at(const subtours *search, uint32_t depth) {
    return search->saved + depth * search->matching.block_size;
}

static uint32_t limit_now(const subtours *search) {
    return sqb_min(search->limit, sqb_cutoff(search->best));
}

static void begin_inspection(subtours *search) {
    search->cursor = 0;
    search->flaw_arcs = NO_FLAW;
    search->visited++;
    search->phase = INSPECT;
}

/* The limit rises by enough to double the work of a round, or so. */
static void begin_round(subtours *search, uint32_t proved) {
    sqb_incumbent_raise_bound(search->best, sqb_min(proved, sqb_cutoff(search->best)));
    if (limit_now(search) == sqb_cutoff(search->best) || proved >= sqb_cutoff(search->best)) {
        search->phase = FINISHED;
        return;
    }
    if (search->visited / 2 < search->visited_before) {
        search->stride = sqb_min(2 * search->stride, SQB_BEYOND);
    } else if (search->visited / 8 > search->visited_before) {
        search->stride = (search->stride + 1) / 2;
    }
    search->visited_before = search->visited;
    search->visited = 0;
    const uint32_t known = sqb_max(search->best->lower_bound, search->limit);
    search->limit = sqb_min(known + search->stride, SQB_BEYOND);
    search->least_left = SQB_BEYOND;
    begin_inspection(search);
}

/* Follows the matching from a node for as long as a smaller flaw could turn up. */
static sqb_effort look_for_flaw(subtours *search, uint32_t from) {
    const sqb_matching *matching = &search->matching;
    sqb_effort effort = 20;
    uint32_t arcs = 0;
    for (uint32_t node = matching->next[from]; node != SQB_NO_NODE; node = matching->next[node]) {
        arcs += !sqb_has(matching->fixed, node);
        effort += 20;
        if (arcs >= search->flaw_arcs) {
            break;
        }
        if (node == from || sqb_precedes(matching->model, node, from)) {
            search->flaw_arcs = arcs;
            search->flaw_from = from;
            break;
        }
    }
    return effort;
}

static void offer_matching(const subtours *search) {
    const sqb_model *model = search->matching.model;
    search->order[0] = model->start;
    for (uint32_t i = 1; i < model->size; i++) {
        search->order[i] = search->matching.next[search->order[i - 1]];
    }
    sqb_model_offer(model, search->best, search->order);
}

static sqb_effort inspect(subtours *search) {
    const sqb_matching *matching = &search->matching;
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < matching->model->size && effort < SQB_EFFORT_PIECE) {
        effort += look_for_flaw(search, search->cursor++);
    }
    if (search->cursor < matching->model->size) {
        return effort;
    }
    search->phase = BRANCH;
    if (search->flaw_arcs == NO_FLAW) {
        offer_matching(search);
        return effort + sqb_offer_effort(matching->model);
    }
    if (search->depth == search->level_room) {
        search->least_left = sqb_min(search->least_left, matching->bound);
        return effort;
    }
    search->levels[search->depth] =
        (level){matching->bound, (uint16_t)search->flaw_arcs, (sqb_node)search->flaw_from};
    search->banned[search->depth] = (sqb_arc_ends){SQB_NO_NODE, SQB_NO_NODE};
    memcpy(saved_at(search, search->depth++), matching->out_duals, matching->block_size);
    return effort + matching->block_size / 2;
}

/* Fixes the flaw's arcs up to the one that the last child banned, and bans the next free one. */
static void ban_next_arc(sqb_matching *matching, uint32_t from, sqb_arc_ends *banned) {
    for (bool is_past = banned->from == SQB_NO_NODE;
         !is_past || sqb_has(matching->fixed, matching->next[from]); from = matching->next[from]) {
        sqb_add(matching->fixed, matching->next[from]);
        is_past |= from == banned->from;
    }
    *banned = (sqb_arc_ends){(sqb_node)from, matching->next[from]};
    sqb_matching_release(matching, from);
}

/* A spent root is restored too, for the next round. */
static sqb_effort branch(subtours *search) {
    sqb_matching *matching = &search->matching;
    if (search->depth == 0) {
        begin_round(search, search->least_left);
        return SQB_EFFORT_CALL;
    }
    level *top = &search->levels[search->depth - 1];
    const bool is_spent = top->children_left == 0 || top->bound >= sqb_cutoff(search->best);
    if (is_spent && --search->depth != 0) {
        return SQB_EFFORT_CALL;
    }
    memcpy(matching->out_duals, saved_at(search, (uint32_t)(top - search->levels)),
           matching->block_size);
    matching->bound = top->bound;
    if (!is_spent) {
        ban_next_arc(matching, top->first, &search->banned[search->depth - 1]);
        top->children_left--;
        matching->banned_count = search->depth;
        search->phase = REPAIR;
    }
    return 200 + matching->block_size / 2;
}

static sqb_effort repair(subtours *search) {
    const uint32_t limit = limit_now(search);
    const sqb_effort effort = sqb_matching_repair(&search->matching, limit);
    if (search->matching.source != SQB_NO_NODE) {
        return effort;
    }
    if (search->matching.bound < limit) {
        begin_inspection(search);
    } else {
        search->least_left = sqb_min(search->least_left, search->matching.bound);
        search->phase = BRANCH;
    }
    return effort;
}

static sqb_effort solve_root(subtours *search) {
    const sqb_effort effort = sqb_matching_solve(&search->matching, SQB_BEYOND);
    if (effort != SQB_DONE) {
        return effort;
    }
    search->least_left = search->matching.bound;
    search->phase = BRANCH;
    return SQB_EFFORT_CALL;
}

sqb_effort sqb_subtours_advance(void *state) {
    subtours *search = state;
    switch (search->phase) {
    case SOLVE_ROOT:
        return solve_root(search);
    case INSPECT:
        return inspect(search);
    case BRANCH:
        return branch(search);
    case REPAIR:
        return repair(search);
    default:
        return SQB_DONE;
    }
}

const sqb_method sqb_method_assignment = {.open = sqb_subtours_open,
                                          .advance = sqb_subtours_advance};
