/* Steps a job list's solver and checks it after each step. */
#include "support/job_run.h"

#include "support/guarded.h"
#include "support/job_sample.h"
#include "support/testing.h"

#define AMPLE_WORK 100000000U
#define STATES_A_SET 4U

void expect_of(const job_run *run, const char *untrue) {
    if (untrue == NULL) {
        return;
    }
    if (run->list->job_count <= MOST_SAMPLE_JOBS) {
        job_list_print(run->list);
    }
    if (run->optimum != NULL && run->optimum->is_allowed) {
        print_error("the optimum has lateness %lld and cost %lld\n",
                    (long long)run->optimum->totals.lateness,
                    (long long)objective_of(run->list, &run->optimum->totals));
    }
    fail_msg("seed %u, %u jobs, %s, flags %u, %zu bytes: %s", (unsigned)run->options.seed,
             (unsigned)run->list->job_count, run->method == &sqb_method_auto ? "auto" : "beam",
             (unsigned)run->options.flags, run->arena_size, untrue);
}

static bool is_no_worse(const sqb_result *now, const sqb_result *before) {
    if (before->length == 0) {
        return true;
    }
    return now->length != 0 && (now->lateness != before->lateness ? now->lateness < before->lateness
                                                                  : now->cost <= before->cost);
}

static void check_step(const job_run *run, const sqb_result *now, const sqb_result *before) {
    const char *untrue = false_claim(run->list, now, run->optimum);
    if (untrue != NULL) {
        print_error("%s after %llu units, with lateness %lld, cost %lld and lower bound %lld\n",
                    sqb_status_text(now->status), (unsigned long long)now->work,
                    (long long)now->lateness, (long long)now->cost, (long long)now->lower_bound);
    }
    expect_of(run, untrue);
    EXPECT_OF(run, is_no_worse(now, before));
    EXPECT_OF(run, now->status != SQB_FEASIBLE || now->lower_bound >= before->lower_bound);
    EXPECT_OF(run, now->arena_used <= run->arena_size);
}

static uint64_t digest_of(const sqb_result *result) {
    uint64_t digest = 0;
    for (uint32_t i = 0; i < result->length; i++) {
        digest = digest * UINT64_C(0x9E3779B97F4A7C15) + result->order[i];
    }
    return digest;
}

job_outcome run_checked(const job_run *run) {
    guarded arena = guarded_open(run->arena_size, run->misalignment);
    sqb_solver *solver = NULL;
    job_outcome outcome = {0};
    EXPECT_OF(run, sqb_jobs_start(&solver, arena.memory, arena.size, run->list, run->method,
                                  &run->options) == SQB_OK);
    uint64_t left = run->work;
    for (uint64_t slice = run->is_sliced ? 1 : left; left != 0 && !sqb_finished(solver); slice++) {
        const uint64_t granted = slice < left ? slice : left;
        left -= granted;
        outcome.error = sqb_step(solver, granted);
        sqb_result now = sqb_best(solver);
        check_step(run, &now, &outcome.last);
        outcome.digest = digest_of(&now);
        now.order = NULL;
        outcome.first = outcome.first.length == 0 ? now : outcome.first;
        outcome.last = now;
    }
    outcome.is_finished = sqb_finished(solver);
    guarded_close(&arena);
    const bool has_cycle = run->optimum != NULL && !run->optimum->obeys_rules;
    EXPECT_OF(run, outcome.error == (has_cycle && outcome.is_finished ? SQB_ERROR_CYCLE : SQB_OK));
    return outcome;
}

/* Room for a layer of every set of jobs a few times over, or without dominance of every order. */
static size_t ample_arena_for(const job_run *run) {
    const bool has_dominance = run->options.flags != SQB_NO_DOMINANCE &&
                               run->optimum->totals.lateness < LATENESS_PAST_DOMINANCE;
    size_t states = has_dominance ? STATES_A_SET : 1;
    for (uint32_t jobs = 1; jobs <= run->list->job_count; jobs++) {
        states *= has_dominance ? 2 : jobs;
    }
    return sqb_jobs_arena_minimum(run->list) + 65536 + 512 * states;
}

/* run_checked holds a proof to the optimum, so it is enough that there is one. */
void expect_proof(job_run run) {
    run.arena_size = ample_arena_for(&run);
    run.work = AMPLE_WORK;
    const job_outcome outcome = run_checked(&run);
    EXPECT_OF(&run, outcome.is_finished);
    EXPECT_OF(&run, claims_proof(&outcome.last) == run.optimum->obeys_rules);
}

bool are_the_same(const job_outcome *one, const job_outcome *other) {
    const sqb_result *a = &one->last;
    const sqb_result *b = &other->last;
    return one->error == other->error && one->is_finished == other->is_finished &&
           one->digest == other->digest && a->status == b->status &&
           a->is_least_late == b->is_least_late && a->lower_bound == b->lower_bound &&
           a->work == b->work && a->arena_used == b->arena_used;
}
