/* Seeded shifts in small racks that are nearly or wholly full, with every mishap. SEQBEAM_EVENTS
 * sets how many events there are, and SEQBEAM_SEED the seed of the first shift. */
#include "stock/events.h"
#include "support/testing.h"

#define DEFAULT_EVENTS 48000U

static const struct {
    uint32_t per_cent;
    void (*happen)(trial *self);
} events[] = {{48, go_on},       {20, add_job},          {3, run_calmly},     {4, take_the_helm},
              {3, cancel_job},   {4, update_job},        {3, try_again},      {2, hold_a_place},
              {3, free_a_place}, {3, correct_the_stock}, {2, abort_any_stop}, {3, lose_power},
              {2, let_time_pass}};

static void have_an_event(trial *self) {
    uint32_t kind = 0;
    for (uint32_t share = dice_below(&self->luck, 100); share >= events[kind].per_cent; kind++) {
        share -= events[kind].per_cent;
    }
    if (events[kind].happen != go_on) {
        self->fruitless_stops = 0;
    }
    events[kind].happen(self);
    audit_planner(self);
    self->reached->crowded_events += count_empty_slots(self) <= (slot_count(&self->crane) + 9) / 10;
}

/* The host withdraws what is left and empties the rack. No load may then stay on a fork. */
static void clear_up(trial *self) {
    while (self->hold_count != 0) {
        free_a_place(self);
    }
    let_time_pass(self);
    self->fruitless_stops = 0;
    run_calmly(self);
    withdraw_everything(self);
    self->fruitless_stops = 0;
    run_calmly(self);
    trial_expect(self,
                 !ledger_is_fork_loaded(&self->jobs, 1) && !ledger_is_fork_loaded(&self->jobs, 2),
                 "a load stays on a fork in an empty rack");
}

static void run_shift(uint32_t seed, tally *reached) {
    trial self;
    trial_open(&self, seed, reached);
    for (; self.event < EVENTS_A_SHIFT; self.event++) {
        have_an_event(&self);
    }
    clear_up(&self);
    guarded_close(&self.arena);
    reached->delivered += self.jobs.totals.delivered;
    reached->relocations += self.jobs.totals.relocations;
    reached->shared_operations += self.jobs.totals.shared_operations;
}

TEST(no_load_is_lost_and_nothing_loops_or_stalls) {
    const uint32_t shifts = setting("SEQBEAM_EVENTS", DEFAULT_EVENTS) / EVENTS_A_SHIFT;
    tally reached = {0};
    for (uint32_t shift = 0; shift < shifts; shift++) {
        run_shift(setting("SEQBEAM_SEED", 0) + shift, &reached);
    }
    print_message("%u shifts, %u events in a crowded rack: %u jobs done, %u relocations, %u "
                  "operations that shared a stop, "
                  "%u waits, %u jobs refused, %u stops dictated, %u bin errors and "
                  "%u cancellations in a relocation, %u restores in mid-stop\n",
                  shifts, reached.crowded_events, reached.delivered, reached.relocations,
                  reached.shared_operations, reached.waits, reached.refusals,
                  reached.dictated_stops, reached.failed_relocations,
                  reached.cancelled_in_relocation, reached.restores_in_mid_stop);
    /* The events reached what they are meant to test. */
    assert_true(reached.crowded_events > shifts * EVENTS_A_SHIFT / 2);
    assert_true(reached.delivered > 1500 && reached.relocations > 200);
    assert_true(reached.shared_operations > 50 && reached.waits > 1000);
    assert_true(reached.refusals > 40 && reached.dictated_stops > 100);
    assert_true(reached.failed_relocations > 10 && reached.cancelled_in_relocation > 0);
    assert_true(reached.restores_in_mid_stop > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_load_is_lost_and_nothing_loops_or_stalls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
