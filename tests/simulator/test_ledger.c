/* The ledger is what catches a wrong stop in a simulated shift, so each objection is provoked. */
#include "simulator/ledger.h"
#include "support/testing.h"

static const sqb_location station = {.side = SQB_STATION};
static const sqb_location slot = {.side = SQB_LEFT, .column = 2, .level = 3};

enum {
    FIRST_STORE = 1,
    SECOND_STORE,
    RETRIEVAL, /* released at 50 */
    FOLLOWER   /* of the retrieval, which follows the first store */
};

static ledger four_jobs(entry *entries) {
    const order orders[] = {
        {.job = {.id = FIRST_STORE, .from = station, .to = slot}},
        {.job = {.id = SECOND_STORE, .from = station, .to = slot}},
        {.job = {.id = RETRIEVAL, .from = slot, .to = station, .release = 50},
         .after = FIRST_STORE},
        {.job = {.id = FOLLOWER, .from = slot, .to = station}, .after = RETRIEVAL},
    };
    ledger jobs = {.entries = entries, .capacity = FOLLOWER};
    for (uint32_t i = 0; i < jobs.capacity; i++) {
        ledger_open(&jobs, &orders[i]);
    }
    return jobs;
}

static const sqb_operation *operation(uint8_t action, uint32_t job, sqb_location place) {
    static sqb_operation made;
    made = (sqb_operation){.job = job, .place = place, .action = action, .fork = 1};
    return &made;
}

static void objects(const ledger *jobs, const sqb_operation *asked, const char *objection) {
    assert_non_null(ledger_objection(jobs, asked, 0));
    assert_string_equal(ledger_objection(jobs, asked, 0), objection);
}

static void book(ledger *jobs, const sqb_operation *asked, uint8_t outcome) {
    assert_null(ledger_objection(jobs, asked, 0));
    ledger_book(jobs, asked, outcome, 0);
}

TEST(a_job_is_done_once_and_in_its_turn) {
    entry entries[FOLLOWER];
    ledger jobs = four_jobs(entries);
    objects(&jobs, operation(SQB_ACTION_PICK, FIRST_STORE, slot), "the load is not there");
    objects(&jobs, operation(SQB_ACTION_PICK, RETRIEVAL, slot), "the job is not released");
    objects(&jobs, operation(SQB_ACTION_PICK, SECOND_STORE, station),
            "another load is ahead on the conveyor");
    objects(&jobs, operation(SQB_ACTION_DROP, FIRST_STORE, slot),
            "the fork does not carry that load");

    book(&jobs, operation(SQB_ACTION_PICK, FIRST_STORE, station), SQB_AS_PLANNED);
    objects(&jobs, operation(SQB_ACTION_PICK, FIRST_STORE, station), "the load is not there");
    objects(&jobs, operation(SQB_ACTION_PICK, SECOND_STORE, station), "the fork is loaded");
    objects(&jobs, operation(SQB_ACTION_DROP, FIRST_STORE, station), "the load belongs elsewhere");

    book(&jobs, operation(SQB_ACTION_DROP, FIRST_STORE, slot), SQB_BIN_OCCUPIED);
    assert_int_equal(jobs.totals.delivered, 0);
    book(&jobs, operation(SQB_ACTION_DROP, FIRST_STORE, slot), SQB_AS_PLANNED);
    assert_int_equal(jobs.totals.delivered, 1);
    objects(&jobs, operation(SQB_ACTION_DROP, FIRST_STORE, slot), "the job is not open");
}

TEST(a_sequence_outlives_its_middle) {
    entry entries[FOLLOWER];
    ledger jobs = four_jobs(entries);
    ledger_withdraw(&jobs, RETRIEVAL);
    book(&jobs, operation(SQB_ACTION_PICK, FOLLOWER, slot), SQB_AS_PLANNED);
    objects(&jobs, operation(SQB_ACTION_DROP, FOLLOWER, station),
            "another job must be delivered first");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_is_done_once_and_in_its_turn),
        cmocka_unit_test(a_sequence_outlives_its_middle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
