/* A flaw is a cycle of the matching, or a run of its arcs that breaks a precedence.
 *
 *     solve the assignment relaxation                                  SOLVE_ROOT
 *     for limits that rise from its bound:                             deepen
 *         depth first, from the root:
 *             find the flaw with the fewest free arcs; if none, offer  INSPECT
 *             for each of those arcs: ban it, and fix those before it  BRANCH
 *                 mend the matching; go on below it if under the limit REPAIR
 *         the lowest bound left unexplored is now proved */
#include "subtours.h"

#include "../bound/matching.h"

/* Each frame bans one arc, and a search seldom bans more than a few for each node. */
#define FRAMES_A_NODE 8U
#define NO_FLAW UINT32_MAX
/* The limit's rise is adjusted so that each search visits between these multiples of the last. */
#define LEAST_GROWTH 2U
#define MOST_GROWTH 8U

static const sqb_tariff TO_FOLLOW_ARCS = {.once = 20, .each = 20};
static const sqb_tariff TO_COPY_WORDS = {.each = 2};
static const sqb_tariff TO_BAN_AN_ARC = {.each = 200};

typedef enum subtours_phase {
    SOLVE_ROOT,
    INSPECT,
    BRANCH,
    REPAIR,
    FINISHED
} subtours_phase;

/* The frame's arc in `banned` tells where on its flaw the branching stands. */
typedef struct frame {
    uint32_t bound;
    uint16_t children_left;
    sqb_node first; /* of the flaw */
} frame;

typedef struct subtours {
    sqb_matching matching;
    sqb_incumbent *best;
    frame *frames;
    sqb_arc_ends *banned;
    uint8_t *saved; /* the matching at each frame */
    sqb_node *order;
    uint32_t frame_room;
    uint32_t depth;

    uint32_t cursor;    /* the next node to inspect */
    uint32_t flaw_arcs; /* the fewest arcs, not fixed, of any flaw so far */
    uint32_t flaw_from;

    uint32_t limit;      /* this search explores bounds below it */
    uint32_t least_left; /* the lowest bound that this search left unexplored */
    uint32_t rise;       /* from one limit to the next */
    uint32_t visited;    /* matchings, under this limit */
    uint32_t visited_before;
    subtours_phase phase;
} subtours;
SQB_STATE_BYTES(subtours, 216);

void *sqb_subtours_open(sqb_task *task, sqb_arena *arena) {
    const uint32_t size = task->model->size;
    subtours draft = {.best = task->best, .rise = 1};
    sqb_matching_lay_out(&draft.matching, task->model, arena);
    draft.order = SQB_CARVE(arena, sqb_node, size);

    const uint32_t frame_size =
        draft.matching.block_size + (uint32_t)(sizeof(frame) + 2 * sizeof(sqb_arc_ends));
    const uint32_t room = sqb_excess(sqb_arena_left(arena), subtours_bytes);
    draft.frame_room = sqb_max(sqb_min(room / frame_size, FRAMES_A_NODE * size), 1);
    draft.frames = SQB_CARVE(arena, frame, draft.frame_room);
    draft.banned = SQB_CARVE(arena, sqb_arc_ends, draft.frame_room);
    draft.saved = sqb_carve(arena, draft.frame_room, draft.matching.block_size);
    draft.matching.banned = draft.banned;
    return SQB_PLACE(arena, subtours, &draft);
}

static uint8_t *saved_at(const subtours *search, uint32_t depth) {
    SQB_ASSERT(depth < search->frame_room);
    return search->saved + depth * search->matching.block_size;
}

static sqb_effort copying_effort(const sqb_matching *matching) {
    return sqb_charge(TO_COPY_WORDS, matching->block_size / (uint32_t)sizeof(uint32_t));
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

static void deepen(subtours *search, uint32_t proved) {
    sqb_incumbent_raise_bound(search->best, sqb_min(proved, sqb_cutoff(search->best)));
    if (limit_now(search) == sqb_cutoff(search->best) || proved >= sqb_cutoff(search->best)) {
        search->phase = FINISHED;
        return;
    }
    if (search->visited / LEAST_GROWTH < search->visited_before) {
        search->rise = sqb_min(2 * search->rise, SQB_BEYOND);
    } else if (search->visited / MOST_GROWTH > search->visited_before) {
        search->rise = (search->rise + 1) / 2;
    }
    search->visited_before = search->visited;
    search->visited = 0;
    const uint32_t known = sqb_max(search->best->lower_bound, search->limit);
    search->limit = sqb_min(known + search->rise, SQB_BEYOND);
    search->least_left = SQB_BEYOND;
    begin_inspection(search);
}

/* Follows the matching from a node for as long as a smaller flaw could turn up. */
static sqb_effort look_for_flaw(subtours *search, uint32_t from) {
    const sqb_matching *matching = &search->matching;
    uint32_t followed = 0;
    uint32_t arcs = 0;
    for (uint32_t node = matching->next[from]; node != SQB_NO_NODE; node = matching->next[node]) {
        arcs += !sqb_has(matching->fixed, node);
        followed++;
        if (arcs >= search->flaw_arcs) {
            break;
        }
        if (node == from || sqb_precedes(matching->model, node, from)) {
            search->flaw_arcs = arcs;
            search->flaw_from = from;
            break;
        }
    }
    return sqb_charge(TO_FOLLOW_ARCS, followed);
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
    if (search->depth == search->frame_room) {
        search->least_left = sqb_min(search->least_left, matching->bound);
        return effort;
    }
    search->frames[search->depth] =
        (frame){matching->bound, (uint16_t)search->flaw_arcs, (sqb_node)search->flaw_from};
    search->banned[search->depth] = (sqb_arc_ends){SQB_NO_NODE, SQB_NO_NODE};
    sqb_matching_save(matching, saved_at(search, search->depth++));
    return effort + copying_effort(matching);
}

/* Fixes the flaw's arcs up to the one that the last child banned, and bans the next free one. */
static void ban_next_arc(sqb_matching *matching, uint32_t from, sqb_arc_ends *banned) {
    bool is_past_last_ban = banned->from == SQB_NO_NODE;
    while (!is_past_last_ban || sqb_has(matching->fixed, matching->next[from])) {
        sqb_add(matching->fixed, matching->next[from]);
        is_past_last_ban |= from == banned->from;
        from = matching->next[from];
        SQB_ASSERT(matching->next[from] != SQB_NO_NODE); /* the flaw has a free arc left */
    }
    *banned = (sqb_arc_ends){(sqb_node)from, matching->next[from]};
    sqb_matching_release(matching, from);
}

/* A spent root is restored too, for the next limit. */
static sqb_effort branch(subtours *search) {
    sqb_matching *matching = &search->matching;
    if (search->depth == 0) {
        deepen(search, search->least_left);
        return SQB_EFFORT_CALL;
    }
    frame *top = &search->frames[search->depth - 1];
    const bool is_spent = top->children_left == 0 || top->bound >= sqb_cutoff(search->best);
    if (is_spent && --search->depth != 0) {
        return SQB_EFFORT_CALL;
    }
    sqb_matching_restore(matching, saved_at(search, (uint32_t)(top - search->frames)));
    matching->bound = top->bound;
    if (!is_spent) {
        ban_next_arc(matching, top->first, &search->banned[search->depth - 1]);
        top->children_left--;
        matching->banned_count = search->depth;
        search->phase = REPAIR;
    }
    return sqb_charge(TO_BAN_AN_ARC, 1) + copying_effort(matching);
}

static sqb_effort repair(subtours *search) {
    const uint32_t limit = limit_now(search);
    const sqb_effort effort = sqb_matching_repair(&search->matching, limit);
    if (sqb_matching_is_searching(&search->matching)) {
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
    case FINISHED:
        break;
    }
    return SQB_DONE;
}

const sqb_method sqb_method_assignment = {.open = sqb_subtours_open,
                                          .advance = sqb_subtours_advance};
