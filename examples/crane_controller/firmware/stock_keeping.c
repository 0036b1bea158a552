/* The three calls of stock.h. */
#include "firmware/stock_keeping.h"

sqb_error stock_take_in(sqb_planner *planner) {
    sqb_error error = SQB_OK;
    sqb_location slot;
    while (error == SQB_OK && host_list_full_slot(&slot)) {
        watchdog_kick();
        error = sqb_planner_set_stock(planner, slot, true);
    }
    return error;
}

sqb_error stock_count(sqb_planner *planner, sqb_location slot, bool is_full) {
    bool was_full = false;
    const sqb_error error = sqb_planner_stock(planner, slot, &was_full);
    if (error != SQB_OK || was_full == is_full) {
        return error;
    }
    host_report_correction(slot);
    return sqb_planner_set_stock(planner, slot, is_full);
}

sqb_error stock_show_room(const sqb_planner *planner, const sqb_crane *crane) {
    for (uint16_t zone = SQB_WHOLE_RACK; zone <= crane->zone_count; zone++) {
        uint32_t slots = 0;
        const sqb_error error = sqb_planner_room(planner, zone, &slots);
        if (error != SQB_OK) {
            return error;
        }
        host_show_room(zone, slots);
    }
    return SQB_OK;
}
