/* Sequences of planner calls, each checked against the planner's shadow. */
#include "fuzz/fuzzing.h"
#include "support/require.h"
#include "support/shadow.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    choices source = {data, size};
    shadow world = {.choose = next_choice, .context = &source};
    const bool parks = next_choice(&source, 2) != 0;
    world.setup = shadow_setup(parks, (uint16_t)next_choice(&source, 5));
    world.setup.first_move_extra = (uint8_t)(85 * next_choice(&source, 4));
    world.setup.minimises_finish = next_choice(&source, 3) == 0;
    const size_t bytes = sqb_planner_arena_minimum(&world.setup) + next_choice(&source, 20000);
    const size_t misalignment = next_choice(&source, 8);
    uint8_t *block = malloc(misalignment + bytes);
    REQUIRE(block != NULL);
    shadow_start(&world, block + misalignment, bytes);
    while (source.left != 0) {
        shadow_event(&world);
    }
    shadow_drain(&world);
    free(block);
    return 0;
}
