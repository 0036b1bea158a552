/* The readers of a machine's job list, its times, its costs and an earlier plan, which are parted
 * by '@'. The library must take what they accept, or refuse it for a cause that the command
 * explains. */
#include "formats/earlier_plan.h"
#include "formats/machine_list.h"
#include "fuzz/fuzzing.h"
#include "support/require.h"

#define ARENA_BYTES (256U * 1024U)
#define WORK 1000U

static uint8_t arena[ARENA_BYTES];

static bool is_explained(sqb_error error) {
    return error == SQB_ERROR_CYCLE || error == SQB_ERROR_JOB_DATA ||
           error == SQB_ERROR_HORIZON_TOO_LONG || error == SQB_ERROR_COSTS_TOO_LARGE ||
           error == SQB_ERROR_WEIGHTS_TOO_LARGE || error == SQB_ERROR_ARENA_TOO_SMALL;
}

static void solve(reading *reader, const sqb_job_list *list, const sqb_node *warm_start) {
    sqb_fault fault = {0};
    const sqb_options options = {.initial_order = warm_start, .fault = &fault};
    sqb_result result;
    const sqb_error error =
        sqb_jobs_solve(&result, arena, sizeof arena, list, &sqb_method_auto, &options, WORK);
    REQUIRE(error == SQB_OK || is_explained(error));
    REQUIRE(error != SQB_ERROR_JOB_DATA || list->jobs[fault.node].due < -SQB_MAX_TOTAL);
    if (error == SQB_OK && result.order != NULL) {
        sqb_jobs_price price;
        sqb_job_times *times = TAKE(reader, sqb_job_times, list->job_count);
        REQUIRE(sqb_jobs_timeline(&price, times, list, result.order, NULL) == SQB_OK);
        REQUIRE(price.lateness == result.lateness);
    }
}

/* The plan is read against fixed ids too, since few lists are accepted. */
static void read_for_fixed_ids(reading *reader, span text) {
    const span names[] = {span_of("B1"), span_of("=B 2"), span_of("id")};
    name_list ids = {.count = COUNT_OF(names), .names = names};
    earlier_plan plan;
    REQUIRE(name_list_index(reader, &ids, NULL, 0));
    if (explained(read_earlier_plan(reader, text, &ids, &plan), reader)) {
        REQUIRE(plan.kept <= ids.count && plan.order[plan.kept] == SQB_NO_JOB);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    reading reader = {0};
    span text;
    if (decode_input(&reader, data, size, &text)) {
        machine_input input = {.from = size % 4 == 0 ? "rye" : NULL};
        machine_list read;
        earlier_plan plan;
        for (size_t file = 0; file < MACHINE_FILE_COUNT; file++) {
            input.texts[file] = next_file(&text);
        }
        input.has_costs = !span_is_empty(input.texts[COSTS_FILE]);
        if (explained(read_machine_list(&reader, &input, &read), &reader) &&
            explained(read_earlier_plan(&reader, text, &read.written.ids, &plan), &reader)) {
            solve(&reader, &read.list, plan.order);
        }
        reader.cause[0] = 0;
        read_for_fixed_ids(&reader, text);
    }
    reading_close(&reader);
    return 0;
}
