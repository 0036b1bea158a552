/* The ledger and its objections are what catches a wrong stop in a simulated shift, so each
 * objection is provoked. */
#include "simulator/carriage.h"
#include "simulator/objections.h"
#include "simulator/placing.h"
#include "support/testing.h"

#include <string.h>

#define STATION ((sqb_location){.side = SQB_STATION})
#define FRONT(column) ((sqb_location){SQB_LEFT, 1, column, 1, 0})
#define REAR(column) ((sqb_location){SQB_LEFT, 2, column, 1, 0})

#define RELOCATION NO_JOB

static const sqb_crane crane = {.travel = {1000, 1000, 0},
                                .hoist = {1000, 1000, 0},
                                .fork_time = 2000,
                                .rear_fork_time = 3000,
                                .columns = 4,
                                .levels = 1,
                                .depth = 2,
                                .first_slot = {1000, 0},
                                .pitch = {500, 500},
                                .station_count = 1,
                                .stations = (const sqb_point[]){{0, 0}},
                                .forks = 2,
                                .fork_pitch = 500,
                                .is_twin_station = (const bool[]){true},
                                .zone_count = 1,
                                .zones = (const sqb_zone[]){{3, 4, 1, 1}}};

/* Each job's load has the job's number. */
enum {
    FIRST_STORE = 1, /* to the rear of column 3 */
    SECOND_STORE,    /* to the zone of columns 3 and 4 */
    RETRIEVAL,       /* from the rear of column 2; released at 50 */
    FOLLOWER         /* from its front, after the retrieval, which follows the first store */
};

static ledger jobs;
static int64_t now;

static int open_four_jobs(void **state) {
    static entry entries[FOLLOWER];
    static uint32_t loads[16];
    const order orders[] = {
        {.job = {FIRST_STORE, STATION, REAR(3)}},
        {.job = {SECOND_STORE, STATION, sqb_in_zone(1)}},
        {.job = {RETRIEVAL, REAR(2), STATION, .release = 50}, .after = FIRST_STORE},
        {.job = {FOLLOWER, FRONT(2), STATION}, .after = RETRIEVAL},
    };
    (void)state;
    memset(loads, 0, sizeof loads);
    jobs = (ledger){.rack = {&crane, loads}, .entries = entries, .capacity = FOLLOWER};
    now = 0;
    for (uint32_t i = 0; i < jobs.capacity; i++) {
        order admitted = orders[i];
        admitted.load = admitted.job.id;
        ledger_open(&jobs, &admitted);
        shelves_set(&jobs.rack, admitted.job.from, admitted.load);
    }
    return 0;
}

static sqb_stop one(uint8_t action, uint32_t job, sqb_location place, uint8_t fork) {
    return (sqb_stop){.position = carriage_position_for(&crane, place, fork),
                      .operation_count = 1,
                      .operations = {{job, place, action, fork, job == RELOCATION}}};
}

static sqb_stop pick(uint32_t job, sqb_location place, uint8_t fork) {
    return one(SQB_ACTION_PICK, job, place, fork);
}

static sqb_stop drop(uint32_t job, sqb_location place, uint8_t fork) {
    return one(SQB_ACTION_DROP, job, place, fork);
}

static sqb_stop both(sqb_stop first, sqb_stop second) {
    first.operations[first.operation_count++] = second.operations[0];
    return first;
}

static void objects(sqb_stop stop, const char *objection) {
    assert_non_null(objection_to_stop(&jobs, &stop, now));
    assert_string_equal(objection_to_stop(&jobs, &stop, now), objection);
}

static void book(sqb_stop stop, uint8_t outcome) {
    assert_null(objection_to_stop(&jobs, &stop, now));
    ledger_begin_stop(&jobs, &stop);
    ledger_end_stop(&jobs, (const uint8_t[]){outcome, outcome}, now);
}

TEST(a_job_is_done_once_and_in_its_turn) {
    objects(pick(FIRST_STORE, FRONT(2), 1), "the load is not there");
    objects(pick(SECOND_STORE, STATION, 1), "another load is ahead on the conveyor");
    objects(drop(FIRST_STORE, REAR(3), 1), "the fork does not carry that load");
    objects(pick(FIRST_STORE, STATION, 3), "there is no such fork or place");

    book(pick(FIRST_STORE, STATION, 1), SQB_AS_PLANNED);
    objects(pick(FIRST_STORE, STATION, 2), "the load is not there");
    objects(pick(SECOND_STORE, STATION, 1), "the fork is loaded");
    objects(drop(FIRST_STORE, STATION, 1), "the load belongs elsewhere");

    book(drop(FIRST_STORE, REAR(3), 1), SQB_BIN_OCCUPIED);
    assert_int_equal(jobs.totals.delivered, 0);
    objects(drop(FIRST_STORE, REAR(3), 1), "the slot is full");
    ledger_correct(&jobs, REAR(3), false);
    book(drop(FIRST_STORE, REAR(3), 1), SQB_AS_PLANNED);
    assert_int_equal(jobs.totals.delivered, 1);
    objects(drop(FIRST_STORE, REAR(4), 1), "the job is not open");
}

TEST(a_sequence_outlives_its_middle) {
    ledger_withdraw(&jobs, RETRIEVAL);
    book(pick(FOLLOWER, FRONT(2), 1), SQB_AS_PLANNED);
    objects(drop(FOLLOWER, STATION, 1), "another job must be delivered first");
}

TEST(two_forks_share_a_stop_only_where_both_fit) {
    const char *const clash = "two operations share a fork, a lane or a job";
    objects(both(pick(FIRST_STORE, STATION, 1), pick(SECOND_STORE, STATION, 1)), clash);
    objects(both(pick(FIRST_STORE, STATION, 1), pick(FIRST_STORE, STATION, 2)), clash);
    objects(both(pick(SECOND_STORE, STATION, 1), pick(FIRST_STORE, STATION, 2)),
            "another load is ahead on the conveyor");
    book(both(pick(FIRST_STORE, STATION, 1), pick(SECOND_STORE, STATION, 2)), SQB_AS_PLANNED);

    objects(drop(SECOND_STORE, REAR(1), 2), "the load belongs elsewhere");
    objects(both(drop(FIRST_STORE, REAR(3), 1), drop(SECOND_STORE, FRONT(3), 2)), clash);
    const sqb_location opposite = {SQB_RIGHT, 1, 3, 1, 0};
    objects(both(drop(FIRST_STORE, REAR(3), 1), drop(SECOND_STORE, opposite, 2)),
            "the fork does not stand at that place");
    const sqb_stop side_by_side =
        both(drop(SECOND_STORE, FRONT(4), 2), drop(FIRST_STORE, REAR(3), 1));
    assert_int_equal(carriage_time_for(&(carriage){&crane, {2000, 0}}, &side_by_side), 3000);
    book(side_by_side, SQB_AS_PLANNED);
    assert_int_equal(jobs.totals.shared_operations, 4);
    assert_int_equal(load_at(&jobs.rack, FRONT(4)), SECOND_STORE);
}

TEST(a_job_follows_its_load) {
    objects(pick(RETRIEVAL, REAR(2), 1), "a load stands in front");
    objects(pick(RELOCATION, FRONT(1), 1), "there is no load to relocate");
    objects(drop(RELOCATION, FRONT(1), 1), "the fork does not carry that load");

    book(pick(RELOCATION, FRONT(2), 1), SQB_AS_PLANNED);
    objects(pick(FOLLOWER, FRONT(2), 2), "the slot does not hold the job's load");
    objects(pick(RETRIEVAL, REAR(2), 2), "the job is not released");
    objects(drop(RELOCATION, STATION, 1), "a relocation must end in a slot");

    book(drop(RELOCATION, REAR(1), 1), SQB_AS_PLANNED);
    assert_int_equal(jobs.totals.relocations, 1);
    objects(pick(FOLLOWER, FRONT(2), 1), "the load is not there");
    book(pick(FOLLOWER, REAR(1), 1), SQB_AS_PLANNED);
}

TEST(an_open_slot_hides_nothing) {
    assert_true(ledger_is_open(&jobs, REAR(1)));
    assert_false(ledger_is_open(&jobs, FRONT(1)));
    assert_false(ledger_is_open(&jobs, REAR(3)));
    book(pick(RELOCATION, FRONT(2), 1), SQB_AS_PLANNED);
    ledger_withdraw(&jobs, FOLLOWER);
    assert_false(ledger_is_open(&jobs, FRONT(2)));
    ledger_withdraw(&jobs, RETRIEVAL);
    assert_true(ledger_is_open(&jobs, FRONT(2)));
}

static placement place_retrieval(uint32_t load, sqb_location *from) {
    order wanted = {.job = {.from = FRONT(1), .to = STATION}, .load = load};
    const placement found = place_order(&wanted, &jobs, &(dice){0});
    *from = wanted.job.from;
    return found;
}

TEST(an_order_finds_its_load) {
    sqb_location from;
    assert_int_equal(place_retrieval(FIRST_STORE, &from), PLACED);
    assert_true(is_same_place(from, REAR(3)));
    assert_int_equal(place_retrieval(SECOND_STORE, &from), NOT_YET);
    ledger_withdraw(&jobs, SECOND_STORE);
    assert_int_equal(place_retrieval(SECOND_STORE, &from), LOAD_IS_GONE);

    ledger_withdraw(&jobs, FOLLOWER);
    book(pick(RELOCATION, FRONT(2), 1), SQB_AS_PLANNED);
    assert_int_equal(place_retrieval(FOLLOWER, &from), NOT_YET);
    book(drop(RELOCATION, REAR(4), 1), SQB_AS_PLANNED);
    assert_int_equal(place_retrieval(FOLLOWER, &from), PLACED);
    assert_true(is_same_place(from, REAR(4)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_job_is_done_once_and_in_its_turn, open_four_jobs),
        cmocka_unit_test_setup(a_sequence_outlives_its_middle, open_four_jobs),
        cmocka_unit_test_setup(two_forks_share_a_stop_only_where_both_fit, open_four_jobs),
        cmocka_unit_test_setup(a_job_follows_its_load, open_four_jobs),
        cmocka_unit_test_setup(an_open_slot_hides_nothing, open_four_jobs),
        cmocka_unit_test_setup(an_order_finds_its_load, open_four_jobs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
