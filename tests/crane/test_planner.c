/* Seeded runs of the planner against its shadow, and on long lists. */
#include "base/random.h"
#include "support/guarded.h"
#include "support/shadow.h"
#include "support/testing.h"

typedef struct trial {
    sqb_random random;
    guarded arena;
    shadow world;
} trial;

static uint32_t draw(void *random, uint32_t limit) {
    return sqb_random_below(random, limit);
}

static void begin(trial *run, uint32_t seed, uint16_t overtake_limit, size_t spare,
                  size_t misalignment) {
    run->random.state = seed;
    run->world = (shadow){.choose = draw,
                          .context = &run->random,
                          .setup = shadow_setup(seed % 2 != 0, overtake_limit)};
    run->world.setup.first_move_extra = overtake_limit > 4 ? 100 : 0;
    run->world.setup.minimises_finish = seed % 3 == 0;
    run->arena = guarded_open(sqb_planner_arena_minimum(&run->world.setup) + spare, misalignment);
    shadow_start(&run->world, run->arena.memory, run->arena.size);
}

static void fill(trial *run, uint32_t jobs) {
    while (run->world.waiting_count < jobs) {
        shadow_add(&run->world);
    }
}

TEST(no_job_is_lost_doubled_or_starved_in_100000_events) {
    shadow total = {0};
    for (uint32_t seed = 0; seed < 20; seed++) {
        trial run;
        begin(&run, seed, (uint16_t)(seed % 5 * 2), seed / 2 * (seed / 2) * 200, seed % 8);
        for (uint32_t event = 0; event < 5000; event++) {
            shadow_event(&run.world);
        }
        assert_true(sqb_planner_best(run.world.planner).arena_used <= run.arena.size);
        shadow_drain(&run.world);
        guarded_close(&run.arena);
        total.done += run.world.done;
        total.cycles += run.world.cycles;
        total.bridges += run.world.bridges;
        total.rescues += run.world.rescues;
        total.improvements += run.world.improvements;
    }
    /* The events reached what they are meant to test. */
    assert_true(total.done > 10000 && total.cycles > 1000 && total.bridges > 50);
    assert_true(total.rescues > 1000 && total.improvements > 500);
}

TEST(slicing_and_alignment_change_nothing) {
    for (uint32_t seed = 0; seed < 24; seed++) {
        trial whole;
        trial sliced;
        begin(&whole, seed, 0, seed * 500, 0);
        begin(&sliced, seed, 0, seed * 500, 1 + seed % 7);
        fill(&whole, SHADOW_CAPACITY);
        fill(&sliced, SHADOW_CAPACITY);
        sqb_planner_step(whole.world.planner, 9000);
        for (uint32_t slice = 0; slice < 3000; slice++) {
            sqb_planner_step(sliced.world.planner, 3);
        }
        const sqb_result a = sqb_planner_best(whole.world.planner);
        const sqb_result b = sqb_planner_best(sliced.world.planner);
        assert_int_equal(a.work, b.work);
        assert_int_equal(a.cost, b.cost);
        assert_memory_equal(a.order, b.order, a.length * sizeof *a.order);
        guarded_close(&whole.arena);
        guarded_close(&sliced.arena);
    }
}

/* A planner for more jobs than the shadow holds, in a rack of one long row on each side. */
typedef struct long_aisle {
    sqb_crane crane;
    guarded arena;
    sqb_planner *planner;
} long_aisle;

/* It has a slot for each job. */
static void open_long_aisle(long_aisle *aisle, uint32_t jobs, size_t spare, bool minimises_finish) {
    sqb_planner_setup setup = shadow_setup(false, 0);
    setup.minimises_finish = minimises_finish;
    aisle->crane = *setup.crane;
    aisle->crane.columns = jobs / 2;
    aisle->crane.pitch.x = 1400;
    setup.crane = &aisle->crane;
    setup.capacity = jobs;
    aisle->arena = guarded_open(sqb_planner_arena_minimum(&setup) + spare, 0);
    assert_int_equal(
        sqb_planner_start(&aisle->planner, aisle->arena.memory, aisle->arena.size, &setup), SQB_OK);
}

TEST(a_list_too_long_for_the_arena_is_improved_in_stretches) {
    int64_t costs[2];
    for (uint32_t is_roomy = 0; is_roomy < 2; is_roomy++) {
        long_aisle aisle;
        open_long_aisle(&aisle, 80, is_roomy ? 200000 : 4000, false);
        sqb_planner *planner = aisle.planner;
        for (uint32_t id = 0; id < 80; id++) {
            const sqb_location slot = {(uint8_t)(1 + id / 40), 1,
                                       (uint16_t)(1 + (id < 40 ? id * 7 : id * id) % 40), 1, 0};
            sqb_crane_job job = {.id = id};
            *(id < 40 ? &job.to : &job.from) = slot;
            assert_int_equal(sqb_planner_add(planner, &job, NULL, 0), SQB_OK);
        }
        assert_int_equal(sqb_planner_step(planner, 6000), SQB_OK);
        const int64_t early = sqb_planner_best(planner).cost;
        assert_int_equal(sqb_planner_step(planner, 3000000), SQB_OK);
        costs[is_roomy] = sqb_planner_best(planner).cost;
        assert_true(costs[is_roomy] < early);
        guarded_close(&aisle.arena);
    }
    assert_true(costs[0] <= costs[1] + costs[1] / 100);
}

/* Even ids store and odd ones retrieve, each with a slot of its own among so many columns. */
static sqb_crane_job scattered_job(uint32_t id, uint32_t columns) {
    const sqb_location slot = {(uint8_t)(1 + id % 2), 1,
                               (uint16_t)(1 + id / 2 * (id % 2 == 0 ? 29 : 44) % columns), 1, 0};
    sqb_crane_job job = {.id = id};
    *(id % 2 == 0 ? &job.to : &job.from) = slot;
    return job;
}

/* 75 loads come in and 75 go out. Each retrieval is due a little after its finish in a hidden
 * order of dual cycles, and they are listed the other way round. */
static sqb_crane_state add_timed_jobs(sqb_planner *planner, const sqb_crane *crane) {
    sqb_crane_job jobs[150] = {{0}};
    sqb_crane_state hidden = {0};
    for (uint32_t id = 0; id < 150; id++) {
        jobs[id] = scattered_job(id, 75);
        assert_int_equal(sqb_crane_run(&hidden, crane, &jobs[id]), SQB_OK);
        jobs[id].due = id % 2 == 0 ? 0 : hidden.time + hidden.time / 20 + 60000;
    }
    for (uint32_t id = 0; id < 150; id++) {
        const sqb_crane_job *job = &jobs[id % 2 == 0 ? id : 150 - id];
        assert_int_equal(sqb_planner_add(planner, job, NULL, 0), SQB_OK);
    }
    return hidden;
}

TEST(a_long_list_meets_its_due_times_in_any_arena) {
    for (uint32_t is_roomy = 0; is_roomy < 2; is_roomy++) {
        long_aisle aisle;
        open_long_aisle(&aisle, 150, is_roomy ? 1000000 : 4000, false);
        sqb_planner *planner = aisle.planner;
        const sqb_crane_state hidden = add_timed_jobs(planner, &aisle.crane);
        /* Nearest neighbour alone is late by several times the whole plan's length. */
        assert_int_equal(sqb_planner_step(planner, 150000), SQB_OK);
        assert_true(sqb_planner_best(planner).lateness < hidden.working / 10);
        assert_int_equal(sqb_planner_step(planner, 1500000), SQB_OK);
        const sqb_result best = sqb_planner_best(planner);
        assert_int_equal(best.lateness, 0);
        assert_true(best.cost <= hidden.working);
        assert_true(best.lower_bound <= hidden.working);
        assert_int_equal(best.lower_bound != 0, is_roomy);
        guarded_close(&aisle.arena);
    }
}

/* Each job is released just as a hidden order without waits would pick it, and they are listed
 * with the retrievals the other way round. */
TEST(a_long_list_with_releases_ends_early_in_any_arena) {
    for (uint32_t is_roomy = 0; is_roomy < 2; is_roomy++) {
        long_aisle aisle;
        sqb_crane_job jobs[150];
        sqb_crane_state hidden = {0};
        open_long_aisle(&aisle, 150, is_roomy ? 1000000 : 4000, true);
        for (uint32_t id = 0; id < 150; id++) {
            jobs[id] = scattered_job(id, 75);
            assert_int_equal(sqb_crane_run(&hidden, &aisle.crane, &jobs[id]), SQB_OK);
            jobs[id].release = hidden.pick;
        }
        for (uint32_t id = 0; id < 150; id++) {
            const sqb_crane_job *job = &jobs[id % 2 == 0 ? id : 150 - id];
            assert_int_equal(sqb_planner_add(aisle.planner, job, NULL, 0), SQB_OK);
        }
        assert_int_equal(sqb_planner_step(aisle.planner, 500000), SQB_OK);
        const sqb_result best = sqb_planner_best(aisle.planner);
        /* Nothing can beat that order, since its last job ends as soon as it can. */
        assert_int_equal(best.cost, hidden.time);
        assert_int_equal(best.status, SQB_OPTIMAL);
        guarded_close(&aisle.arena);
    }
}

TEST(a_long_plan_says_so_while_its_lateness_is_not_known) {
    long_aisle aisle;
    open_long_aisle(&aisle, 150, 0, false);
    sqb_crane_job job;
    for (uint32_t id = 0; id < 150; id++) {
        job = scattered_job(id, 75);
        assert_int_equal(sqb_planner_add(aisle.planner, &job, NULL, 0), SQB_OK);
    }
    assert_int_equal(sqb_planner_best(aisle.planner).status, SQB_FEASIBLE);
    job.due = 1;
    assert_int_equal(sqb_planner_update(aisle.planner, &job), SQB_OK);
    assert_int_equal(sqb_planner_best(aisle.planner).status, SQB_UNKNOWN);
    assert_int_equal(sqb_planner_best(aisle.planner).lateness, 0);
    assert_int_equal(sqb_planner_step(aisle.planner, 4 * 150), SQB_OK);
    const sqb_result best = sqb_planner_best(aisle.planner);
    assert_int_equal(best.status, SQB_LATE);
    assert_int_equal(best.lateness, best.cost - job.due);
    guarded_close(&aisle.arena);
}

/* Of 30 jobs that cannot all be on time, after the same work, when the clock reads 3 s. */
static int64_t lateness_after_ticks(uint32_t seed, bool ticks) {
    long_aisle aisle;
    sqb_random random = {seed};
    open_long_aisle(&aisle, 30, 100000, false);
    for (uint32_t id = 0; id < 30; id++) {
        sqb_crane_job job = scattered_job(id, 15);
        job.due = 1 + sqb_random_below(&random, 450000);
        assert_int_equal(sqb_planner_add(aisle.planner, &job, NULL, 0), SQB_OK);
    }
    for (int64_t now = 1; now <= 3000; now++) {
        assert_int_equal(sqb_planner_set_time(aisle.planner, ticks ? now : 3000), SQB_OK);
        assert_int_equal(sqb_planner_step(aisle.planner, 20), SQB_OK);
    }
    const int64_t lateness = sqb_planner_best(aisle.planner).lateness;
    guarded_close(&aisle.arena);
    return lateness;
}

TEST(a_ticking_clock_does_not_hinder_the_search) {
    int64_t still = 0;
    int64_t ticking = 0;
    for (uint32_t seed = 0; seed < 12; seed++) {
        still += lateness_after_ticks(seed, false);
        ticking += lateness_after_ticks(seed, true);
    }
    assert_in_range(ticking, 1, still + still / 50);
}

TEST(the_macro_covers_the_minimum) {
    const sqb_method *const methods[] = {&sqb_method_auto,      &sqb_method_local,
                                         &sqb_method_full_beam, &sqb_method_beam,
                                         &sqb_method_window,    &sqb_method_assignment};
    sqb_planner_setup setup = shadow_setup(false, 0);
    for (size_t i = 0; i < sizeof methods / sizeof methods[0]; i++) {
        setup.method = methods[i];
        for (setup.capacity = 1; setup.capacity < SQB_MAX_NODES; setup.capacity *= 3) {
            setup.link_capacity = 1 + setup.capacity * (uint32_t)i / 2;
            assert_in_range(sqb_planner_arena_minimum(&setup), 1,
                            SQB_PLANNER_ARENA_MINIMUM(setup.capacity, setup.link_capacity));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_job_is_lost_doubled_or_starved_in_100000_events),
        cmocka_unit_test(slicing_and_alignment_change_nothing),
        cmocka_unit_test(a_list_too_long_for_the_arena_is_improved_in_stretches),
        cmocka_unit_test(a_long_list_meets_its_due_times_in_any_arena),
        cmocka_unit_test(a_long_list_with_releases_ends_early_in_any_arena),
        cmocka_unit_test(a_long_plan_says_so_while_its_lateness_is_not_known),
        cmocka_unit_test(a_ticking_clock_does_not_hinder_the_search),
        cmocka_unit_test(the_macro_covers_the_minimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
