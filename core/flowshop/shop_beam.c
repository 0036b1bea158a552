#include "shop_beam.h"

#include "../base/bits.h"
#include "shop_layer.h"

#define MOST_STATES (UINT32_C(1) << 24)
#define TRAILS_PER_STATE 4U /* paths that grow at both ends are slow to merge */
#define EFFORT_PER_LANE 32U
#define PRICING_PER_PIECE 40000U

enum {
    COPY_TIMES,
    BEGIN_PASS,
    OPEN_STATE,
    PRICE_CHILDREN,
    CHOOSE_END,
    KEEP_CHILDREN,
    CUT_LAYER,
    BUILD_LAYER,
    RESTING
};

static uint32_t blocks_for(uint32_t columns) {
    return (columns + SQB_LANES - 1) / SQB_LANES;
}

static void lay_out_pass(sqb_shop_beam *beam, sqb_arena *arena, uint32_t width) {
    const uint32_t state_size = beam->state_words * (uint32_t)sizeof(uint32_t);
    sqb_selection_lay_out(&beam->selection, arena, width, RECORD_WORDS);
    sqb_trail_lay_out(&beam->trail, arena, width * TRAILS_PER_STATE, beam->shop->jobs + 1);
    beam->states = sqb_carve(arena, width, state_size);
    beam->next_states = sqb_carve(arena, width, state_size);
}

static uint32_t find_widest(sqb_shop_beam *beam) {
    uint32_t width = 1;
    for (uint32_t step = MOST_STATES; step > 0; step /= 2) {
        sqb_arena trial = sqb_arena_trial(&beam->pass_arena);
        lay_out_pass(beam, &trial, width + step);
        width += sqb_arena_fits(&trial) ? step : 0;
    }
    return width;
}

static void lay_out_lanes(sqb_lanes *lanes, sqb_arena *arena, const sqb_shop *shop) {
    const uint32_t columns = blocks_for(shop->jobs) * SQB_LANES;
    lanes->machines = shop->machines;
    lanes->times = SQB_CARVE(arena, uint32_t, columns * shop->machines);
    lanes->finish = SQB_CARVE(arena, uint32_t, shop->machines);
    lanes->weights.of_idle = SQB_CARVE(arena, uint32_t, shop->machines);
    lanes->weights.of_work = SQB_CARVE(arena, uint32_t, shop->machines);
    lanes->ends[SQB_FRONT].bounds = SQB_CARVE(arena, uint32_t, columns);
    lanes->ends[SQB_BACK].bounds = SQB_CARVE(arena, uint32_t, columns);
    lanes->scores = SQB_CARVE(arena, uint32_t, columns);
}

sqb_shop_beam *sqb_shop_beam_lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_shop_beam measured;
    sqb_shop_beam *carved = SQB_CARVE_STATE(arena, sqb_shop_beam);
    sqb_shop_beam *beam = carved != NULL ? carved : &measured;
    beam->shop = shop;
    beam->state_words = 2 * SQB_ENDS * shop->machines + sqb_words_for(shop->jobs);
    lay_out_lanes(&beam->lanes, arena, shop);
    beam->guide.of_idle = SQB_CARVE(arena, uint32_t, shop->machines);
    beam->guide.of_work = SQB_CARVE(arena, uint32_t, shop->machines);
    beam->ever_open = SQB_CARVE(arena, uint32_t, sqb_words_for(shop->jobs));
    beam->jobs = SQB_CARVE(arena, sqb_node, shop->jobs);
    beam->choices = SQB_CARVE(arena, sqb_node, 2 * shop->jobs);
    beam->pass_arena = *arena;
    lay_out_pass(beam, arena, 1);
    return carved;
}

static sqb_effort copy_times(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->shop;
    const uint32_t column = beam->cursor++;
    if (column == blocks_for(shop->jobs) * SQB_LANES) {
        beam->price = sqb_lanes_fastest();
        beam->widest = find_widest(beam);
        beam->width = 1;
        beam->phase = BEGIN_PASS;
        return SQB_EFFORT_PIECE;
    }
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        *sqb_lanes_time(&beam->lanes, column, machine) =
            column < shop->jobs ? sqb_shop_row(shop, column)[machine] : 0;
    }
    if (column < shop->jobs) {
        beam->jobs[column] = (sqb_node)column;
    }
    return 2 * sqb_shop_row_effort(shop);
}

static void begin_layer(sqb_shop_beam *beam) {
    sqb_shop_guide_layer(&beam->guide, &beam->lanes.weights, beam->shop, beam->depth + 1);
    sqb_selection_reset(&beam->selection, beam->width, SQB_NO_CHILD);
    beam->state = 0;
    beam->phase = OPEN_STATE;
}

static sqb_effort begin_pass(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->shop;
    sqb_arena arena = beam->pass_arena;
    lay_out_pass(beam, &arena, beam->width);
    sqb_trail_reset(&beam->trail, 0);
    const size_t row_size = shop->machines * sizeof(uint32_t);
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        memcpy(free_at_of(beam, beam->states, end), shop->lead_in[end], row_size);
        memcpy(idle_of(beam, beam->states, end), shop->lead_in[end], row_size);
    }
    uint32_t *open = open_of(beam, beam->states);
    memset(open, 0, sqb_words_for(shop->jobs) * sizeof *open);
    for (uint32_t column = 0; column < shop->jobs; column++) {
        sqb_add(open, column);
    }
    beam->pass_incumbent = sqb_shop_best(shop);
    beam->columns = shop->jobs;
    beam->retired = SQB_NO_NODE;
    beam->depth = 0;
    beam->state_count = 1;
    beam->exact = true;
    begin_layer(beam);
    return 500 + 10 * shop->jobs + sqb_shop_row_effort(shop);
}

static void end_pass(sqb_shop_beam *beam) {
    if (beam->exact) {
        sqb_incumbent_raise_bound(beam->shop->best, sqb_shop_best(beam->shop));
    }
    beam->phase = beam->width < beam->widest ? BEGIN_PASS : RESTING;
    beam->width = sqb_min(2 * beam->width, beam->widest);
}

static uint32_t *state_in_hand(const sqb_shop_beam *beam) {
    return beam->states + beam->state * beam->state_words;
}

static sqb_effort open_state(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->shop;
    const uint32_t machines = shop->machines;
    sqb_lanes *lanes = &beam->lanes;
    uint32_t *state = state_in_hand(beam);
    uint32_t *open = open_of(beam, state);
    if (beam->retired != SQB_NO_NODE && sqb_has(open, beam->columns)) {
        sqb_remove(open, beam->columns);
        sqb_add(open, beam->retired);
    }
    const uint32_t *front_idle = idle_of(beam, state, SQB_FRONT);
    const uint32_t *back_idle = idle_of(beam, state, SQB_BACK);
    for (size_t machine = 0; machine < machines; machine++) {
        lanes->finish[machine] = front_idle[machine] + shop->loads[machine] + back_idle[machine];
    }
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        lanes->ends[end].free_at = free_at_of(beam, state, end);
        lanes->ends[end].count = 0;
        lanes->ends[end].slack = 0;
    }
    lanes->open = open;
    lanes->incumbent = sqb_shop_best(shop);
    lanes->chosen_end = SQB_ENDS;
    beam->cursor = 0;
    beam->phase = PRICE_CHILDREN;
    return 100 + sqb_shop_row_effort(shop);
}

static void close_state(sqb_shop_beam *beam) {
    beam->phase = ++beam->state < beam->state_count ? OPEN_STATE : CUT_LAYER;
}

static sqb_effort choose_end(sqb_shop_beam *beam) {
    sqb_lanes *lanes = &beam->lanes;
    const sqb_children *front = &lanes->ends[SQB_FRONT];
    const sqb_children *back = &lanes->ends[SQB_BACK];
    if (front->count == 0 || back->count == 0) {
        close_state(beam);
        return SQB_EFFORT_CALL;
    }
    const bool fewer_behind =
        back->count != front->count ? back->count < front->count : back->slack < front->slack;
    lanes->chosen_end = fewer_behind ? SQB_BACK : SQB_FRONT;
    sqb_shop_guide_state(&beam->guide, lanes, idle_of(beam, state_in_hand(beam), SQB_FRONT));
    beam->phase = PRICE_CHILDREN;
    return 100 + 70 * lanes->machines;
}

static sqb_effort price_children(sqb_shop_beam *beam) {
    const sqb_effort per_block = SQB_LANES * EFFORT_PER_LANE * (beam->lanes.machines + 2);
    const uint32_t blocks = blocks_for(beam->columns);
    const uint32_t first = beam->cursor;
    const uint32_t last = sqb_min(first + sqb_max(PRICING_PER_PIECE / per_block, 1), blocks);
    beam->price(&beam->lanes, first, last);
    beam->cursor = last < blocks ? last : 0;
    if (last == blocks) {
        beam->phase = beam->lanes.chosen_end == SQB_ENDS ? CHOOSE_END : KEEP_CHILDREN;
    }
    return (last - first) * per_block;
}

static sqb_effort keep_children(sqb_shop_beam *beam) {
    sqb_selection *selection = &beam->selection;
    if (sqb_selection_full(selection)) {
        return sqb_selection_cut(selection);
    }
    const uint32_t end = beam->lanes.chosen_end;
    const uint32_t *scores = beam->lanes.scores;
    const uint32_t threshold = selection->threshold;
    const uint32_t columns = beam->columns;
    const uint32_t first = beam->cursor;
    uint32_t column = first;
    for (; column < columns; column++) {
        if (scores[column] < threshold) {
            if (sqb_selection_full(selection)) {
                break;
            }
            uint32_t *record = sqb_selection_add(selection, scores[column]);
            record[BOUND] = beam->lanes.ends[end].bounds[column];
            record[PARENT] = beam->state;
            record[CHOICE] = column | end << END_SHIFT;
        }
    }
    beam->cursor = column;
    if (column == columns) {
        close_state(beam);
    }
    return SQB_EFFORT_CALL + 12 * (column - first);
}

static sqb_effort cut_layer(sqb_shop_beam *beam) {
    sqb_selection *selection = &beam->selection;
    const uint32_t layers_after = beam->shop->jobs - beam->depth - 1;
    sqb_effort effort = sqb_selection_cut(selection);
    if (effort == SQB_DONE) {
        effort = sqb_trail_tidy(&beam->trail, selection->count, layers_after);
    }
    if (effort != SQB_DONE) {
        return effort;
    }
    const uint32_t room = sqb_trail_room(&beam->trail, layers_after);
    beam->exact = beam->exact && !selection->was_cut;
    if (selection->count == 0) {
        end_pass(beam);
    } else if (selection->count > room) {
        selection->keep = room;
    } else {
        sqb_trail_add_layer(&beam->trail, selection->count);
        memset(beam->ever_open, 0, sqb_words_for(beam->shop->jobs) * sizeof(uint32_t));
        beam->least_bound = UINT32_MAX;
        beam->cursor = 0;
        beam->phase = BUILD_LAYER;
    }
    return 100 + beam->shop->jobs / 8;
}

static sqb_effort build_layer(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->shop;
    sqb_effort effort = 0;
    while (beam->cursor < beam->selection.count && effort < SQB_EFFORT_PIECE) {
        sqb_shop_beam_build_state(beam, beam->cursor++);
        effort += 100 + 16 * shop->machines + 4 * beam->state_words;
    }
    if (effort != 0) {
        return effort;
    }
    if (beam->exact) {
        sqb_incumbent_raise_bound(shop->best, beam->least_bound);
    }
    uint32_t *built = beam->next_states;
    beam->next_states = beam->states;
    beam->states = built;
    beam->state_count = beam->selection.count;
    if (++beam->depth == shop->jobs) {
        sqb_shop_beam_offer_order(beam);
        end_pass(beam);
        return 30 * shop->jobs;
    }
    sqb_shop_beam_retire_column(beam);
    begin_layer(beam);
    return 100 + 4 * beam->columns + 6 * sqb_shop_row_effort(shop);
}

sqb_effort sqb_shop_beam_advance(sqb_shop_beam *beam) {
    switch (beam->phase) {
    case COPY_TIMES:
        return copy_times(beam);
    case BEGIN_PASS:
        return begin_pass(beam);
    case OPEN_STATE:
        return open_state(beam);
    case PRICE_CHILDREN:
        return price_children(beam);
    case CHOOSE_END:
        return choose_end(beam);
    case KEEP_CHILDREN:
        return keep_children(beam);
    case CUT_LAYER:
        return cut_layer(beam);
    case BUILD_LAYER:
        return build_layer(beam);
    default:
        return sqb_shop_best(beam->shop) < beam->pass_incumbent ? begin_pass(beam) : SQB_DONE;
    }
}

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    return sqb_shop_beam_lay_out(arena, shop);
}

static sqb_effort advance(void *state) {
    return sqb_shop_beam_advance(state);
}

const sqb_flowshop_method sqb_flowshop_beam = {lay_out, advance};
