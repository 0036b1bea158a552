/* A step for each word of the holds, then for each of the stock, and then for each job's slots. */
#include "saved_stock.h"

#include "../stops/image.h"
#include "../stops/standing.h"
#include "keeping.h"

static void restore_holds(sqb_stop_planner *stops, uint32_t index, uint32_t word) {
    const sqb_crane *crane = stops->planner.aisle.motion.crane;
    for (uint32_t changes = word ^ stops->holds[index]; changes != 0; changes &= changes - 1) {
        const uint32_t number = index * SQB_WORD_BITS + sqb_lowest_bit(changes);
        if (number < sqb_place_count(crane)) {
            const sqb_location place =
                number < crane->station_count
                    ? (sqb_location){.station = (uint16_t)number}
                    : sqb_slot_of_number(crane, number - crane->station_count);
            sqb_set_hold(stops, &place, (word & sqb_bit(number)) != 0);
        }
    }
}

static void restore_loads(sqb_stock *stock, uint32_t index, uint32_t word) {
    for (uint32_t changes = word ^ stock->full[index]; changes != 0; changes &= changes - 1) {
        const uint32_t number = index * SQB_WORD_BITS + sqb_lowest_bit(changes);
        if (number < sqb_slot_count(stock->crane)) {
            const sqb_location slot = sqb_slot_of_number(stock->crane, number);
            sqb_stock_set_full(stock, &slot, (word & sqb_bit(number)) != 0);
        }
    }
}

bool sqb_restore_stock(sqb_stop_planner *stops, const uint8_t *image, uint32_t step) {
    const sqb_queue *queue = &stops->planner.aisle.queue;
    const sqb_image_map map = sqb_map_of_image(image, stops->stock->crane, true);
    const uint32_t word = map.holds + step;
    if (word < map.forks) {
        restore_holds(stops, step, sqb_read_word(image, word));
    } else if (word >= map.stock && word < map.checksum) {
        restore_loads(stops->stock, word - map.stock, sqb_read_word(image, word));
    } else if (word >= map.checksum && word < map.checksum + queue->waiting) {
        sqb_stock_review(&stops->planner, &queue->jobs[queue->listed[word - map.checksum]].job,
                         SQB_NO_NODE);
    }
    return word >= map.checksum + queue->waiting;
}
