/* The search over stops with a stock: its descriptor, and the calls on the stock itself. */
#include "../stops/stop_search.h"
#include "clearance.h"
#include "courtesy.h"
#include "keeping.h"
#include "last_resort.h"
#include "reach.h"
#include "saved_stock.h"
#include "slotting.h"

static const sqb_keeper KEEPER = {.hindrance_of_pick = sqb_clearance_of_pick,
                                  .hindrance_of_drop = sqb_clearance_of_drop,
                                  .find_obstacle = sqb_find_obstacle,
                                  .keep_considerate = sqb_keep_considerate,
                                  .may_be_dictated = sqb_may_be_dictated,
                                  .find_last_resort = sqb_find_last_resort,
                                  .begin_weighing = sqb_begin_weighing,
                                  .shortlist_slots_for = sqb_shortlist_slots_for,
                                  .offer_slots = sqb_offer_slots,
                                  .would_offer = sqb_would_offer,
                                  .has_work_beside = sqb_has_work_beside,
                                  .lay_out = sqb_stock_lay_out,
                                  .check_job = sqb_stock_check_job,
                                  .book = sqb_stock_book,
                                  .set_full = sqb_stock_set_full,
                                  .note_hold = sqb_stock_note_hold,
                                  .full_slots = sqb_stock_full_slots,
                                  .restore = sqb_restore_stock};

static bool lies_within(uint32_t first, uint32_t last, uint32_t count) {
    return first >= 1 && first <= last && last <= count;
}

static sqb_error measure(const sqb_planner_setup *setup, uint32_t *least) {
    const sqb_crane *crane = setup->crane;
    if (crane->zone_count != 0 && crane->zones == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    bool is_valid = crane->zone_count <= SQB_MAX_ZONES;
    for (uint32_t i = 0; is_valid && i < crane->zone_count; i++) {
        const sqb_zone *zone = &crane->zones[i];
        is_valid = lies_within(zone->first_column, zone->last_column, crane->columns) &&
                   lies_within(zone->first_level, zone->last_level, crane->levels);
    }
    return is_valid ? sqb_stops_measure(setup, &KEEPER, least) : SQB_ERROR_CRANE_DATA;
}

static void open(sqb_planner *planner, sqb_arena *room, const sqb_planner_setup *setup) {
    sqb_stops_open(planner, room, setup, &KEEPER);
    sqb_survey_rack(((sqb_stop_planner *)planner)->stock, &planner->aisle.motion);
}

const sqb_search sqb_search_stock = {.state_bytes = sqb_stop_planner_bytes,
                                     .plans_stops = true,
                                     .measure = measure,
                                     .open = open,
                                     .admit = sqb_stock_admit,
                                     .review = sqb_stock_review,
                                     .restart = sqb_stops_restart,
                                     .advance = sqb_stops_advance,
                                     .is_finished = sqb_stops_is_finished};

static sqb_error find_stock(const sqb_planner *planner, sqb_stock **stock) {
    const sqb_error error = sqb_stop_planner_check(planner);
    *stock = error == SQB_OK ? ((const sqb_stop_planner *)planner)->stock : NULL;
    return error != SQB_OK || *stock != NULL ? error : SQB_ERROR_WRONG_SEARCH;
}

static sqb_error find_stock_of(const sqb_planner *planner, const sqb_location *slot,
                               sqb_stock **stock) {
    const sqb_error error = find_stock(planner, stock);
    if (error != SQB_OK) {
        return error;
    }
    return sqb_is_slot(slot) ? sqb_location_check((*stock)->crane, slot) : SQB_ERROR_NO_SUCH_PLACE;
}

sqb_error sqb_planner_set_stock(sqb_planner *planner, sqb_location slot, bool is_full) {
    sqb_stock *stock = NULL;
    const sqb_error error = find_stock_of(planner, &slot, &stock);
    if (error == SQB_OK && sqb_stock_has(stock, stock->full, &slot) != is_full) {
        sqb_stock_set_full(stock, &slot, is_full);
        sqb_planner_restart(planner);
    }
    return error;
}

sqb_error sqb_planner_stock(const sqb_planner *planner, sqb_location slot, bool *is_full) {
    sqb_stock *stock = NULL;
    const sqb_error error =
        is_full != NULL ? find_stock_of(planner, &slot, &stock) : SQB_ERROR_ARGUMENT;
    if (error == SQB_OK) {
        *is_full = sqb_stock_has(stock, stock->full, &slot);
    }
    return error;
}

sqb_error sqb_planner_room(const sqb_planner *planner, uint16_t zone, uint32_t *slots) {
    sqb_stock *stock = NULL;
    const sqb_error error = slots != NULL ? find_stock(planner, &stock) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    if (zone > stock->crane->zone_count) {
        return SQB_ERROR_NO_SUCH_PLACE;
    }
    *slots = stock->room[zone];
    return SQB_OK;
}
