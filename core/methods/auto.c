/* sqb_method_auto: four members take turns on one incumbent, one lower bound and one arena.
 *
 *     work out the assignment duals, for all to use                    FILL_DUALS
 *     while a member is active, and the beam has not seen everything:
 *         pick the member that is furthest behind its share            BEGIN_TURN   shares.c
 *         let it search until it has had its turn                      TAKE_TURN    members.c
 *
 * In a roomy arena each member keeps its own memory. In a cramped one, each has all of it in its
 * turn, and so begins afresh from the incumbent whenever another has had a turn between. */
#include "../bound/duals.h"
#include "members.h"
#include "shares.h"

/* In bytes: with less room than this, no member would have enough of its own. */
#define ROOMY_A_NODE 1024U
#define ROOMY_BESIDES 32768U

/* In effort. A turn grows with what its member has spent, so that its data stays in the cache. */
#define SHORTEST_TURN 16384U
#define LONGEST_TURN (UINT32_C(1) << 24)
#define TURN_DIVISOR 64U
/* In a cramped arena a turn must repay beginning afresh, and adds twice what its member has
 * spent so far. The beam's turn there is one pass. */
#define CRAMPED_TURN_AN_ARC 200U
#define CRAMPED_TURN_BESIDES 500000U
#define CRAMPED_TURN_GROWTH 2U

/* Local search's head start, as a charge on the others: a first cooling, or in a large problem the
 * listing of its neighbours. */
#define HEAD_START_A_NODE 400000U
#define HEAD_START_AN_ARC 4096U

/* The beam does best where few nodes are undecided: fewer than one in so many. There it has a large
 * share on probation. A pass that has dropped nothing may be about to prove, and has more still. */
#define NODES_AN_UNDECIDED_IF_DENSE 5U
#define BEAM_PROBATION (UINT64_C(1) << 32)
#define BEAM_BOOST_ON_PROBATION 4U
#define BEAM_BOOST_IF_PROVING (SQB_MOST_BOOST - 1)
#define BEAM_BOOST_IF_PROVING_DENSE SQB_MOST_BOOST

/* Branch and bound succeeds where most nodes are undecided, and then soon or never. */
#define SUBTOURS_PROBATION_AN_ARC 1500U
#define SUBTOURS_BOOST_ON_PROBATION 3U

static const sqb_tariff TO_DEAL_SHARES = {.each = 15000};
static const sqb_tariff TO_PICK_A_MEMBER = {.each = 200};
static const sqb_tariff TO_PICK_AND_OPEN_A_MEMBER = {.each = 8000};

typedef struct terms {
    uint8_t boost;       /* its share is 2 to this power, unless it is on probation or proving */
    uint8_t patience;    /* as in sqb_share; each gain of a prover costs several times the last */
    uint8_t head_starts; /* that it waits for */
    uint8_t eighths;     /* that it may take of the room that those before it have left */
} terms;

static const terms TERMS[SQB_MEMBER_COUNT] = {
    [SQB_MEMBER_LOCAL] = {.boost = 2, .patience = 2, .head_starts = 0, .eighths = 6},
    [SQB_MEMBER_RESOLVER] = {.boost = 0, .patience = 2, .head_starts = 4, .eighths = 2},
    [SQB_MEMBER_SUBTOURS] = {.boost = 0, .patience = 5, .head_starts = 4, .eighths = 1},
    [SQB_MEMBER_BEAM] = {.boost = 1, .patience = 5, .head_starts = 1, .eighths = 8},
};

typedef enum auto_phase {
    FILL_DUALS,
    BEGIN_TURN,
    TAKE_TURN
} auto_phase;

typedef struct auto_team {
    sqb_members members;
    sqb_share shares[SQB_MEMBER_COUNT];
    sqb_arena room; /* the members', once the duals are filled */
    sqb_incumbent before_turn;
    uint64_t turn_effort;
    uint8_t turn; /* the member whose turn it is or last was; SQB_MEMBER_COUNT before any */
    bool is_cramped;
    auto_phase phase;
} auto_team;
SQB_STATE_BYTES(auto_team, 352);

/* The members reuse the room in which the duals are worked out. The least arena holds either that,
 * or local search. */
static void *open_auto(sqb_task *task, sqb_arena *arena) {
    auto_team *team = SQB_CARVE_STATE(arena, auto_team);
    const uint32_t room_begin = arena->used + sqb_duals_lasting_bytes(task->model);
    sqb_guide *duals = sqb_duals_open(task->model, task->best, arena);
    if (team == NULL || duals == NULL) {
        sqb_arena trial = {.used = room_begin};
        sqb_local_open(task, NULL, &trial);
        arena->used = sqb_max(arena->used, trial.used);
        return NULL;
    }
    team->members.task = task;
    team->members.duals = duals;
    team->room = *arena;
    team->room.used = room_begin;
    team->turn = SQB_MEMBER_COUNT;
    return team;
}

static bool open_member(auto_team *team, uint32_t member, sqb_arena *room) {
    const bool is_open =
        sqb_member_open(&team->members, (sqb_member)member, room, team->is_cramped);
    team->shares[member].is_active = is_open;
    return is_open;
}

static void divide_room(auto_team *team) {
    for (uint32_t member = 0; member < SQB_MEMBER_COUNT; member++) {
        sqb_arena allotted = team->room;
        allotted.size = allotted.used + sqb_arena_left(&allotted) / 8 * TERMS[member].eighths;
        if (open_member(team, member, &allotted)) {
            team->room.used = allotted.used;
        }
    }
}

static sqb_effort fill_duals(auto_team *team) {
    const sqb_effort effort = sqb_duals_advance(team->members.duals);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_model *model = team->members.task->model;
    const uint64_t head_start =
        (uint64_t)model->size * sqb_max(HEAD_START_A_NODE, model->undecided * HEAD_START_AN_ARC);
    for (uint32_t member = 0; member < SQB_MEMBER_COUNT; member++) {
        team->shares[member] = (sqb_share){.charged = head_start * TERMS[member].head_starts,
                                           .boost = TERMS[member].boost,
                                           .patience = TERMS[member].patience,
                                           .is_active = true};
    }
    team->is_cramped = sqb_arena_left(&team->room) < model->size * ROOMY_A_NODE + ROOMY_BESIDES;
    if (!team->is_cramped) {
        divide_room(team);
    }
    team->phase = BEGIN_TURN;
    return sqb_charge(TO_DEAL_SHARES, 1);
}

static uint64_t arc_count(const auto_team *team) {
    const uint32_t size = team->members.task->model->size;
    return (uint64_t)size * size;
}

static uint8_t boost_of_beam(const auto_team *team) {
    const sqb_model *model = team->members.task->model;
    const bool is_dense = model->undecided * NODES_AN_UNDECIDED_IF_DENSE < model->size;
    if (sqb_widening_may_prove(&team->members.beam.widening)) {
        return is_dense ? BEAM_BOOST_IF_PROVING_DENSE : BEAM_BOOST_IF_PROVING;
    }
    const bool is_on_probation = is_dense && team->shares[SQB_MEMBER_BEAM].spent < BEAM_PROBATION;
    return is_on_probation ? BEAM_BOOST_ON_PROBATION : TERMS[SQB_MEMBER_BEAM].boost;
}

static uint8_t boost_of_subtours(const auto_team *team) {
    const sqb_model *model = team->members.task->model;
    const bool is_on_probation =
        2 * model->undecided > model->size &&
        team->shares[SQB_MEMBER_SUBTOURS].spent < arc_count(team) * SUBTOURS_PROBATION_AN_ARC;
    return is_on_probation ? SUBTOURS_BOOST_ON_PROBATION : TERMS[SQB_MEMBER_SUBTOURS].boost;
}

static sqb_effort begin_turn(auto_team *team) {
    team->shares[SQB_MEMBER_BEAM].boost = boost_of_beam(team);
    team->shares[SQB_MEMBER_SUBTOURS].boost = boost_of_subtours(team);
    const uint32_t member = sqb_next_share(team->shares, SQB_MEMBER_COUNT);
    if (member == SQB_MEMBER_COUNT) {
        return SQB_DONE;
    }
    const bool has_its_state = !team->is_cramped || member == team->turn;
    team->turn = (uint8_t)member;
    team->turn_effort = 0;
    team->before_turn = *team->members.task->best;
    if (has_its_state) {
        team->phase = TAKE_TURN;
        return sqb_charge(TO_PICK_A_MEMBER, 1);
    }
    sqb_arena room = team->room;
    team->phase = open_member(team, member, &room) ? TAKE_TURN : BEGIN_TURN;
    return sqb_charge(TO_PICK_AND_OPEN_A_MEMBER, 1);
}

static bool has_had_turn(const auto_team *team) {
    const uint64_t spent = team->shares[team->turn].spent;
    if (!team->is_cramped) {
        return team->turn_effort > SHORTEST_TURN + spent / TURN_DIVISOR ||
               team->turn_effort > LONGEST_TURN;
    }
    if (team->turn == SQB_MEMBER_BEAM) {
        return sqb_auto_beam_needs_no_room(&team->members.beam);
    }
    return team->turn_effort > arc_count(team) * CRAMPED_TURN_AN_ARC + CRAMPED_TURN_BESIDES +
                                   CRAMPED_TURN_GROWTH * spent;
}

static sqb_effort take_turn(auto_team *team) {
    sqb_share *share = &team->shares[team->turn];
    SQB_ASSERT(share->is_active);
    const sqb_effort effort = sqb_member_advance(&team->members, (sqb_member)team->turn);
    share->is_active = effort != SQB_DONE;
    team->turn_effort += effort;
    if (!share->is_active || has_had_turn(team)) {
        sqb_book_turn(share, team->turn_effort, &team->before_turn, team->members.task->best);
        team->phase = BEGIN_TURN;
    }
    return effort + SQB_EFFORT_CALL;
}

static sqb_effort advance_auto(void *state) {
    auto_team *team = state;
    if (sqb_auto_beam_has_seen_all(&team->members.beam)) {
        return SQB_DONE;
    }
    switch (team->phase) {
    case FILL_DUALS:
        return fill_duals(team);
    case BEGIN_TURN:
        return begin_turn(team);
    case TAKE_TURN:
        return take_turn(team);
    }
    return SQB_DONE;
}

const sqb_method sqb_method_auto = {
    .open = open_auto,
    .advance = advance_auto,
    .takes_bound = sqb_bound_is_guide,
    .honours_windows = true,
};
