/* sqb_method_auto: four parts take turns on one incumbent, one lower bound and one arena. */
#include "../bound/duals.h"
#include "../improve/local.h"
#include "../improve/resolver.h"
#include "../solver/method.h"
#include "auto_beam.h"
#include "schedule.h"
#include "subtours.h"

/* Turns grow with the effort spent, so that a part keeps its data in the cache. */
#define SHORTEST_TURN 16384U
#define LONGEST_TURN (UINT32_C(1) << 24)
#define CRAMPED_TURN_AN_ARC 200U
#define CRAMPED_TURN_BESIDES 500000U
/* In bytes: with less room than this, no part would have enough of its own. */
#define ROOMY_A_NODE 1024U
#define ROOMY_BESIDES 32768U
/* On the schedule's clock. In a large problem, listing the neighbours takes the longer. */
#define HEAD_START_A_NODE 400000U
#define HEAD_START_AN_ARC 4096U
#define BEAM_TRIAL (UINT64_C(1) << 32)
#define SUBTOURS_TRIAL_AN_ARC 1500U

enum {
    LOCAL,
    WINDOW,
    SUBTOURS,
    BEAM,
    PARTS
};

typedef struct portfolio {
    sqb_task *task;
    sqb_guide *duals;
    sqb_arena room; /* the parts', once the duals are filled */
    void *states[BEAM];
    sqb_auto_beam beam;
    sqb_share shares[PARTS];
    sqb_incumbent before_turn;
    uint64_t turn_effort;
    uint32_t turn;
    bool has_duals;
    bool is_between_turns;
    bool is_cramped; /* each part has all the room in its turn, rather than its own throughout */
} portfolio;
SQB_STATE_BYTES(portfolio, 352);

/* The parts reuse the room in which the duals are worked out. The least arena holds local search.
 */
static void *open_auto(sqb_task *task, sqb_arena *arena) {
    portfolio *parts = SQB_CARVE_STATE(arena, portfolio);
    const uint32_t lasting_end = arena->used + sqb_duals_lasting_bytes(task->model);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    if (parts == NULL || duals == NULL) {
        sqb_arena trial = {.used = lasting_end};
        sqb_local_open(task, NULL, &trial);
        arena->used = sqb_max(arena->used, trial.used);
        return NULL;
    }
    parts->task = task;
    parts->duals = duals;
    parts->room = *arena;
    parts->room.used = lasting_end;
    parts->turn = PARTS;
    parts->is_between_turns = true;
    return parts;
}

/* Opens a part in the front of `room`, and returns whether it fits. */
static bool open_part(portfolio *parts, uint32_t part, sqb_arena *room) {
    sqb_task *task = parts->task;
    if (part == BEAM) {
        sqb_auto_beam_open(&parts->beam, task, parts->duals, room, parts->is_cramped);
        return true;
    }
    void *state = NULL;
    if (part == LOCAL) {
        state = sqb_local_open(task, parts->duals, room);
    } else if (task->model->windows == NULL) {
        state = part == WINDOW ? sqb_resolver_open(task, parts->duals, room)
                               : sqb_subtours_open(task, room);
    }
    parts->states[part] = state;
    return state != NULL;
}

/* Each part may take so many eighths of what those before it have left. */
static void divide_room(portfolio *parts) {
    static const uint8_t eighths[PARTS] = {[LOCAL] = 6, [WINDOW] = 2, [SUBTOURS] = 1, [BEAM] = 8};
    sqb_arena *room = &parts->room;
    for (uint32_t part = 0; part < PARTS; part++) {
        sqb_arena allotted = *room;
        allotted.size = room->used + sqb_arena_left(room) / 8 * eighths[part];
        parts->shares[part].is_active = open_part(parts, part, &allotted);
        room->used = parts->shares[part].is_active ? allotted.used : room->used;
    }
}

/* Local search has the first word, as it gives a good order soonest. The exact parts gain in
 * leaps, each several times dearer than the last, so more patience is had with them. */
static void deal_shares(portfolio *parts) {
    const uint32_t size = parts->task->model->size;
    const uint64_t wait =
        (uint64_t)size *
        sqb_max(HEAD_START_A_NODE, parts->task->model->undecided * HEAD_START_AN_ARC);
    sqb_share *shares = parts->shares;
    shares[LOCAL] = (sqb_share){.weight = 2, .patience = 2, .is_active = true};
    shares[BEAM] = (sqb_share){.clock = wait, .patience = 5, .is_active = true};
    shares[SUBTOURS] = (sqb_share){.clock = 4 * wait, .patience = 5, .is_active = true};
    shares[WINDOW] = (sqb_share){.clock = 4 * wait, .patience = 2, .is_active = true};
    parts->is_cramped = sqb_arena_left(&parts->room) < size * ROOMY_A_NODE + ROOMY_BESIDES;
    if (!parts->is_cramped) {
        divide_room(parts);
    }
}

/* The beam does best where few nodes are undecided, so there it has a trial, and one that has
 * dropped nothing may be about to prove. Branch and bound succeeds where precedences are few, and
 * then soon or never. */
static void weigh_provers(portfolio *parts) {
    const sqb_model *model = parts->task->model;
    const bool is_narrow = 5 * model->undecided < model->size;
    const bool is_on_trial = is_narrow && parts->shares[BEAM].spent < BEAM_TRIAL;
    const bool is_promising = 2 * model->undecided > model->size &&
                              parts->shares[SUBTOURS].spent <
                                  (uint64_t)(model->size * model->size) * SUBTOURS_TRIAL_AN_ARC;
    parts->shares[SUBTOURS].weight = is_promising ? 3 : 0;
    parts->shares[BEAM].weight = sqb_auto_beam_may_prove(&parts->beam)
                                     ? SQB_HEAVIEST_SHARE - !is_narrow
                                     : (is_on_trial ? 4 : 1);
}

static sqb_effort advance_part(portfolio *parts) {
    switch (parts->turn) {
    case LOCAL:
        return sqb_local_advance(parts->states[LOCAL]);
    case BEAM:
        return sqb_auto_beam_advance(&parts->beam);
    case SUBTOURS:
        return sqb_subtours_advance(parts->states[SUBTOURS]);
    default:
        return sqb_resolver_advance(parts->states[WINDOW]);
    }
}

static sqb_effort begin_turn(portfolio *parts) {
    const uint32_t previous = parts->turn;
    weigh_provers(parts);
    parts->turn = sqb_schedule_next(parts->shares, PARTS);
    parts->turn_effort = 0;
    parts->before_turn = *parts->task->best;
    if (parts->turn == PARTS) {
        return SQB_DONE;
    }
    parts->is_between_turns = false;
    if (!parts->is_cramped || parts->turn == previous) {
        return 200;
    }
    sqb_arena room = parts->room;
    parts->shares[parts->turn].is_active = open_part(parts, parts->turn, &room);
    parts->is_between_turns = !parts->shares[parts->turn].is_active;
    return 8000;
}

/* In a cramped arena a part loses its state with its turn, so turns are long, and grow. The beam
 * keeps its width, and gives way only between passes. */
static bool has_had_turn(const portfolio *parts) {
    const uint64_t spent = parts->shares[parts->turn].spent;
    if (!parts->is_cramped) {
        return parts->turn_effort > SHORTEST_TURN + spent / 64 || parts->turn_effort > LONGEST_TURN;
    }
    const uint32_t size = parts->task->model->size;
    if (parts->turn == BEAM) {
        return parts->beam.widening.pass == NULL && parts->beam.fill == NULL;
    }
    return parts->turn_effort >
           (uint64_t)(size * size) * CRAMPED_TURN_AN_ARC + CRAMPED_TURN_BESIDES + 2 * spent;
}

static sqb_effort advance_auto(void *state) {
    portfolio *parts = state;
    if (!parts->has_duals) {
        const sqb_effort effort = sqb_duals_advance(parts->duals);
        if (effort != SQB_DONE) {
            return effort;
        }
        parts->has_duals = true;
        deal_shares(parts);
        return 15000;
    }
    if (parts->beam.widening.is_exhausted) {
        return SQB_DONE;
    }
    if (parts->is_between_turns) {
        return begin_turn(parts);
    }
    sqb_share *share = &parts->shares[parts->turn];
    const sqb_effort effort = advance_part(parts);
    share->is_active = effort != SQB_DONE;
    parts->turn_effort += effort;
    if (!share->is_active || has_had_turn(parts)) {
        sqb_schedule_book(share, parts->turn_effort, &parts->before_turn, parts->task->best);
        parts->is_between_turns = true;
    }
    return effort + SQB_EFFORT_CALL;
}

const sqb_method sqb_method_auto = {
    .open = open_auto,
    .advance = advance_auto,
    .takes_bound = sqb_bound_is_guide,
    .honours_windows = true,
};
