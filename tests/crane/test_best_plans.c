/* Short lists against exhaustive search, for each thing that the planner can minimise, with times
 * near and far. The shadow adds lanes, links and priorities, and checks the planner's prices. */
#include "base/random.h"
#include "support/shadow.h"
#include "support/testing.h"

#define LISTS 320U
#define MOST_JOBS 7U
#define WORK 400000U

typedef struct trial_kind {
    uint8_t first_move_extra;
    bool minimises_finish;
    int64_t epochs[4]; /* each job's times lie shortly after one of these */
} trial_kind;

#define FAR (INT64_C(1) << 30)
#define FARTHEST (SQB_MAX_TIME / 2)

static uint8_t arena[256 * 1024];

typedef struct exhaustion {
    const shadow *world;
    uint32_t predecessors[SHADOW_CAPACITY + 1];
    uint32_t outranking[SHADOW_CAPACITY + 1];
    shadow_price best;
} exhaustion;

/* NOLINTNEXTLINE(misc-no-recursion): an oracle should be obvious. */
static void try_all(exhaustion *search, uint32_t placed, shadow_price price) {
    const shadow *world = search->world;
    for (uint32_t job = 0; job < world->waiting_count; job++) {
        const uint32_t ahead = search->predecessors[job] | search->outranking[job];
        if (!(placed >> job & 1) && (ahead & ~placed) == 0) {
            shadow_price next = price;
            shadow_run(world, &next, job, placed == 0);
            try_all(search, placed | 1U << job, next);
        }
    }
    if (placed + 1 == 1U << world->waiting_count) {
        sqb_crane_park(&price.end, world->setup.crane);
        search->best = shadow_is_better(world, &price, &search->best) ? price : search->best;
    }
}

static shadow_price best_price(const shadow *world) {
    exhaustion search = {.world = world, .best = {.end = {.lateness = INT64_MAX}}};
    shadow_rules(world, search.predecessors, search.outranking);
    try_all(&search, 0, (shadow_price){.end = shadow_origin(world)});
    return search.best;
}

static shadow_price price_of_plan(const shadow *world) {
    const sqb_result plan = sqb_planner_best(world->planner);
    shadow_price price = {.end = shadow_origin(world)};
    for (uint32_t i = 0; i < plan.length; i++) {
        const uint32_t id = sqb_planner_job(world->planner, plan.order[i])->id;
        shadow_run(world, &price, shadow_age_of(world, id), i == 0);
    }
    sqb_crane_park(&price.end, world->setup.crane);
    return price;
}

static uint32_t draw(void *random, uint32_t limit) {
    return sqb_random_below(random, limit);
}

/* A due time may also belong to another epoch than its release. */
static void give_times(shadow *world, const trial_kind *kind) {
    const uint32_t due_in_four = shadow_choose(world, 5);
    for (uint32_t age = 0; age < world->waiting_count; age++) {
        sqb_crane_job *job = &world->waiting[age].job;
        int64_t epoch = kind->epochs[shadow_choose(world, COUNT_OF(kind->epochs))];
        job->release = epoch + (shadow_choose(world, 2) != 0 ? shadow_choose(world, 200000) : 0);
        if (shadow_choose(world, 8) == 0) {
            epoch = kind->epochs[shadow_choose(world, COUNT_OF(kind->epochs))];
        }
        job->due = epoch + 60000 + shadow_choose(world, 300000);
        job->due = shadow_choose(world, 4) < due_in_four ? job->due : 0;
        assert_int_equal(sqb_planner_update(world->planner, job), SQB_OK);
    }
}

/* No bound on the way may pass the best plan, and the search must end with that. Returns whether
 * it is late. */
static bool expect_best_plan(const shadow *world) {
    const shadow_price wanted = best_price(world);
    const int64_t cost = shadow_cost(world, &wanted.end);
    const bool is_late = wanted.end.lateness != 0;
    for (uint32_t work = 0; work < WORK && !sqb_planner_finished(world->planner); work += 100) {
        assert_int_equal(sqb_planner_step(world->planner, 100), SQB_OK);
        assert_true(is_late || sqb_planner_best(world->planner).lower_bound <= cost);
    }
    assert_true(sqb_planner_finished(world->planner));
    const shadow_price found = price_of_plan(world);
    const sqb_result best = sqb_planner_best(world->planner);
    assert_false(shadow_is_better(world, &wanted, &found));
    assert_int_equal(best.lateness, wanted.end.lateness);
    assert_int_equal(best.cost, shadow_cost(world, &found.end));
    if (is_late || world->setup.first_move_extra == 0) {
        assert_int_equal(best.status, is_late ? SQB_LATE : SQB_OPTIMAL);
    }
    return is_late;
}

/* Each list is planned again after the clock has gone on, and after it has gone back. */
static void try_lists(trial_kind kind) {
    static const int64_t readings[] = {20000, 50000, 0};
    uint32_t late = 0;
    for (uint32_t seed = 0; seed < LISTS; seed++) {
        sqb_random random = {seed};
        shadow world = {
            .choose = draw, .context = &random, .setup = shadow_setup(seed % 3 == 0, 0)};
        world.setup.first_move_extra = kind.first_move_extra;
        world.setup.minimises_finish = kind.minimises_finish;
        shadow_start(&world, arena, sizeof arena);
        while (world.waiting_count < seed % (MOST_JOBS + 1)) {
            shadow_add(&world);
        }
        give_times(&world, &kind);
        for (size_t i = 0; i < COUNT_OF(readings); i++) {
            world.now = readings[i];
            assert_int_equal(sqb_planner_set_time(world.planner, world.now), SQB_OK);
            late += expect_best_plan(&world);
        }
    }
    assert_in_range(late, LISTS / 4, LISTS * COUNT_OF(readings) - LISTS);
}

TEST(the_least_working_time) {
    try_lists((trial_kind){0});
}

TEST(the_first_move_counts_extra_but_makes_no_job_late) {
    try_lists((trial_kind){.first_move_extra = 100});
    try_lists((trial_kind){.first_move_extra = UINT8_MAX, .epochs = {0, 0, 0, FAR}});
}

TEST(times_far_ahead) {
    try_lists((trial_kind){.epochs = {FAR, FAR, FAR, FAR}});
}

TEST(times_near_and_far) {
    try_lists((trial_kind){.epochs = {0, FAR / 2, FAR, FARTHEST}});
    try_lists((trial_kind){.epochs = {0, 500000, FARTHEST, FARTHEST + 700000}});
}

TEST(the_earliest_finish) {
    try_lists((trial_kind){.minimises_finish = true});
    try_lists((trial_kind){.minimises_finish = true, .epochs = {0, 0, FAR, FARTHEST}});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_working_time),
        cmocka_unit_test(the_first_move_counts_extra_but_makes_no_job_late),
        cmocka_unit_test(times_far_ahead),
        cmocka_unit_test(times_near_and_far),
        cmocka_unit_test(the_earliest_finish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
