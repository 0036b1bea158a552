/* A filling gives each slot a turn, and takes the empty ones in that order. */
#include "simulate/opening_stock.h"

#include "simulator/carriage.h"
#include "simulator/dice.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MEAN_SCATTER 1000000U /* of turns: enough to make ties rare */

typedef struct vacancy {
    int64_t turn;
    uint32_t index;
} vacancy;

bool opening_stock_open(opening_stock *self, reading *reader, const sqb_crane *crane,
                        stock_list given) {
    const uint32_t slots = slot_count(crane);
    if (slots > MOST_STOCKED_SLOTS) {
        return REFUSE(reader, 0,
                      "the rack has %" PRIu32 " slots, and a stock is simulated in at most %u",
                      slots, MOST_STOCKED_SLOTS);
    }
    *self = (opening_stock){.rack = {crane, TAKE(reader, uint32_t, slots)},
                            .list = {.slots = TAKE(reader, sqb_location, slots)}};
    if (self->rack.loads == NULL || self->list.slots == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < given.count; i++) {
        opening_stock_add(self, given.slots[i]);
    }
    return true;
}

uint32_t opening_stock_add(opening_stock *self, sqb_location slot) {
    self->list.slots[self->list.count++] = slot;
    shelves_set(&self->rack, slot, self->list.count);
    return self->list.count;
}

static bool is_full(const opening_stock *self, sqb_location slot) {
    const uint32_t load = load_at(&self->rack, slot);
    return load != NO_LOAD && load != KEPT_EMPTY;
}

static int compare_turns(const void *left, const void *right) {
    const vacancy *a = left;
    const vacancy *b = right;
    if (a->turn != b->turn) {
        return a->turn < b->turn ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

/* Returns the number of slots in the zone. If loads come to each lane independently, every open
 * slot is as likely as any other to be next. */
static uint32_t order_slots(const sqb_crane *crane, uint16_t zone, const sqb_point *entrance,
                            vacancy *slots) {
    dice luck = {0};
    uint32_t count = 0;
    int64_t turn = 0;
    for (uint32_t index = 0; index < slot_count(crane); index++) {
        const sqb_location slot = slot_of_index(crane, index);
        if (entrance != NULL) {
            const carriage start = {crane, *entrance};
            turn = carriage_time_to(&start, carriage_position_for(crane, slot, 1));
        } else {
            turn = (has_rear(crane, slot) ? turn : 0) + dice_gap(&luck, MEAN_SCATTER);
        }
        if (is_in_zone(crane, slot, zone)) {
            slots[count++] = (vacancy){turn, index};
        }
    }
    qsort(slots, count, sizeof *slots, compare_turns);
    return count;
}

bool opening_stock_fill(opening_stock *self, reading *reader, uint16_t zone, double percent,
                        const sqb_point *entrance) {
    const sqb_crane *crane = self->rack.crane;
    vacancy *slots = TAKE(reader, vacancy, slot_count(crane));
    if (slots == NULL) {
        return false;
    }
    const uint32_t count = order_slots(crane, zone, entrance, slots);
    long lacking = lround(count * percent / 100);
    for (uint32_t i = 0; i < count; i++) {
        lacking -= is_full(self, slot_of_index(crane, slots[i].index));
    }
    for (uint32_t i = 0; i < count && lacking > 0; i++) {
        const sqb_location slot = slot_of_index(crane, slots[i].index);
        if (load_at(&self->rack, slot) == NO_LOAD &&
            (!has_rear(crane, slot) || is_full(self, rear_of(slot)))) {
            opening_stock_add(self, slot);
            lacking--;
        }
    }
    return true;
}

void opening_stock_lay_out(const opening_stock *self, shelves *copy) {
    memset(copy->loads, 0, slot_count(copy->crane) * sizeof *copy->loads);
    for (uint32_t i = 0; i < self->list.count; i++) {
        shelves_set(copy, self->list.slots[i], i + 1);
    }
}
