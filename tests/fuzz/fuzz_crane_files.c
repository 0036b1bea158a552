/* The readers of a rack file and a job list; the list begins after the first '@'. Whatever they
 * accept, the planner must take. */
#include "formats/crane_files.h"
#include "fuzz/fuzzing.h"
#include "support/require.h"

static void plan(const rack *aisle, const job_list *list) {
    static uint8_t arena[256 * 1024];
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    reading reader = {0};
    span text;
    rack aisle;
    job_list list;
    if (decode_input(&reader, data, size, &text)) {
        const span first = span_before(text, "@");
        const span second = {first.end + (first.end != text.end), text.end};
        if (explained(read_rack(&reader, first, &aisle), &reader) &&
            explained(
                (size % 2 == 0 ? read_jobs : read_arriving_jobs)(&reader, second, &aisle, &list),
                &reader) &&
            explained(require_named_places(&reader, &aisle, &list), &reader)) {
            plan(&aisle, &list);
        }
    }
    reading_close(&reader);
    return 0;
}
