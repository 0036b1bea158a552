/* The one pass over a list's jobs and tables. After it, no sum can overflow.
 *
 *     for each node: check its job, and find its product               take_node
 *     for each product: check the changeovers to it, and note the      price_product
 *         cheapest and the dearest
 *     refuse sums that could pass the limit                            conclude
 *     for each job: work out its window                                complete_job */
#include "job_model.h"

/* Annealing tells losses apart up to 2^23, and a misplaced job can delay many others. */
#define BITS_OF_A_JOBS_LATENESS 14U

static const sqb_tariff TO_SEEK_AMONG_PRODUCTS = {.once = 150, .each = 14};
static const sqb_tariff TO_CLEAR_WORDS = {.each = 3};
static const sqb_tariff TO_PRICE_CHANGEOVERS = {.once = 400, .each = 100};
static const sqb_tariff TO_CONCLUDE = {.each = 600};

/* What the changeovers to one product come to. */
typedef struct column {
    sqb_change dearest;
    uint64_t times; /* sums over those from a job that are allowed, and their number */
    uint64_t costs;
    uint32_t allowed;
    uint32_t least_time;
    uint32_t least_cost;
    uint32_t least_from_another;
    bool has_forbidden;
} column;

/* The problem's callback. The start follows no node, and no node follows the end. */
static int32_t arc_cost(const void *context, sqb_node from, sqb_node to) {
    const sqb_workload *workload = context;
    return sqb_parts_coupling(workload, from, to) ? SQB_FORBIDDEN
                                                  : sqb_chore_cost(workload, from, to);
}

void sqb_job_model_lay_out(sqb_job_model *jobs, const sqb_job_list *list, sqb_arena *arena) {
    const uint32_t size = list->job_count + 2;
    sqb_model *model = &jobs->model;
    sqb_model_lay_out(model, arena, size);
    model->start = (sqb_node)list->job_count;
    model->end = (sqb_node)(list->job_count + 1);
    model->arc_effort = SQB_EFFORT_FUNCTION_ARC;
    jobs->list = list;
    jobs->windows = SQB_CARVE(arena, sqb_window, size);
    jobs->workload.chores = SQB_CARVE(arena, sqb_chore, size);
    jobs->products =
        SQB_CARVE(arena, sqb_product, sqb_min(list->job_count, list->product_count) + 1);
}

static void describe(sqb_job_model *jobs) {
    const sqb_job_list *list = jobs->list;
    sqb_workload *workload = &jobs->workload;
    workload->job_count = list->job_count;
    workload->columns = list->product_count;
    workload->counts_time = list->objective == SQB_EARLIEST_FINISH;
    workload->times = &list->times;
    workload->costs = sqb_costs_of(list);
    jobs->problem.node_count = jobs->model.size;
    jobs->problem.cost = arc_cost;
    jobs->problem.cost_context = workload;
    jobs->problem.start = jobs->model.start;
    jobs->problem.end = jobs->model.end;
    jobs->problem.ending = SQB_END_AT_NODE;
    jobs->model.problem = &jobs->problem;
    jobs->model.workload = workload;
    jobs->products[SQB_NO_PRODUCT] = (sqb_product){0};
    jobs->product_count = 1;
}

static uint32_t column_of(const sqb_job_model *jobs, uint32_t product) {
    return jobs->workload.chores[jobs->products[product].first_job].column;
}

static uint32_t find_product(sqb_job_model *jobs, uint32_t job) {
    uint32_t product = 1;
    while (product < jobs->product_count &&
           column_of(jobs, product) != jobs->list->jobs[job].product) {
        product++;
    }
    if (product == jobs->product_count) {
        jobs->products[jobs->product_count++] = (sqb_product){.first_job = (sqb_node)job};
    }
    jobs->products[product].job_count++;
    return product;
}

/* The start precedes every other node, and the end follows them. */
static void begin_row(const sqb_model *model, uint32_t node) {
    uint32_t *row = sqb_blocked_row(model, node);
    memset(row, node == model->end ? UINT8_MAX : 0, model->words * sizeof *row);
    if (node == model->end) {
        row[model->words - 1] = sqb_bits_below(node); /* it is the last node */
    } else if (node != model->start) {
        sqb_add(row, model->start);
    }
}

static sqb_effort take_node(sqb_intake *intake, sqb_job_model *jobs, sqb_fault *fault) {
    const uint32_t node = intake->nodes_taken++;
    sqb_chore *chore = &jobs->workload.chores[node];
    *chore = (sqb_chore){.leader = SQB_NO_NODE, .follower = SQB_NO_NODE};
    jobs->windows[node] = (sqb_window){0, SQB_NO_DEADLINE};
    begin_row(&jobs->model, node);
    if (node < jobs->list->job_count && sqb_check_job(jobs->list, node, fault)) {
        const sqb_listed_job *job = &jobs->list->jobs[node];
        chore->duration = (uint32_t)job->duration;
        chore->weight = (uint32_t)job->weight;
        chore->column = job->product;
        chore->product = (uint16_t)find_product(jobs, node);
        intake->sums.time += chore->duration;
        intake->sums.weight += chore->weight;
        intake->last_release = sqb_max(intake->last_release, (uint32_t)job->release);
    }
    return sqb_charge(TO_SEEK_AMONG_PRODUCTS, chore->product) +
           sqb_charge(TO_CLEAR_WORDS, jobs->model.words);
}

static int32_t dearer(int32_t dearest, int32_t entry) {
    return entry != SQB_FORBIDDEN && entry > dearest ? entry : dearest;
}

/* Sums up the changeovers to a product, of which that from SQB_NO_PRODUCT is the first. */
static bool read_column(column *seen, const sqb_job_model *jobs, uint32_t to, sqb_fault *fault) {
    for (uint32_t from = 0; from < jobs->product_count; from++) {
        sqb_change change;
        if (from == to && jobs->products[to].job_count == 1) {
            continue;
        }
        const uint32_t row = from != SQB_NO_PRODUCT ? column_of(jobs, from) : SQB_NO_JOB;
        if (!sqb_read_change(&change, jobs->list, row, column_of(jobs, to), fault)) {
            return false;
        }
        seen->dearest.time = dearer(seen->dearest.time, change.time);
        seen->dearest.cost = dearer(seen->dearest.cost, change.cost);
        seen->has_forbidden |= !sqb_is_allowed(change);
        if (from != SQB_NO_PRODUCT && sqb_is_allowed(change)) {
            const uint32_t cost =
                (uint32_t)(jobs->workload.counts_time ? change.time : change.cost);
            seen->times += (uint32_t)change.time;
            seen->costs += (uint32_t)change.cost;
            seen->allowed++;
            seen->least_time = sqb_min(seen->least_time, (uint32_t)change.time);
            seen->least_cost = sqb_min(seen->least_cost, cost);
            seen->least_from_another =
                sqb_min(seen->least_from_another, from != to ? cost : UINT32_MAX);
        }
    }
    return true;
}

static sqb_effort price_product(sqb_intake *intake, sqb_job_model *jobs, sqb_fault *fault) {
    const uint32_t to = ++intake->products_priced;
    sqb_product *product = &jobs->products[to];
    column seen = {
        .least_time = UINT32_MAX, .least_cost = UINT32_MAX, .least_from_another = UINT32_MAX};
    if (read_column(&seen, jobs, to, fault) && seen.allowed != 0) {
        product->least_time = seen.least_time;
        product->least_cost = seen.least_cost;
        intake->mean_times += seen.times / seen.allowed * product->job_count;
        intake->mean_costs += seen.costs / seen.allowed * product->job_count;
    }
    jobs->has_forbidden |= seen.has_forbidden;
    product->setup = sqb_min(seen.least_from_another - product->least_cost, SQB_BEYOND);
    intake->sums.time += (uint64_t)product->job_count * (uint32_t)seen.dearest.time;
    intake->sums.cost += (uint64_t)product->job_count * (uint32_t)seen.dearest.cost;
    return sqb_charge(TO_PRICE_CHANGEOVERS, jobs->product_count);
}

static uint32_t bits_of(uint32_t value) {
    return sqb_highest_bit(value | 1U) + 1;
}

static sqb_effort conclude(sqb_intake *intake, sqb_job_model *jobs, sqb_fault *fault) {
    sqb_workload *workload = &jobs->workload;
    const uint32_t count = workload->job_count;
    const uint32_t work = (uint32_t)intake->sums.time;
    intake->sums.time += intake->last_release;
    if (!sqb_check_sums(&intake->sums, fault)) {
        return SQB_EFFORT_CALL;
    }
    workload->mean_time = (uint32_t)intake->mean_times / count;
    workload->mean_cost = (uint32_t)intake->mean_costs / count;
    workload->lateness_shift =
        (uint8_t)sqb_excess(bits_of(work / count) + bits_of((uint32_t)intake->sums.weight / count),
                            BITS_OF_A_JOBS_LATENESS);
    workload->has_releases = intake->last_release != 0;
    if (intake->sums.weight != 0 || (workload->counts_time && workload->has_releases)) {
        jobs->problem.windows = jobs->windows;
        jobs->model.windows = jobs->windows;
    }
    return sqb_charge(TO_CONCLUDE, 1);
}

static void complete_job(sqb_job_model *jobs, uint32_t node) {
    const sqb_listed_job *job = &jobs->list->jobs[node];
    sqb_chore *chore = &jobs->workload.chores[node];
    jobs->floor += sqb_product_of(jobs, node)->least_cost + sqb_work_cost(&jobs->workload, node);
    chore->quickest = sqb_product_of(jobs, node)->least_time + chore->duration;
    jobs->windows[node] =
        (sqb_window){job->release + job->duration, job->weight != 0 ? job->due : SQB_NO_DEADLINE};
}

sqb_effort sqb_intake_advance(sqb_intake *intake, sqb_job_model *jobs, sqb_fault *fault) {
    if (intake->nodes_taken == 0) {
        describe(jobs);
    }
    if (intake->nodes_taken < jobs->model.size) {
        return take_node(intake, jobs, fault);
    }
    if (intake->products_priced + 1 < jobs->product_count) {
        const sqb_effort effort = price_product(intake, jobs, fault);
        const bool was_last = intake->products_priced + 1 == jobs->product_count;
        return was_last && fault->error == SQB_OK ? effort + conclude(intake, jobs, fault) : effort;
    }
    if (intake->jobs_completed < jobs->list->job_count) {
        complete_job(jobs, intake->jobs_completed++);
        return SQB_EFFORT_CALL;
    }
    return SQB_DONE;
}

uint32_t sqb_setup_bound(const sqb_job_model *jobs) {
    uint64_t bound = jobs->floor;
    uint32_t most_saved = 0; /* by the job that goes first */
    for (uint32_t i = 1; i < jobs->product_count; i++) {
        bound += jobs->products[i].setup;
        most_saved = sqb_max(most_saved, jobs->products[i].least_cost + jobs->products[i].setup);
    }
    return bound - most_saved < SQB_BEYOND ? (uint32_t)(bound - most_saved) : SQB_BEYOND;
}
