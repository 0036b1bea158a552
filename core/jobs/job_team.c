/* Work is shared out as among the members of sqb_method_auto.
 *
 *     open the batches and the beam, where they fit                    OPEN_BATCHES, OPEN_BEAM
 *     while a member is active, and nothing is proved:
 *         pick the member that is furthest behind its share            BEGIN_TURN   shares.c
 *         let it search until it has had its turn                      TAKE_TURN
 *             local search first builds itself a start, if time matters             dispatch.c
 *         if local search is amid a long descent, offer its tour       END_TURN */
#include "job_team.h"

#include "../improve/scout.h"
#include "../methods/shares.h"
#include "batches.h"
#include "dispatch.h"
#include "job_beam.h"

/* In effort: long enough that pricing the tour at its end hardly counts. */
#define TURN_A_NODE 8192U

/* A share is 2 to the power of its boost. */
#define LOCAL_BOOST 4U
/* Where time does not matter the batches are nearly the whole problem, and else only a bound. */
#define BATCHES_BOOST_IF_UNTIMED 5U
/* The beam seldom betters local search, so its share follows its hope of a proof. */
#define BEAM_BOOST_IF_PROVING 5U
#define BEAM_BOOST_IF_FEW 3U
#define FEW_UNDECIDED 26U
/* As in sqb_share. */
#define PATIENCE 2U

static const sqb_tariff TO_OPEN_A_MEMBER = {.once = 10000, .each = 60};
static const sqb_tariff TO_PICK_A_MEMBER = {.each = 200};

/* In the order of their first turns. */
typedef enum member {
    BATCHES,
    LOCAL,
    BEAM,
    MEMBER_COUNT
} member;

typedef enum team_phase {
    OPEN_BATCHES,
    OPEN_BEAM,
    BEGIN_TURN,
    TAKE_TURN,
    END_TURN
} team_phase;

struct sqb_job_team {
    const sqb_job_model *jobs;
    sqb_task *task;
    const sqb_method *method;
    sqb_dispatch *dispatch; /* in the room of local search, until that begins; then NULL */
    sqb_batches *batches;
    sqb_scout *local; /* NULL: to begin afresh from the incumbent */
    sqb_job_beam *beam;
    sqb_share shares[MEMBER_COUNT];
    sqb_arena local_room;
    sqb_arena room; /* the others' */
    sqb_incumbent before_turn;
    sqb_effort turn_effort;
    member turn;
    team_phase phase;
};
SQB_STATE_BYTES(sqb_job_team, 264);

sqb_job_team *sqb_job_team_open(const sqb_job_model *jobs, sqb_task *task, const sqb_method *method,
                                sqb_arena *arena) {
    sqb_job_team *team = SQB_CARVE_STATE(arena, sqb_job_team);
    const sqb_arena local_room = *arena;
    if (sqb_scout_open(task, arena) == NULL) {
        return NULL;
    }
    team->jobs = jobs;
    team->task = task;
    team->method = method;
    team->local_room = local_room;
    team->room = *arena;
    sqb_arena scratch = local_room;
    team->dispatch = task->model->windows != NULL ? sqb_dispatch_open(task, &scratch) : NULL;
    return team;
}

SQB_NO_INLINE static sqb_effort open_batches(sqb_job_team *team) {
    team->batches = sqb_batches_open(team->jobs, team->task, team->method, &team->room);
    team->phase = OPEN_BEAM;
    return sqb_charge(TO_OPEN_A_MEMBER, team->task->model->size);
}

SQB_NO_INLINE static sqb_effort open_beam(sqb_job_team *team) {
    const sqb_model *model = team->task->model;
    team->beam = sqb_job_beam_open(team->jobs, team->task, &team->room);
    team->shares[BATCHES] =
        (sqb_share){.boost = model->windows == NULL ? BATCHES_BOOST_IF_UNTIMED : 0,
                    .patience = PATIENCE,
                    .is_active = team->batches != NULL};
    team->shares[LOCAL] =
        (sqb_share){.boost = LOCAL_BOOST, .patience = PATIENCE, .is_active = true};
    team->shares[BEAM] = (sqb_share){.patience = PATIENCE, .is_active = team->beam != NULL};
    team->phase = BEGIN_TURN;
    return sqb_charge(TO_OPEN_A_MEMBER, model->size);
}

static uint8_t boost_of_beam(const sqb_job_team *team) {
    if (team->beam != NULL && sqb_widening_may_prove(&team->beam->widening)) {
        return BEAM_BOOST_IF_PROVING;
    }
    return team->task->model->undecided <= FEW_UNDECIDED ? BEAM_BOOST_IF_FEW : 0;
}

SQB_NO_INLINE static sqb_effort begin_turn(sqb_job_team *team) {
    team->shares[BEAM].boost = boost_of_beam(team);
    team->turn = (member)sqb_next_share(team->shares, MEMBER_COUNT);
    if (team->turn == MEMBER_COUNT) {
        return SQB_DONE;
    }
    team->turn_effort = 0;
    team->before_turn = *team->task->best;
    team->phase = TAKE_TURN;
    return sqb_charge(TO_PICK_A_MEMBER, 1);
}

SQB_NO_INLINE static sqb_effort prepare_local(sqb_job_team *team) {
    const sqb_effort effort =
        team->dispatch != NULL ? sqb_dispatch_advance(team->dispatch) : SQB_DONE;
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_arena room = team->local_room;
    team->dispatch = NULL;
    team->local = sqb_scout_open(team->task, &room);
    return sqb_charge(TO_OPEN_A_MEMBER, 0);
}

static sqb_effort advance_member(sqb_job_team *team) {
    if (team->turn == LOCAL) {
        return team->local != NULL ? sqb_scout_advance(team->local) : prepare_local(team);
    }
    return team->turn == BATCHES ? sqb_batches_advance(team->batches)
                                 : sqb_job_beam_advance(team->beam);
}

static sqb_effort take_turn(sqb_job_team *team) {
    const sqb_effort effort = advance_member(team);
    team->shares[team->turn].is_active = effort != SQB_DONE;
    team->turn_effort += effort;
    if (effort == SQB_DONE || team->turn_effort > TURN_A_NODE * team->task->model->size) {
        team->phase = END_TURN;
    }
    return effort + SQB_EFFORT_CALL;
}

SQB_NO_INLINE static sqb_effort end_turn(sqb_job_team *team) {
    const sqb_task *task = team->task;
    sqb_effort effort = sqb_charge(TO_PICK_A_MEMBER, 1);
    if (team->turn != LOCAL) {
        const bool has_overtaken = sqb_is_better(&task->best->merit, &team->before_turn.merit);
        team->local = has_overtaken ? NULL : team->local;
    } else if (team->local != NULL) {
        effort += sqb_scout_offer(team->local);
    }
    sqb_book_turn(&team->shares[team->turn], team->turn_effort, &team->before_turn, task->best);
    team->phase = BEGIN_TURN;
    return effort;
}

sqb_effort sqb_job_team_advance(sqb_job_team *team) {
    if (team->task->best->is_least_late) {
        return SQB_DONE;
    }
    switch (team->phase) {
    case OPEN_BATCHES:
        return open_batches(team);
    case OPEN_BEAM:
        return open_beam(team);
    case BEGIN_TURN:
        return begin_turn(team);
    case TAKE_TURN:
        return take_turn(team);
    case END_TURN:
        return end_turn(team);
    }
    return SQB_DONE;
}
