/* Solves one instance on an emulated board, a piece of work a call, and measures each call. */
#include "board.h"

#include <seqbeam/published.h>

#ifndef INPUT_FILE
#define INPUT_FILE "sample_input.h"
#endif
#include INPUT_FILE

#define JOIN(a, b) a##b
#define NAMED(prefix, name) JOIN(prefix, name)

#ifndef PROBLEM_IS_JOB_LIST
#define PROBLEM_IS_JOB_LIST 0
#endif

#if PROBLEM_IS_FLOWSHOP
#define START sqb_flowshop_start
#define CHOSEN_METHOD NAMED(sqb_flowshop_, METHOD)
#else
#if PROBLEM_IS_JOB_LIST
#define START sqb_jobs_start
#else
#define START sqb_start
#endif
#define CHOSEN_METHOD NAMED(sqb_method_, METHOD)
#define sqb_method_beam sqb_method_full_beam /* as in the command */
#endif

#define NANOSECOND_DECIMALS 9

typedef struct meter {
    uint64_t total;
    uint64_t longest;
} meter;

static uint8_t arena[ARENA_BYTES];

static void book_call(meter *calls, uint64_t began) {
    const uint64_t taken = board_instructions() - began;
    calls->total += taken;
    calls->longest = taken > calls->longest ? taken : calls->longest;
}

static void print_key(const char *name) {
    board_print(", \"");
    board_print(name);
    board_print("\": ");
}

static void print_field(const char *name, int64_t value, uint32_t decimals) {
    print_key(name);
    board_print_decimal(value, decimals);
}

static void print_if_known(const char *name, bool is_known, int64_t value, uint32_t decimals) {
    if (is_known) {
        print_field(name, value, decimals);
    } else {
        print_key(name);
        board_print("null");
    }
}

static void print_node(sqb_node node) {
#if PROBLEM_HAS_NAMES
    static const char digits[] = "0123456789abcdef";
    board_print("\"");
    for (const char *letter = problem_names[node]; *letter != '\0'; letter++) {
        const uint8_t code = (uint8_t)*letter;
        const char plain[] = {*letter, '\0'};
        const char escaped[] = {'\\', 'u', '0', '0', digits[code / 16], digits[code % 16], '\0'};
        board_print(code < ' ' || code == '"' || code == '\\' ? escaped : plain);
    }
    board_print("\"");
#else
    board_print_number(node + 1);
#endif
}

#if PROBLEM_IS_JOB_LIST
/* The result has only the objective, so the timeline gives the sums. It is not measured. */
static void print_sums(const sqb_result *result) {
    static sqb_job_times times[PROBLEM_NODES];
    sqb_jobs_price price = {0};
    const bool is_priced =
        result->order != NULL &&
        sqb_jobs_timeline(&price, times, &problem, result->order, NULL) == SQB_OK;
    const bool has_bound = result->status != SQB_INFEASIBLE;
    const bool is_finish = problem.objective == SQB_EARLIEST_FINISH;
    print_if_known("lateness", is_priced, price.lateness, PROBLEM_LATENESS_DECIMALS);
    print_if_known("cost", is_priced, price.cost, PROBLEM_COST_DECIMALS);
    print_if_known("finish", is_priced, price.finish, PROBLEM_DECIMALS);
    print_if_known("lower_bound", has_bound && !is_finish, result->lower_bound,
                   PROBLEM_COST_DECIMALS);
    print_if_known("finish_lower_bound", has_bound && is_finish, result->lower_bound,
                   PROBLEM_DECIMALS);
    print_key("proved_best");
    board_print(result->status == SQB_OPTIMAL || result->is_least_late ? "true" : "false");
}
#else
static void print_sums(const sqb_result *result) {
    print_if_known("cost", result->order != NULL, result->cost, PROBLEM_DECIMALS);
    print_field("lower_bound", result->lower_bound, PROBLEM_DECIMALS);
    if (PROBLEM_HAS_WINDOWS) {
        print_field("lateness", result->lateness, PROBLEM_DECIMALS);
    }
}
#endif

static void print_result(const sqb_result *result, const meter *calls, uint32_t stack) {
    board_print("{\"status\": \"");
    board_print(sqb_status_text(result->status));
    board_print("\"");
    print_sums(result);
    board_print(", \"order\": [");
    for (uint32_t i = 0; result->order != NULL && i < result->length; i++) {
        board_print(i != 0 ? ", " : "");
        print_node(result->order[i]);
    }
    board_print("]");
    /* The emulator's own time, in which an instruction takes a nanosecond. */
    print_field("seconds", (int64_t)calls->total, NANOSECOND_DECIMALS);
    print_field("work", (int64_t)result->work, 0);
    print_field("arena_used", result->arena_used, 0);
    print_field("instructions", (int64_t)calls->total, 0);
    print_field("longest_step_instructions", (int64_t)calls->longest, 0);
    print_field("stack_bytes", stack, 0);
    board_print("}\n");
}

int main(void) {
    static sqb_fault fault;
    static const sqb_options options = {.bound = BOUND, .fault = &fault, .seed = SEED};
    const uint64_t most_instructions = MOST_INSTRUCTIONS;
    meter calls = {0};
    sqb_solver *solver = NULL;

    board_mark_stack();
    uint64_t began = board_instructions();
    sqb_error error = START(&solver, arena, sizeof arena, &problem, &CHOSEN_METHOD, &options);
    book_call(&calls, began);

    /* Each call pays off the last one's overdraft and grants one unit more. */
    uint64_t granted = 0;
    sqb_result result = sqb_best(solver);
    while (!sqb_finished(solver) && result.work < MOST_WORK &&
           calls.total + 2 * calls.longest < most_instructions) {
        began = board_instructions();
        error = sqb_step(solver, result.work + 1 - granted);
        book_call(&calls, began);
        granted = result.work + 1;
        result = sqb_best(solver);
    }
    const uint32_t stack = board_stack_used();

    if (error != SQB_OK) {
        board_print("{\"error\": \"");
        board_print(sqb_error_text(error));
        board_print("\"");
        print_field("arena_needed", fault.arena_needed, 0);
        board_print("}\n");
        return 2;
    }
    print_result(&result, &calls, stack);
    return result.status == SQB_FEASIBLE || result.status == SQB_OPTIMAL ? 0 : 1;
}
