/* As solver/course.c, but a list's model is made from its small tables, and not from n * n arcs.
 *
 *     check the jobs and the tables, and make the model                INTAKE       job_model.c
 *     add the couplings and precedences                                RULES        job_rules.c
 *     find out whether the line is one-way                             STAGES       stages.c
 *     give each job its turn: by its times, or by the warm start       DEAL_TURNS   turns.c
 *     offer the listed order, if the rules allow it; with a warm       OFFER_LISTED
 *         start, only after that has failed
 *     find a first order, or a cycle                                   FIRST_ORDER
 *     close the precedences                                            CLOSE
 *     search, until the order is proved                                SEARCH       job_team.c */
#include "job_course.h"

#include "../model/closure.h"
#include "../order/first_order.h"
#include "job_rules.h"
#include "job_team.h"
#include "stages.h"
#include "turns.h"

static const sqb_tariff TO_OPEN_THE_SEARCH = {.once = 4000, .each = 4};

typedef enum job_phase {
    INTAKE,
    RULES,
    STAGES,
    DEAL_TURNS,
    OFFER_LISTED,
    FIRST_ORDER,
    CLOSE,
    SEARCH
} job_phase;

typedef struct job_course {
    sqb_job_model jobs;
    sqb_intake intake;
    sqb_rules rules;
    sqb_stages stages;
    sqb_first_order first;
    sqb_closure closure;
    sqb_task task;
    const sqb_method *method;
    const sqb_node *warm_start;
    uint32_t *turns;
    sqb_job_team *team;
    sqb_arena room; /* for the arrays of the set-up, and then for the team */
    job_phase phase;
} job_course;
SQB_STATE_BYTES(job_course, 592);

SQB_NO_INLINE static sqb_effort add_rules(job_course *course, sqb_fault *fault) {
    const sqb_effort effort = sqb_rules_advance(&course->rules, &course->jobs, fault);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_stages_begin(&course->stages, &course->jobs, course->room);
    course->phase = STAGES;
    return SQB_EFFORT_CALL;
}

SQB_NO_INLINE static sqb_effort deal_turns(job_course *course, sqb_fault *fault) {
    const bool begins_as_listed = course->warm_start == NULL && !course->rules.forbid_listed_order;
    course->phase = begins_as_listed ? OFFER_LISTED : FIRST_ORDER;
    return sqb_deal_turns(course->turns, &course->jobs, sqb_stage_limit(&course->stages),
                          course->warm_start, fault);
}

/* It is there in O(n), and where many changeovers are forbidden it may be the only one found. */
SQB_NO_INLINE static sqb_effort offer_listed(job_course *course) {
    const sqb_model *model = &course->jobs.model;
    sqb_node *order = course->first.order;
    order[0] = model->start;
    for (uint32_t job = 0; job < course->jobs.list->job_count; job++) {
        order[job + 1] = (sqb_node)job;
    }
    order[model->size - 1] = model->end;
    sqb_model_offer(model, course->task.best, order);
    course->phase = course->warm_start == NULL ? FIRST_ORDER : CLOSE;
    return sqb_offer_effort(model);
}

SQB_NO_INLINE static sqb_effort find_first_order(job_course *course, sqb_fault *fault) {
    const sqb_model *model = &course->jobs.model;
    const sqb_effort effort = sqb_first_order_advance(&course->first, model, fault);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_merit merit = sqb_model_offer(model, course->task.best, course->first.order);
    const bool warm_start_fails = course->warm_start != NULL && merit.forbidden_arcs != 0;
    sqb_incumbent_raise_bound(course->task.best, sqb_setup_bound(&course->jobs));
    course->phase = warm_start_fails && !course->rules.forbid_listed_order ? OFFER_LISTED : CLOSE;
    return sqb_offer_effort(model);
}

static sqb_effort close_precedences(job_course *course) {
    sqb_model *model = &course->jobs.model;
    const sqb_effort effort =
        sqb_closure_advance(&course->closure, model, course->task.best->order);
    if (effort != SQB_DONE) {
        return effort;
    }
    course->team = sqb_job_team_open(&course->jobs, &course->task, course->method, &course->room);
    SQB_ASSERT(course->team != NULL);
    course->phase = SEARCH;
    return sqb_charge(TO_OPEN_THE_SEARCH, model->size);
}

/* No order of a list is too dear, so a bound beyond the largest total means that there is none. */
static sqb_effort search(const job_course *course) {
    const sqb_effort effort = sqb_job_team_advance(course->team);
    if (course->task.best->lower_bound >= SQB_BEYOND) {
        course->task.best->lower_bound = SQB_NO_ORDER;
    }
    return effort;
}

static sqb_effort go_on_or_enter(job_course *course, sqb_effort effort, job_phase next) {
    course->phase = effort != SQB_DONE ? course->phase : next;
    return sqb_max(effort, SQB_EFFORT_CALL);
}

static sqb_effort advance_jobs(sqb_solver *solver) {
    job_course *course = solver->course;
    sqb_fault *fault = &solver->fault;
    switch (course->phase) {
    case INTAKE:
        return go_on_or_enter(course, sqb_intake_advance(&course->intake, &course->jobs, fault),
                              RULES);
    case RULES:
        return add_rules(course, fault);
    case STAGES:
        return go_on_or_enter(course, sqb_stages_advance(&course->stages, &course->jobs),
                              DEAL_TURNS);
    case DEAL_TURNS:
        return deal_turns(course, fault);
    case OFFER_LISTED:
        return offer_listed(course);
    case FIRST_ORDER:
        return find_first_order(course, fault);
    case CLOSE:
        return close_precedences(course);
    case SEARCH:
        return search(course);
    }
    return SQB_DONE;
}

/* The least room of the search. Whether time matters is not known yet, so it is taken to. */
SQB_NO_INLINE static uint32_t least_team_room(const sqb_job_list *list) {
    static const sqb_window any_window = {0};
    static const sqb_workload any_workload = {0};
    const uint32_t size = list->job_count + 2;
    const sqb_model shape = {.windows = &any_window,
                             .workload = &any_workload,
                             .size = size,
                             .words = sqb_words_for(size)};
    sqb_task task = {.model = &shape};
    sqb_arena trial = {0};
    sqb_job_team_open(NULL, &task, NULL, &trial);
    return trial.used;
}

SQB_NO_INLINE static job_course *lay_out_course(sqb_arena *arena, const sqb_job_list *list) {
    job_course *course = SQB_CARVE_STATE(arena, job_course);
    sqb_job_model jobs = {0};
    sqb_closure closure = {0};
    sqb_job_model_lay_out(&jobs, list, arena);
    sqb_closure_lay_out(&closure, arena, jobs.model.size);
    if (course != NULL) {
        course->jobs = jobs;
        course->closure = closure;
    }
    return course;
}

sqb_solver *sqb_job_course_lay_out(sqb_arena *arena, const sqb_job_list *list,
                                   const sqb_method *method, const sqb_options *options) {
    const uint32_t count = list->job_count;
    sqb_solver *solver = sqb_solver_lay_out(arena, count, count + 2, options->fault);
    job_course *course = lay_out_course(arena, list);
    const sqb_arena room = *arena;
    if (sqb_carve(arena, least_team_room(list), 1) == NULL) {
        return NULL;
    }
    solver->course = course;
    solver->advance = advance_jobs;
    solver->order_offset = 1; /* the start is no job */
    course->task = (sqb_task){.model = &course->jobs.model,
                              .best = &solver->best,
                              .random = {options->seed},
                              .flags = options->flags};
    course->method = method;
    course->warm_start = options->initial_order;
    course->room = room;

    /* The chains, the stages and then the turns have the front of the room, one after the other. */
    sqb_arena scratch = room;
    course->rules.chains = SQB_CARVE(&scratch, sqb_chain, count);
    scratch = room;
    course->turns = SQB_CARVE(&scratch, uint32_t, count);
    course->first = (sqb_first_order){.turns = course->turns,
                                      .order = SQB_CARVE(&scratch, sqb_node, count + 2),
                                      .waiting = course->jobs.model.count_before};
    SQB_ASSERT(course->first.order != NULL);
    return solver;
}
