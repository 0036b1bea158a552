/* From the empty order to the first layer, from the chosen children to the next, and from the last
 * to an order. Only two layers exist at a time; the trail remembers how their states came about. */
#include "shop_layer.h"

#include "../base/bits.h"

/* Paths that grow at both ends are slow to merge, so the trail is sized for a wider beam. */
#define TRAIL_WIDTH_PER_STATE 4U

static sqb_end end_of(uint32_t choice) {
    return choice >> SQB_CHOICE_END_SHIFT == SQB_FRONT ? SQB_FRONT : SQB_BACK;
}

static sqb_node job_or_column_of(uint32_t choice) {
    return (sqb_node)(choice & sqb_bits_below(SQB_CHOICE_END_SHIFT));
}

void sqb_shop_layer_lay_out(sqb_shop_layer *layer, sqb_arena *arena, const sqb_shop *shop) {
    layer->shop = shop;
    layer->state_words = 2 * SQB_ENDS * shop->machines + sqb_words_for(shop->jobs);
    sqb_shop_columns_lay_out(&layer->columns, arena, shop);
    layer->scratch = SQB_CARVE(arena, sqb_node, 2 * shop->jobs);
}

void sqb_shop_layer_lay_out_pass(sqb_shop_layer *layer, sqb_arena *arena, uint32_t width) {
    const uint32_t state_size = layer->state_words * (uint32_t)sizeof(uint32_t);
    sqb_trail_lay_out(&layer->trail, arena, width * TRAIL_WIDTH_PER_STATE, layer->shop->jobs + 1);
    layer->states = sqb_carve(arena, width, state_size);
    layer->next_states = sqb_carve(arena, width, state_size);
}

/* Whichever job comes first, a machine stands idle for its lead-in. Counting that from the start
 * delays no job, and makes the root's bound the one-machine bound. */
void sqb_shop_layer_reset(sqb_shop_layer *layer) {
    const sqb_shop *shop = layer->shop;
    const sqb_shop_state root = sqb_shop_state_at(layer, layer->states, 0);
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        memcpy(root.free_at[end], shop->lead_in[end], shop->machines * sizeof(uint32_t));
        memcpy(root.idle[end], shop->lead_in[end], shop->machines * sizeof(uint32_t));
    }
    sqb_shop_columns_reopen(&layer->columns, shop, root.open);
    sqb_trail_reset(&layer->trail, 0);
    layer->count = 1;
    layer->depth = 0;
}

void sqb_shop_layer_begin_next(sqb_shop_layer *layer, uint32_t count) {
    SQB_ASSERT(count > 0 && layer->depth < layer->shop->jobs);
    sqb_trail_add_layer(&layer->trail, count);
    memset(layer->columns.ever_open, 0, sqb_words_for(layer->shop->jobs) * sizeof(uint32_t));
    layer->least_bound = UINT32_MAX;
}

/* As sqb_shop_append, but it also counts how long each machine waits for the job. */
SQB_INLINE void append_job(const sqb_shop *shop, sqb_end end, uint32_t job, uint32_t *free_at,
                           uint32_t *idle) {
    const uint32_t machines = shop->machines;
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t clock = 0;
    for (uint32_t stage = 0; stage < machines; stage++) {
        const uint32_t machine = sqb_shop_machine(machines, end, stage);
        const uint32_t start = sqb_max(clock, free_at[machine]);
        idle[machine] += start - free_at[machine];
        clock = start + times[machine];
        free_at[machine] = clock;
    }
}

void sqb_shop_layer_build(sqb_shop_layer *layer, uint32_t index, const sqb_shop_child *child) {
    const sqb_end end = end_of(child->choice);
    const uint32_t column = job_or_column_of(child->choice);
    SQB_ASSERT(child->parent < layer->count && column < layer->columns.count);
    const uint32_t job = layer->columns.jobs[column];
    const uint32_t words = layer->state_words;
    memcpy(layer->next_states + index * words, layer->states + child->parent * words,
           words * sizeof(uint32_t));

    const sqb_shop_state state = sqb_shop_state_at(layer, layer->next_states, index);
    SQB_ASSERT(sqb_has(state.open, column));
    append_job(layer->shop, end, job, state.free_at[end], state.idle[end]);
    sqb_remove(state.open, column);
    sqb_unite(layer->columns.ever_open, state.open, sqb_words_for(layer->columns.count));
    sqb_trail_set(&layer->trail, index, child->parent, sqb_shop_choice(job, end));
    if (child->bound < layer->least_bound) {
        layer->least_bound = child->bound;
        layer->least_state = index;
    }
}

void sqb_shop_layer_move_on(sqb_shop_layer *layer, uint32_t count) {
    uint32_t *built = layer->next_states;
    layer->next_states = layer->states;
    layer->states = built;
    layer->count = count;
    layer->depth++;
}

/* With no job left, a machine's load and idle time add up to the longest chain of operations that
 * passes from the front to the back on that machine. So the bound is the makespan. */
void sqb_shop_layer_offer(const sqb_shop_layer *layer) {
    const uint32_t jobs = layer->shop->jobs;
    SQB_ASSERT(layer->depth == jobs && layer->least_state < layer->count);
    sqb_node *choices = layer->scratch;
    sqb_node *order = layer->scratch + jobs;
    sqb_trail_read(&layer->trail, layer->least_state, choices, jobs);
    uint32_t front = 0;
    uint32_t back = jobs;
    for (uint32_t i = 0; i < jobs; i++) {
        const uint32_t place = end_of(choices[i]) == SQB_FRONT ? front++ : --back;
        order[place] = job_or_column_of(choices[i]);
    }
    sqb_shop_offer(layer->shop, order, layer->least_bound);
}
