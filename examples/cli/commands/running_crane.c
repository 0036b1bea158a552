/* Each job has room for as many links as one `add` can make. */
#include "commands/running_crane.h"

#include "messages.h"
#include "output/explain.h"
#include "system/files.h"
#include "system/memory.h"

bool running_crane_load(running_crane *crane, const request *asked, reading *reader) {
    span text;
    if (!load_text(reader, asked->rack, &text) ||
        !accepted(read_rack(reader, text, &crane->aisle), asked->rack, reader)) {
        return false;
    }
    crane->has_stock = asked->has_stock;
    crane->stock = (stock_list){0};
    if (asked->stock != NULL &&
        !(load_text(reader, asked->stock, &text) &&
          accepted(read_stock(reader, text, &crane->aisle, &crane->stock), asked->stock, reader))) {
        return false;
    }
    crane->setup = (sqb_planner_setup){.crane = &crane->aisle.crane,
                                       .position = crane->aisle.position,
                                       .capacity = asked->capacity,
                                       .link_capacity = SQB_MAX_AFTER * asked->capacity,
                                       .overtake_limit = (uint16_t)asked->overtake_limit,
                                       .haste = (uint8_t)asked->haste};
    crane->arena_size = asked->memory;
    crane->arena = reserve_arena(asked->memory);
    return crane->arena != NULL;
}

bool running_crane_start(running_crane *crane) {
    const sqb_search *search = crane->has_stock ? &sqb_search_stock : &sqb_search_stops;
    sqb_fault fault = {.error = sqb_planner_start_with(&crane->planner, crane->arena,
                                                       crane->arena_size, &crane->setup, search),
                       .arena_needed =
                           (uint32_t)sqb_planner_arena_minimum_with(&crane->setup, search)};
    for (uint32_t i = 0; fault.error == SQB_OK && i < crane->stock.count; i++) {
        fault.error = sqb_planner_set_stock(crane->planner, crane->stock.slots[i], true);
    }
    return fault.error == SQB_OK || COMPLAIN("%s", explain_fault(&fault, NULL, 0).text);
}
