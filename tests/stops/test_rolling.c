/* What the search over stops advises. */
#include "base/random.h"
#include "stops/stop_planner.h"
#include "support/letters.h"

#define MOST_JOBS 24U

static uint8_t arena[16 * 1024];

/* Each job has a column of its own, so only the conveyor orders them. */
static sqb_planner *start_list(uint32_t seed, uint32_t jobs, uint8_t haste) {
    static sqb_crane crane;
    sqb_planner_setup setup = shadow_setup(false, 0);
    crane = *setup.crane;
    crane.columns = 4 * MOST_JOBS;
    crane.levels = 10;
    crane.pitch = (sqb_point){700, 1500};
    setup.crane = &crane;
    setup.capacity = MOST_JOBS;
    setup.haste = haste;
    sqb_planner *planner = NULL;
    assert_int_equal(
        sqb_planner_start_with(&planner, arena, sizeof arena, &setup, &sqb_search_stops), SQB_OK);
    sqb_random random = {seed};
    for (uint32_t id = 0; id < jobs; id++) {
        sqb_location slot = {.side = SQB_LEFT};
        slot.column = (uint16_t)(1 + id + MOST_JOBS * sqb_random_below(&random, 4));
        slot.level = (uint16_t)(1 + sqb_random_below(&random, crane.levels));
        const bool is_store = sqb_random_one_in(&random, 2);
        add(planner, (char)id, is_store ? in : slot, is_store ? slot : out);
    }
    return planner;
}

/* The least score of the rest of a path. Stores keep their order. */
/* NOLINTNEXTLINE(misc-no-recursion): an oracle should be obvious. */
static int32_t least_score(const sqb_stop_planner *stops, uint32_t done, uint32_t allowed,
                           sqb_point position, uint32_t discount) {
    const sqb_aisle *aisle = &stops->planner.aisle;
    int32_t least = done + 1 == 1U << aisle->queue.waiting ? 0 : INT32_MAX;
    const uint32_t at_drop = discount * SQB_DISCOUNT >> SQB_DISCOUNT_BITS;
    const uint32_t at_next_pick = at_drop * SQB_DISCOUNT >> SQB_DISCOUNT_BITS;
    bool has_met_store = false;
    for (uint32_t id = 0; id < aisle->queue.waiting; id++) {
        const sqb_queued *queued = &aisle->queue.jobs[sqb_queue_find(&aisle->queue, id)];
        const bool is_behind = sqb_is_store(&queued->job) && has_met_store;
        has_met_store |= sqb_is_store(&queued->job) && !(done >> id & 1);
        if (!(done >> id & 1) && !is_behind && (allowed >> id & 1)) {
            const sqb_point from = sqb_location_point(aisle->motion.crane, &queued->job.from);
            const sqb_point to = sqb_location_point(aisle->motion.crane, &queued->job.to);
            const int32_t cost = (int32_t)sqb_motion_time(&aisle->motion, position, from) -
                                 sqb_worth_of(&stops->search.scoring.weights, queued, 0);
            const int32_t score = sqb_discounted(cost, discount) +
                                  least_score(stops, done | 1U << id, UINT32_MAX, to, at_next_pick);
            least = score < least ? score : least;
        }
    }
    return least;
}

TEST(the_advice_for_a_short_list_begins_its_best_path) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        sqb_planner *planner = start_list(seed, 1 + seed % 5, 0);
        const sqb_stop_planner *stops = (sqb_stop_planner *)planner;
        assert_int_equal(sqb_planner_step(planner, UINT64_MAX), SQB_OK);
        assert_true(sqb_planner_finished(planner) && stops->search.advice_count != 0);
        const uint32_t advised = sqb_planner_job(planner, stops->search.advice[0].job)->id;
        const sqb_point start = planner->aisle.position;
        assert_int_equal(least_score(stops, 0, 1U << advised, start, SQB_NO_DISCOUNT),
                         least_score(stops, 0, UINT32_MAX, start, SQB_NO_DISCOUNT));
        expect_stop(planner, (char)advised, SQB_ACTION_PICK);
    }
}

/* Works a list off, with so many slices of work in each stop. Returns the time that it drove. */
static uint32_t work_off(sqb_planner *planner, uint32_t slices, uint32_t units, uint32_t *digest) {
    uint32_t time = 0;
    while (sqb_planner_best(planner).length != 0) {
        sqb_stop stop;
        assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
        time += sqb_motion_time(&planner->aisle.motion, planner->aisle.position, stop.position);
        *digest = sqb_mix(*digest + stop.operations[0].job);
        for (uint32_t slice = 0; slice < slices; slice++) {
            assert_int_equal(sqb_planner_step(planner, units), SQB_OK);
        }
        assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
    }
    return time;
}

TEST(work_shortens_the_travel_however_it_is_sliced) {
    uint32_t without = 0;
    uint32_t with = 0;
    for (uint32_t seed = 0; seed < 8; seed++) {
        uint32_t digests[3] = {0};
        without += work_off(start_list(seed, MOST_JOBS, 0), 0, 0, &digests[0]);
        with += work_off(start_list(seed, MOST_JOBS, 0), 1, 12000, &digests[1]);
        work_off(start_list(seed, MOST_JOBS, 0), 1000, 12, &digests[2]);
        assert_int_equal(digests[1], digests[2]);
    }
    assert_true(with < without);
}

TEST(more_haste_brings_a_due_job_further_forward) {
    uint32_t places[SQB_MAX_HASTE + 1] = {0};
    for (uint8_t haste = 1; haste <= SQB_MAX_HASTE; haste++) {
        sqb_planner *planner = start_list(1, MOST_JOBS - 1, haste);
        const sqb_crane_job due = {'d', {SQB_RIGHT, 1, 4 * MOST_JOBS, 10, 0}, out, .due = 280000};
        assert_int_equal(sqb_planner_add(planner, &due, NULL, 0), SQB_OK);
        for (sqb_stop stop = {0}; stop.operations[0].job != 'd'; places[haste]++) {
            assert_int_equal(sqb_planner_step(planner, 3000), SQB_OK);
            assert_int_equal(sqb_planner_next_stop(planner, &stop), SQB_OK);
            assert_int_equal(sqb_planner_stop_done(planner, NULL), SQB_OK);
        }
    }
    assert_true(places[SQB_MAX_HASTE] <= places[SQB_DEFAULT_HASTE]);
    assert_true(places[SQB_DEFAULT_HASTE] < places[3] && places[3] < places[1]);
}

TEST(a_ticking_clock_wakes_the_search_only_once_it_has_moved_by_a_trip) {
    sqb_planner *planner = start_list(1, 5, 0);
    const uint32_t trip = ((sqb_stop_planner *)planner)->search.scoring.weights.trip;
    assert_int_equal(sqb_planner_step(planner, UINT64_MAX), SQB_OK);
    assert_int_equal(sqb_planner_set_time(planner, trip), SQB_OK);
    assert_true(sqb_planner_finished(planner));
    assert_int_equal(sqb_planner_set_time(planner, trip + 1), SQB_OK);
    assert_false(sqb_planner_finished(planner));
}

TEST(a_refused_pick_leaves_the_search_where_it_was) {
    sqb_planner *planner = start_list(1, MOST_JOBS, 0);
    const sqb_rolling *search = &((sqb_stop_planner *)planner)->search;
    const sqb_crane_job *job = sqb_planner_job(planner, sqb_planner_best(planner).order[0]);
    assert_int_equal(sqb_planner_hold(planner, job->to), SQB_OK);
    assert_int_equal(sqb_planner_step(planner, 200), SQB_OK);
    const sqb_rolling_phase phase = search->phase;
    assert_true(phase != SQB_ROLLING_RANK && phase != SQB_ROLLING_REST);
    assert_int_equal(sqb_planner_stop_for(planner, job->id, &(sqb_stop){0}), SQB_ERROR_NOT_READY);
    assert_int_equal(search->phase, phase);
}

static uint32_t for_ever(const void *context, sqb_point from, sqb_point to) {
    return from.x != to.x ? *(const uint32_t *)context : 0;
}

TEST(the_slowest_and_the_quickest_crane_get_through_their_jobs) {
    static const sqb_point stations[] = {{0, 0}, {1, 0}, {2, 0}};
    static const uint32_t times[] = {0, UINT32_MAX};
    for (uint32_t kind = 0; kind < 4; kind++) {
        const sqb_crane crane = {.move = for_ever,
                                 .move_context = &times[kind % 2],
                                 .fork_time = kind % 2 * SQB_MAX_DURATION,
                                 .columns = kind / 2,
                                 .levels = 1,
                                 .stations = stations,
                                 .station_count = 3};
        const sqb_planner_setup setup = {.crane = &crane, .capacity = 12, .haste = SQB_MAX_HASTE};
        sqb_planner *planner = NULL;
        assert_int_equal(
            sqb_planner_start_with(&planner, arena, sizeof arena, &setup, &sqb_search_stops),
            SQB_OK);
        for (uint16_t id = 0; id < 12; id++) {
            const sqb_crane_job job = {id,
                                       {.station = id % 3},
                                       {.station = id / 4},
                                       .due = id % 2 != 0 ? SQB_MAX_TIME : id};
            assert_int_equal(sqb_planner_add(planner, &job, NULL, 0), SQB_OK);
        }
        work_off(planner, 1, 2000, &(uint32_t){0});
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_advice_for_a_short_list_begins_its_best_path),
        cmocka_unit_test(work_shortens_the_travel_however_it_is_sliced),
        cmocka_unit_test(more_haste_brings_a_due_job_further_forward),
        cmocka_unit_test(a_ticking_clock_wakes_the_search_only_once_it_has_moved_by_a_trip),
        cmocka_unit_test(a_refused_pick_leaves_the_search_where_it_was),
        cmocka_unit_test(the_slowest_and_the_quickest_crane_get_through_their_jobs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
