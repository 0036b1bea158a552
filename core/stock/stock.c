/* Every change goes through one lane: what it offered before, and what it offers now. */
#include "stock.h"

static uint32_t *carve_bits(sqb_arena *arena, uint32_t bits) {
    return sqb_carve_cleared(arena, sqb_words_for(bits) * (uint32_t)sizeof(uint32_t));
}

sqb_stock *sqb_stock_lay_out(sqb_arena *arena, const sqb_crane *crane, const uint32_t *holds) {
    const uint32_t slots = sqb_slot_count(crane);
    const uint32_t lanes = sqb_lane_count(crane);
    sqb_stock draft = {.crane = crane, .holds = holds};
    draft.full = carve_bits(arena, slots);
    draft.named = carve_bits(arena, slots);
    draft.open = carve_bits(arena, lanes);
    if (sqb_is_double_deep(crane)) {
        draft.marked = carve_bits(arena, slots);
        draft.hidden = carve_bits(arena, lanes);
    }
    draft.room = SQB_CARVE(arena, uint32_t, crane->zone_count + 1);
    draft.hidden_count =
        sqb_carve_cleared(arena, (crane->zone_count + 1) * (uint32_t)sizeof(uint32_t));
    draft.trips = SQB_CARVE(arena, uint32_t, SQB_SAMPLE_TRIPS);
    draft.shortlist.best = SQB_CARVE(arena, sqb_candidate, SQB_SHORTLIST_LENGTH);
    draft.shortlist.width = SQB_SHORTLIST_LENGTH;
    sqb_stock *stock = SQB_PLACE(arena, sqb_stock, &draft);
    if (stock == NULL) {
        return NULL;
    }
    memset(stock->open, UINT8_MAX, sqb_words_for(lanes) * sizeof *stock->open);
    for (uint32_t number = 0; number <= crane->zone_count; number++) {
        const sqb_zone zone = sqb_zone_of(crane, number);
        stock->room[number] = sqb_lanes_of_zone(&zone) * sqb_max(crane->depth, 1);
    }
    return stock;
}

static sqb_lane lane_of(const sqb_stock *stock, const sqb_location *slot) {
    return sqb_stock_lane(stock, sqb_lane_number(stock->crane, slot));
}

static bool hides_its_rear(sqb_lane lane) {
    return lane.full == SQB_FRONT && lane.held == 0 && (lane.named & SQB_REAR) == 0;
}

static void index_lane(sqb_stock *stock, const sqb_location *slot, sqb_lane before) {
    const sqb_crane *crane = stock->crane;
    const uint32_t number = sqb_lane_number(crane, slot);
    const sqb_lane lane = lane_of(stock, slot);
    sqb_put(stock->open, number, sqb_open_depth(lane) != 0);
    if (stock->hidden != NULL) {
        sqb_put(stock->hidden, number, hides_its_rear(lane));
    }
    /* Losses wrap round. */
    const uint32_t more_room = sqb_room_in(lane) - sqb_room_in(before);
    const uint32_t more_hidden = (uint32_t)hides_its_rear(lane) - hides_its_rear(before);
    if (more_room == 0 && more_hidden == 0) {
        return;
    }
    stock->room[SQB_WHOLE_RACK] += more_room;
    stock->hidden_count[SQB_WHOLE_RACK] += more_hidden;
    for (uint32_t zone = 0; zone < crane->zone_count; zone++) {
        if (sqb_zone_has(&crane->zones[zone], slot)) {
            stock->room[zone + 1] += more_room;
            stock->hidden_count[zone + 1] += more_hidden;
        }
    }
}

static void put(sqb_stock *stock, uint32_t *set, const sqb_location *slot, bool value) {
    const sqb_lane before = lane_of(stock, slot);
    sqb_put(set, sqb_slot_number(stock->crane, slot), value);
    index_lane(stock, slot, before);
}

void sqb_stock_set_full(sqb_stock *stock, const sqb_location *slot, bool is_full) {
    put(stock, stock->full, slot, is_full);
}

void sqb_stock_set_named(sqb_stock *stock, const sqb_location *slot, bool is_named) {
    put(stock, stock->named, slot, is_named);
}

const uint32_t *sqb_stock_full_slots(const sqb_stock *stock) {
    return stock->full;
}

void sqb_stock_note_hold(sqb_stock *stock, const sqb_location *slot) {
    sqb_lane before = lane_of(stock, slot);
    before.held ^= sqb_depth_bit(slot);
    index_lane(stock, slot, before);
}
