/* Runs the controller of firmware/ through one shift of the simulated plant/, with every kind of
 * mishap, and prints what became of the jobs. The output is the same on every target.
 *
 * To see how the library is used, read firmware/controller.c. */
#include "board.h"
#include "plant/plant.h"
#include "warehouse.h"

#define SHIFT_HOURS 8U
#define ORDERS_AN_HOUR 65U

static const char *const mishap_names[MISHAP_COUNT] = {
    [STATION_HELD] = " stations held",
    [SLOT_HELD] = " slots held",
    [BIN_EMPTY] = " bins empty",
    [BIN_OCCUPIED] = " bins occupied",
    [STOP_ABORTED] = " stops aborted",
    [JOB_CANCELLED] = " jobs cancelled",
    [PRIORITY_RAISED] = " priorities raised",
    [LOADED_IN_SEQUENCE] = " retrievals in a loading sequence",
    [POWER_LOST_IN_MID_STOP] = " power losses in mid-stop",
    [POWER_LOST_AFTER_SAVING] = " power losses just after a save",
    [COPY_TORN_IN_MID_STOP] = " power losses that tore a copy, in mid-stop",
    [COPY_TORN_BETWEEN_STOPS] = " power losses that tore a copy, between stops",
};

static void print_figure(const char *before, int64_t value, const char *after) {
    board_print(before);
    board_print_number(value);
    board_print(after);
}

static void print_record(void) {
    const figures *totals = &aisle.jobs.totals;
    print_figure("A shift of ", aisle.orders, " orders, with\n");
    for (mishap kind = STATION_HELD; kind < MISHAP_COUNT; kind++) {
        print_figure("  ", aisle.mishaps[kind], mishap_names[kind]);
        board_print("\n");
    }
    print_figure("", totals->delivered, " jobs delivered");
    print_figure(", ", totals->late, " of them late");
    print_figure("; mean time ", totals->total_time / totals->delivered / SECOND, " s");
    print_figure(", worst ", totals->worst_time / SECOND, " s\n");
    print_figure("", aisle.stops, " stops");
    print_figure(", with the digest ", aisle.digest, "\n");
}

/* What is wrong with a shift that ran to its end, or NULL. */
static const char *audit(void) {
    const uint32_t withdrawn = aisle.mishaps[JOB_CANCELLED] + aisle.mishaps[BIN_EMPTY];
    if (aisle.reported_deliveries + withdrawn != aisle.orders) {
        return "the host has not heard of each delivery once";
    }
    for (mishap kind = STATION_HELD; kind < MISHAP_COUNT; kind++) {
        if (aisle.mishaps[kind] == 0) {
            return "a kind of mishap never happened, so the shift proves too little";
        }
    }
    return NULL;
}

int main(void) {
    static const uint16_t inputs[] = {INBOUND};
    static const uint16_t outputs[] = {OUTBOUND, PICKING};
    sqb_crane crane = warehouse_crane;
    crane.park = &crane.stations[INBOUND];
    const traffic orders = {.crane = &crane,
                            .mean_gap = HOUR / ORDERS_AN_HOUR,
                            .mix = {.stores = 45, .retrievals = 45, .moves = 10},
                            .inputs = {inputs, sizeof inputs / sizeof *inputs},
                            .outputs = {outputs, sizeof outputs / sizeof *outputs},
                            .least_notice = 600 * SECOND,
                            .most_notice = 1800 * SECOND};
    plant_run(&orders, SHIFT_HOURS);
    const char *fault = aisle.fault != NULL ? aisle.fault : audit();
    if (fault != NULL) {
        print_figure("Fault in second ", aisle.now / SECOND, ": ");
        board_print(fault);
        board_print("\n");
        return 1;
    }
    print_record();
    return 0;
}
