/* The readers of a rack file, a job list and a stock, which are parted by '@'. Whatever they
 * accept, the planner must take. */
#include "formats/crane_files.h"
#include "fuzz/fuzzing.h"
#include "support/require.h"

#define ARENA_BYTES (256U * 1024U)
#define MOST_STOPS 20U

static uint8_t arena[ARENA_BYTES];

static void plan_whole_jobs(const rack *aisle, const job_list *list) {
    const sqb_planner_setup setup = {.crane = &aisle->crane,
                                     .method = &sqb_method_auto,
                                     .position = aisle->position,
                                     .capacity = 1 + list->ids.count,
                                     .link_capacity = list->link_count};
    sqb_planner *planner = NULL;
    sqb_error error = sqb_planner_start(&planner, arena, sizeof arena, &setup);
    for (uint32_t i = 0; error == SQB_OK && i < list->ids.count; i++) {
        error = sqb_planner_add(planner, &list->jobs[i], NULL, 0);
    }
    for (uint32_t i = 0; error == SQB_OK && i < list->link_count; i++) {
        error = sqb_planner_link(planner, list->links[i].before, list->links[i].after);
    }
    error = error != SQB_OK ? error : sqb_planner_step(planner, 2000);
    REQUIRE(error == SQB_OK || error == SQB_ERROR_CYCLE || error == SQB_ERROR_TOTAL_TOO_LARGE);
}

static void plan_with_stock(const rack *aisle, const job_list *list, const stock_list *stock) {
    const sqb_planner_setup setup = {
        .crane = &aisle->crane, .position = aisle->position, .capacity = 1 + list->ids.count};
    sqb_planner *planner = NULL;
    const sqb_error started =
        sqb_planner_start_with(&planner, arena, sizeof arena, &setup, &sqb_search_stock);
    if (started == SQB_ERROR_ARENA_TOO_SMALL) {
        return;
    }
    REQUIRE(started == SQB_OK);
    for (uint32_t i = 0; i < stock->count; i++) {
        REQUIRE(sqb_planner_set_stock(planner, stock->slots[i], true) == SQB_OK);
    }
    for (uint32_t i = 0; i < list->ids.count; i++) {
        const sqb_error error = sqb_planner_add(planner, &list->jobs[i], NULL, 0);
        REQUIRE(error == SQB_OK || error == SQB_ERROR_CYCLE || error == SQB_ERROR_SLOT_EMPTY ||
                error == SQB_ERROR_SLOT_FULL);
    }
    for (uint32_t i = 0; i < MOST_STOPS; i++) {
        sqb_stop stop;
        REQUIRE(sqb_planner_next_stop(planner, &stop) == SQB_OK);
        REQUIRE(stop.operation_count == 0 || sqb_planner_stop_done(planner, NULL) == SQB_OK);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    reading reader = {0};
    span text;
    rack aisle;
    job_list list;
    stock_list stock;
    if (decode_input(&reader, data, size, &text) &&
        explained(read_rack(&reader, next_file(&text), &aisle), &reader) &&
        explained((size % 2 == 0 ? read_jobs : read_arriving_jobs)(&reader, next_file(&text),
                                                                   &aisle, &list),
                  &reader)) {
        if (explained(require_named_places(&reader, &aisle, &list), &reader)) {
            plan_whole_jobs(&aisle, &list);
        }
        if (explained(read_stock(&reader, text, &aisle, &stock), &reader)) {
            plan_with_stock(&aisle, &list, &stock);
        }
    }
    reading_close(&reader);
    return 0;
}
