/* The audit at the end of a shift, and what is printed of it. */
#include "board.h"
#include "plant/plant.h"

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
    [STOCK_CORRECTED] = " slots filled or emptied by hand",
};

static void print_figure(const char *before, int64_t value, const char *after) {
    board_print(before);
    board_print_number(value);
    board_print(after);
}

static mishap end_of_mishaps(void) {
    return has_stock(&aisle.jobs.rack) ? MISHAP_COUNT : STOCK_CORRECTED;
}

static void print_figures(void) {
    const figures *totals = &aisle.jobs.totals;
    print_figure("A shift of ", aisle.orders, " orders, with\n");
    for (mishap kind = STATION_HELD; kind < end_of_mishaps(); kind++) {
        print_figure("  ", aisle.mishaps[kind], mishap_names[kind]);
        board_print("\n");
    }
    print_figure("", totals->delivered, " jobs delivered");
    print_figure(", ", totals->late, " of them late");
    print_figure("; mean time ", totals->total_time / totals->delivered / SECOND, " s");
    print_figure(", worst ", totals->worst_time / SECOND, " s\n");
    if (has_stock(&aisle.jobs.rack)) {
        print_figure("", totals->relocations, " relocations");
        print_figure("; ", totals->shared_operations / 2, " stops with both forks at work\n");
    }
    print_figure("", aisle.stops, " stops");
    print_figure(", with the digest ", aisle.digest, "\n");
}

/* No job is open, and no slot held. */
static uint32_t count_room(uint16_t zone) {
    uint32_t room = 0;
    for (uint32_t index = 0; index < slot_count(aisle.crane); index++) {
        const sqb_location slot = slot_of_index(aisle.crane, index);
        room += is_in_zone(aisle.crane, slot, zone) && load_at(&aisle.jobs.rack, slot) == NO_LOAD &&
                !is_buried(&aisle.jobs.rack, slot);
    }
    return room;
}

static const char *audit_stock(void) {
    for (uint16_t zone = SQB_WHOLE_RACK; zone <= aisle.crane->zone_count; zone++) {
        if (aisle.room[zone] != count_room(zone)) {
            return "the room that the host is shown is not that of the books";
        }
    }
    const figures *totals = &aisle.jobs.totals;
    return totals->relocations == 0 || totals->shared_operations == 0
               ? "no load was relocated or no stop shared, so the shift proves too little"
               : NULL;
}

/* What is wrong with a shift that ran to its end, or NULL. */
static const char *audit(void) {
    if (aisle.reported_deliveries + aisle.withdrawals != aisle.orders) {
        return "the host has not heard of each delivery once";
    }
    for (mishap kind = STATION_HELD; kind < end_of_mishaps(); kind++) {
        if (aisle.mishaps[kind] == 0) {
            return "a kind of mishap never happened, so the shift proves too little";
        }
    }
    return has_stock(&aisle.jobs.rack) ? audit_stock() : NULL;
}

bool record_print(void) {
    const char *fault = aisle.fault != NULL ? aisle.fault : audit();
    if (fault != NULL) {
        print_figure("Fault in second ", aisle.now / SECOND, ": ");
        board_print(fault);
        board_print("\n");
        return false;
    }
    print_figures();
    return true;
}
