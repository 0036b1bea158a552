/* Sequences of calls on a planner of stops, each checked against its shadow. */
#include "fuzz/fuzzing.h"
#include "support/require.h"
#include "support/stop_shadow.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    choices source = {data, size};
    stop_shadow crane = {.world = {.choose = next_choice, .context = &source}};
    sqb_planner_setup *setup = &crane.world.setup;
    const bool parks = next_choice(&source, 2) != 0;
    *setup = shadow_setup(parks, (uint16_t)(1 + next_choice(&source, 5)));
    setup->haste = (uint8_t)next_choice(&source, SQB_MAX_HASTE + 1);
    const size_t bytes =
        sqb_planner_arena_minimum_with(setup, &sqb_search_stops) + next_choice(&source, 8000);
    uint8_t *arena = malloc(bytes);
    REQUIRE(arena != NULL);
    stop_shadow_start(&crane, arena, bytes);
    while (source.left != 0) {
        stop_shadow_event(&crane);
    }
    stop_shadow_drain(&crane);
    free(arena);
    return 0;
}
