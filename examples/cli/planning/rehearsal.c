/*     while a job can go or is still to be released:
 *         search, until that is finished or `work_a_stop` is spent
 *         take the next stop and report it done, or else move the clock on to the next release
 *
 * A planner hands no pick out before its release. The list is known here, so the crane sets off
 * without delay, and waits at the stop. */
#include "planning/rehearsal.h"

#include "output/standing.h"

#include <string.h>

/* A job has two stops of its own, and a load may have to be relocated before either. This leaves
 * ample room above that. */
#define MOST_STOPS_A_JOB 16U

#define WORK_A_PIECE 250U
#define JOBS_A_UNIT 4U /* what handing a stop out is counted as */

bool stop_plan_open(stop_plan *plan, reading *reader, const job_list *list) {
    const size_t count = list->ids.count;
    *plan = (stop_plan){.stops = TAKE(reader, timed_stop, MOST_STOPS_A_JOB * count),
                        .jobs = TAKE(reader, timed_job, count),
                        .order = TAKE(reader, sqb_node, count),
                        .undone = TAKE(reader, sqb_standing, count)};
    return plan->stops != NULL && plan->jobs != NULL && plan->order != NULL && plan->undone != NULL;
}

static sqb_planner *planner_of(const rehearsal *self) {
    return self->work->crane.planner;
}

static carriage carriage_of(const rehearsal *self) {
    return (carriage){&self->work->crane.aisle.crane, self->plan->end.position};
}

bool rehearsal_begin(rehearsal *self) {
    stop_plan *plan = self->plan;
    *plan = (stop_plan){.stops = plan->stops,
                        .jobs = plan->jobs,
                        .order = plan->order,
                        .undone = plan->undone,
                        .end = closed_list_start(self->work)};
    memset(plan->jobs, 0, self->work->list.ids.count * sizeof *plan->jobs);
    self->now = plan->end.time;
    self->work_left = self->work_a_stop;
    self->job_in_hand = NO_LISTED_JOB;
    return running_crane_start(&self->work->crane) &&
           closed_list_add_jobs(self->work, planner_of(self), false);
}

/* ---- Choosing a stop ---- */

/* Less goes first: by priority, then by the way to the load if that counts, then by age. */
static uint64_t rank_of(const rehearsal *self, const sqb_crane_job *job) {
    const carriage crane = carriage_of(self);
    const uint32_t approach =
        self->chooser == NEAREST
            ? carriage_time_to(&crane, carriage_position_for(crane.crane, job->from, 1))
            : 0;
    return (uint64_t)(UINT8_MAX - job->priority) << 48 | (uint64_t)approach << 16 | job->id;
}

static uint32_t choose_by_rule(const rehearsal *self) {
    const sqb_planner *planner = planner_of(self);
    const sqb_result open = sqb_planner_best(planner);
    uint32_t chosen = NO_LISTED_JOB;
    uint64_t least_rank = UINT64_MAX;
    for (uint32_t i = 0; i < open.length; i++) {
        const sqb_crane_job *job = sqb_planner_job(planner, open.order[i]);
        const uint64_t rank = job->release <= self->now ? rank_of(self, job) : UINT64_MAX;
        sqb_standing standing;
        if (rank < least_rank && sqb_planner_standing(planner, job->id, &standing) == SQB_OK &&
            standing.reason == SQB_READY) {
            chosen = job->id;
            least_rank = rank;
        }
    }
    return chosen;
}

/* Where a rule is at a loss, the planner may still know a stop. */
static sqb_error choose_stop(rehearsal *self, sqb_stop *stop) {
    if (self->chooser != PLANNER && self->job_in_hand == NO_LISTED_JOB) {
        self->job_in_hand = choose_by_rule(self);
    }
    if (self->job_in_hand != NO_LISTED_JOB &&
        sqb_planner_stop_for(planner_of(self), self->job_in_hand, stop) == SQB_OK) {
        return SQB_OK;
    }
    self->job_in_hand = NO_LISTED_JOB;
    return sqb_planner_next_stop(planner_of(self), stop);
}

/* ---- Making it ---- */

static void time_stop(rehearsal *self, timed_stop *timed) {
    sqb_crane_state *state = &self->plan->end;
    const carriage crane = carriage_of(self);
    const uint32_t working = carriage_time_for(&crane, &timed->stop);
    const int64_t arrival = state->time + carriage_time_to(&crane, timed->stop.position);
    timed->start = state->time;
    timed->wait = self->now > arrival ? self->now - arrival : 0;
    timed->begin = arrival + timed->wait;
    timed->finish = timed->start + timed->wait + working;
    state->position = timed->stop.position;
    state->time = timed->finish;
    state->working += working;
}

static void note_job(rehearsal *self, const timed_stop *timed, const sqb_operation *operation) {
    stop_plan *plan = self->plan;
    timed_job *job = &plan->jobs[operation->job];
    if (operation->action == SQB_ACTION_PICK) {
        *job = (timed_job){.from = operation->place,
                           .fork = operation->fork,
                           .start = timed->start,
                           .wait = timed->wait,
                           .pick = timed->begin};
        plan->order[plan->done_count++] = (sqb_node)operation->job;
        return;
    }
    const int64_t due = self->work->list.jobs[operation->job].due;
    job->to = operation->place;
    job->finish = timed->finish;
    job->late = due != 0 && timed->finish > due ? timed->finish - due : 0;
    plan->end.lateness += job->late;
    self->job_in_hand = operation->job == self->job_in_hand ? NO_LISTED_JOB : self->job_in_hand;
}

static sqb_error make_stop(rehearsal *self, const sqb_stop *stop) {
    stop_plan *plan = self->plan;
    if (plan->stop_count == MOST_STOPS_A_JOB * self->work->list.ids.count) {
        return SQB_ERROR_BUFFER_TOO_SMALL;
    }
    timed_stop *timed = &plan->stops[plan->stop_count++];
    timed->stop = *stop;
    time_stop(self, timed);
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        const sqb_operation *operation = &stop->operations[i];
        if (operation->is_relocation) {
            const sqb_crane_job *wanting = job_of_relocated_load(planner_of(self), operation);
            timed->load_of[i] = wanting != NULL ? wanting->id : NO_LISTED_JOB;
            plan->relocations += operation->action == SQB_ACTION_PICK;
        } else {
            timed->load_of[i] = operation->job;
            note_job(self, timed, operation);
        }
    }
    self->now = timed->finish;
    const sqb_error error = sqb_planner_set_time(planner_of(self), self->now);
    return error != SQB_OK ? error : sqb_planner_stop_done(planner_of(self), NULL);
}

/* ---- When nothing can go ---- */

/* 0 if there is none. */
static int64_t next_release(const rehearsal *self) {
    const job_list *list = &self->work->list;
    int64_t next = 0;
    for (uint32_t i = 0; i < list->ids.count; i++) {
        const int64_t release = list->jobs[i].release;
        next = release > self->now && (next == 0 || release < next) ? release : next;
    }
    return next;
}

static sqb_error conclude(rehearsal *self) {
    stop_plan *plan = self->plan;
    const uint32_t picked = plan->done_count;
    plan->done_count = 0;
    for (uint32_t i = 0; i < picked; i++) {
        if (plan->jobs[plan->order[i]].finish != 0) {
            plan->order[plan->done_count++] = plan->order[i];
        }
    }
    sqb_error error = sqb_crane_park(&plan->end, &self->work->crane.aisle.crane);
    for (uint32_t job = 0; error == SQB_OK && job < self->work->list.ids.count; job++) {
        if (plan->jobs[job].finish == 0) {
            error =
                sqb_planner_standing(planner_of(self), job, &plan->undone[plan->undone_count++]);
        }
    }
    self->is_over = true;
    return error;
}

static sqb_error go_on(rehearsal *self) {
    sqb_stop stop;
    const sqb_error error = choose_stop(self, &stop);
    if (error != SQB_OK || stop.operation_count != 0) {
        return error != SQB_OK ? error : make_stop(self, &stop);
    }
    self->now = next_release(self);
    return self->now != 0 ? sqb_planner_set_time(planner_of(self), self->now) : conclude(self);
}

uint32_t rehearsal_advance(rehearsal *self) {
    const bool could_search = !sqb_planner_finished(planner_of(self));
    uint32_t work = 0;
    if (could_search && self->work_left != 0) {
        work = self->work_left < WORK_A_PIECE ? self->work_left : WORK_A_PIECE;
        self->work_left -= work;
        self->error = sqb_planner_step(planner_of(self), work);
    } else {
        work = 1 + self->work->list.ids.count / JOBS_A_UNIT;
        self->was_search_cut |= could_search;
        self->work_left = self->work_a_stop;
        self->error = go_on(self);
    }
    self->is_over |= self->error != SQB_OK;
    return work;
}
