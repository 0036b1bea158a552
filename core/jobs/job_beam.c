/* A node's potential is the least that it can cost. Its exit is the set-ups of the other products
 * that are left, which depend on the group, so they are summed once for each.
 *
 *     for each node: find its potential and its senior                 prepare_node
 *     run ever wider passes, in which, for each group:                 widening.c
 *         note its unvisited jobs, and sum their products' set-ups     survey
 *         for each job that is ready, unless its senior is unvisited:  expand
 *             make its children as any beam does */
#include "job_beam.h"

SQB_STATE_BYTES(sqb_job_beam, 184);

static const sqb_tariff TO_COMPARE_JOBS = {.once = 100, .each = 30};
static const sqb_tariff TO_SURVEY_SEATS = {.once = 100, .each = 35};
static const sqb_tariff TO_PRICE_A_BRANCH = {.each = 60};

/* With releases, a shorter job in a longer one's place might only add to the waiting after it.
 * Without them, the earliest end is the duration. */
static bool is_senior(const sqb_job_model *jobs, uint32_t job, uint32_t other) {
    if (jobs->model.windows == NULL) {
        return job < other;
    }
    const sqb_chore *mine = &jobs->workload.chores[job];
    const sqb_chore *theirs = &jobs->workload.chores[other];
    const sqb_window *my = &jobs->windows[job];
    const sqb_window *their = &jobs->windows[other];
    if (mine->duration > theirs->duration || mine->weight < theirs->weight ||
        my->earliest > their->earliest || my->latest > their->latest ||
        (jobs->workload.has_releases && mine->duration != theirs->duration)) {
        return false;
    }
    const bool is_alike = mine->weight == theirs->weight && my->earliest == their->earliest &&
                          my->latest == their->latest;
    return !is_alike || job < other;
}

/* The last of its seniors, which implies most of the others. */
static sqb_node find_senior(const sqb_job_model *jobs, uint32_t job) {
    const sqb_chore *chores = jobs->workload.chores;
    uint32_t senior = SQB_NO_NODE;
    for (uint32_t other = 0; other < jobs->workload.job_count; other++) {
        if (chores[other].product == chores[job].product && sqb_is_free_job(jobs, other) &&
            is_senior(jobs, other, job) &&
            (senior == SQB_NO_NODE || is_senior(jobs, senior, other))) {
            senior = other;
        }
    }
    return (sqb_node)senior;
}

/* No order finishes before a release, and the work of all that is released then or later. */
static uint32_t finish_after_release(const sqb_job_list *list, int32_t release) {
    uint32_t finish = (uint32_t)release;
    for (uint32_t job = 0; job < list->job_count; job++) {
        finish += list->jobs[job].release >= release ? (uint32_t)list->jobs[job].duration : 0;
    }
    return finish;
}

static sqb_effort prepare_node(sqb_job_beam *beam, uint32_t node) {
    const sqb_job_model *jobs = beam->jobs;
    const sqb_workload *workload = &jobs->workload;
    const bool is_job = node < workload->job_count;
    beam->guide.potentials[node] =
        (int32_t)(sqb_product_of(jobs, node)->least_cost + sqb_work_cost(workload, node));
    beam->seniors[node] = sqb_is_free_job(jobs, node) ? find_senior(jobs, node) : SQB_NO_NODE;
    if (is_job && workload->counts_time) {
        sqb_incumbent_raise_bound(beam->guide.best,
                                  finish_after_release(jobs->list, jobs->list->jobs[node].release));
    }
    return sqb_charge(TO_COMPARE_JOBS, workload->job_count);
}

/* A job without a seat is left out, which only weakens the bound. Free jobs always have one. */
static sqb_effort survey(sqb_job_beam *beam, const sqb_layer *layer, sqb_group *group) {
    const sqb_job_model *jobs = beam->jobs;
    memset(beam->unvisited, 0, jobs->model.words * sizeof *beam->unvisited);
    memset(beam->products_left, 0, jobs->model.words * sizeof *beam->products_left);
    beam->setups = 0;
    for (uint32_t word = 0; word < layer->keys.words; word++) {
        for (uint32_t left = sqb_unvisited_of(group)[word]; left != 0; left &= left - 1) {
            const uint32_t node =
                layer->keys.seats[word * SQB_WORD_BITS + sqb_lowest_bit(left)].node;
            const uint32_t product = jobs->workload.chores[node].product;
            sqb_add(beam->unvisited, node);
            if (!sqb_has(beam->products_left, product)) {
                sqb_add(beam->products_left, product);
                beam->setups += jobs->products[product].setup;
            }
        }
    }
    return sqb_charge(TO_SURVEY_SEATS, layer->keys.seat_count);
}

static sqb_effort expand(sqb_expansion *expansion, sqb_layer *layer) {
    sqb_job_beam *beam = (sqb_job_beam *)layer->guide;
    sqb_branch *branch = &expansion->branch;
    sqb_effort effort = SQB_EFFORT_CALL;
    while (sqb_branch_seek(branch, layer, &effort)) {
        if (expansion->surveyed != branch->group) {
            expansion->surveyed = branch->group;
            effort += survey(beam, layer, branch->group);
            continue;
        }
        sqb_seat *seat = &layer->keys.seats[branch->seat];
        const uint32_t senior = beam->seniors[seat->node];
        const uint64_t setups = beam->setups - sqb_product_of(beam->jobs, seat->node)->setup;
        effort += sqb_charge(TO_PRICE_A_BRANCH, 1);
        if (setups >= SQB_BEYOND || (senior != SQB_NO_NODE && sqb_has(beam->unvisited, senior))) {
            branch->seat++;
            continue;
        }
        seat->toll = (int32_t)setups - beam->guide.potentials[seat->node];
        if (layer->timings != NULL) {
            sqb_extend_timed(expansion, layer, &effort);
        } else {
            sqb_extend_plain(layer, branch, &effort);
        }
    }
    return effort;
}

sqb_job_beam *sqb_job_beam_open(const sqb_job_model *jobs, const sqb_task *task, sqb_arena *arena) {
    const sqb_model *model = &jobs->model;
    sqb_job_beam *beam = SQB_CARVE_STATE(arena, sqb_job_beam);
    if (beam == NULL) {
        return NULL;
    }
    beam->jobs = jobs;
    sqb_guide_lay_out(&beam->guide, model, task->best, arena);
    beam->seniors = SQB_CARVE(arena, sqb_node, model->size);
    beam->unvisited = SQB_CARVE(arena, uint32_t, model->words);
    beam->products_left = SQB_CARVE(arena, uint32_t, model->words);
    if (beam->products_left == NULL) {
        return NULL;
    }
    beam->widening = (sqb_widening){.guide = &beam->guide, .expand = expand, .flags = task->flags};
    sqb_widening_lay_out(&beam->widening, model, arena);
    return beam;
}

sqb_effort sqb_job_beam_advance(sqb_job_beam *beam) {
    if (beam->nodes_prepared < beam->jobs->model.size) {
        return prepare_node(beam, beam->nodes_prepared++);
    }
    return sqb_widening_advance(&beam->widening);
}
