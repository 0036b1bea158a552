/* From the chosen children to the next layer, and from the last layer to an order. */
#include "shop_layer.h"

#include "../base/bits.h"

void sqb_shop_beam_build_state(sqb_shop_beam *beam, uint32_t index) {
    const sqb_shop *shop = beam->shop;
    const uint32_t *record = sqb_selection_record(&beam->selection, index);
    const uint32_t end = record[CHOICE] >> END_SHIFT;
    const uint32_t column = record[CHOICE] - (end << END_SHIFT);
    const uint32_t job = beam->jobs[column];
    uint32_t *parent = beam->states + record[PARENT] * beam->state_words;
    uint32_t *state = beam->next_states + index * beam->state_words;
    memcpy(state, parent, beam->state_words * sizeof *state);

    const uint32_t machines = shop->machines;
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t *free_at = free_at_of(beam, state, end);
    uint32_t *idle = idle_of(beam, state, end);
    uint32_t clock = 0;
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t start = sqb_max(clock, free_at[machine]);
        idle[machine] += start - free_at[machine];
        clock = start + times[machine];
        free_at[machine] = clock;
    }
    sqb_remove(open_of(beam, state), column);
    sqb_unite(beam->ever_open, open_of(beam, state), sqb_words_for(beam->columns));
    sqb_trail_set(&beam->trail, index, record[PARENT], (uint16_t)(job | end << END_SHIFT));
    if (record[BOUND] < beam->least_bound) {
        beam->least_bound = record[BOUND];
        beam->least_state = index;
    }
}

void sqb_shop_beam_retire_column(sqb_shop_beam *beam) {
    uint32_t column = 0;
    while (column < beam->columns && sqb_has(beam->ever_open, column)) {
        column++;
    }
    beam->retired = column < beam->columns ? column : SQB_NO_NODE;
    if (beam->retired == SQB_NO_NODE) {
        return;
    }
    const uint32_t last = --beam->columns;
    const sqb_node job = beam->jobs[column];
    beam->jobs[column] = beam->jobs[last];
    beam->jobs[last] = job;
    for (uint32_t machine = 0; machine < beam->shop->machines; machine++) {
        uint32_t *time = sqb_lanes_time(&beam->lanes, last, machine);
        *sqb_lanes_time(&beam->lanes, column, machine) = *time;
        *time = sqb_shop_row(beam->shop, job)[machine];
    }
}

void sqb_shop_beam_offer_order(sqb_shop_beam *beam) {
    const uint32_t jobs = beam->shop->jobs;
    sqb_node *choices = beam->choices;
    sqb_node *order = choices + jobs;
    sqb_trail_read(&beam->trail, beam->least_state, choices, jobs);
    uint32_t front = 0;
    uint32_t back = jobs;
    for (uint32_t i = 0; i < jobs; i++) {
        const uint32_t end = (uint32_t)choices[i] >> END_SHIFT;
        order[end == SQB_FRONT ? front++ : --back] = (sqb_node)(choices[i] - (end << END_SHIFT));
    }
    sqb_shop_offer(beam->shop, order, beam->least_bound);
}
