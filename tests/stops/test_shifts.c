/* Seeded events, with mishaps and losses of power, against the shadow. SEQBEAM_EVENTS sets how
 * many there are. */
#include "base/random.h"
#include "support/guarded.h"
#include "support/stop_shadow.h"
#include "support/testing.h"

#include <stdlib.h>

#define EVENTS_A_SHIFT 2000U
#define DEFAULT_EVENTS 24000U

static uint32_t draw(void *random, uint32_t limit) {
    return sqb_random_below(random, limit);
}

TEST(no_job_is_lost_or_repeated_and_no_rule_broken) {
    const char *asked = getenv("SEQBEAM_EVENTS");
    const unsigned long events = asked != NULL ? strtoul(asked, NULL, 10) : DEFAULT_EVENTS;
    stop_shadow total = {0};
    for (uint32_t seed = 0; seed < events / EVENTS_A_SHIFT; seed++) {
        sqb_random random = {seed};
        stop_shadow crane = {.world = {.choose = draw,
                                       .context = &random,
                                       .setup = shadow_setup(seed % 2 != 0, 1 + seed % 3 * 4)}};
        const size_t least = sqb_planner_arena_minimum_with(&crane.world.setup, &sqb_search_stops);
        guarded arena = guarded_open(least + seed % 4 * 2000, seed % 8);
        stop_shadow_start(&crane, arena.memory, arena.size);
        for (uint32_t event = 0; event < EVENTS_A_SHIFT; event++) {
            stop_shadow_event(&crane);
        }
        assert_true(sqb_planner_best(crane.world.planner).arena_used <= arena.size);
        stop_shadow_drain(&crane);
        guarded_close(&arena);
        total.world.done += crane.world.done;
        total.world.rescues += crane.world.rescues;
        total.waits += crane.waits;
        total.restores += crane.restores;
        total.kept_leads += crane.kept_leads;
        total.redirections += crane.redirections;
    }
    print_message("%lu events: %u jobs done, %u at their limit; %u waits, %u restores in mid-stop, "
                  "%u loads redirected, %u leads kept\n",
                  events, total.world.done, total.world.rescues, total.waits, total.restores,
                  total.redirections, total.kept_leads);
    /* The events reached what they are meant to test. */
    assert_true(total.world.done > 500 && total.world.rescues > 50 && total.waits > 100);
    assert_true(total.restores > 100 && total.redirections > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_job_is_lost_or_repeated_and_no_rule_broken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
