/* Every completion of a state has some job next at the front, and some job next at the back. So the
 * children at either end alone cover them all, and each state may branch where it has fewer.
 *
 *     for each state of the layer:                              OPEN_STATE
 *         bound each open job at the front and at the back      BOUND_CHILDREN
 *         take the end where fewer can beat the incumbent       CHOOSE_END
 *         score the children at that end                        SCORE_CHILDREN
 *         keep those that are among the best so far             KEEP_CHILDREN */
#include "shop_expansion.h"

/* By the machine. */
static const sqb_tariff TO_OPEN_A_STATE = {.once = 120, .each = 10};
static const sqb_tariff TO_WEIGH_A_STATE = {.once = 100, .each = 70};
static const sqb_tariff TO_PRICE_A_COLUMN = {.once = 64, .each = 32};
/* By the column. */
static const sqb_tariff TO_SIFT_CHILDREN = {.once = 40, .each = 12};

/* The tariff is that of a processor without vectors. One with them is through a piece of the usual
 * length too soon to hide the cost of resuming. */
#define PRICING_PER_PIECE 40000U

void sqb_shop_expansion_lay_out(sqb_shop_expansion *expansion, sqb_arena *arena,
                                const sqb_shop_layer *layer) {
    const uint32_t machines = layer->shop->machines;
    const uint32_t columns = sqb_padded_columns(layer->shop);
    sqb_pricing *pricing = &expansion->pricing;
    pricing->times = layer->columns.times;
    pricing->machines = machines;
    pricing->finish = SQB_CARVE(arena, uint32_t, machines);
    pricing->weights.of_idle = SQB_CARVE(arena, uint32_t, machines);
    pricing->weights.of_work = SQB_CARVE(arena, uint32_t, machines);
    pricing->ends[SQB_FRONT].bounds = SQB_CARVE(arena, uint32_t, columns);
    pricing->ends[SQB_BACK].bounds = SQB_CARVE(arena, uint32_t, columns);
    pricing->scores = SQB_CARVE(arena, uint32_t, columns);
    expansion->guide.of_idle = SQB_CARVE(arena, uint32_t, machines);
    expansion->guide.of_work = SQB_CARVE(arena, uint32_t, machines);
}

void sqb_shop_expansion_begin(sqb_shop_expansion *expansion, const sqb_shop_layer *layer,
                              uint32_t width) {
    /* No state can have more jobs left than there are columns in use. */
    SQB_ASSERT(layer->count > 0 && layer->depth + layer->columns.count >= layer->shop->jobs);
    if (expansion->price == NULL) {
        expansion->price = sqb_fastest_pricer();
    }
    sqb_shop_guide_layer(&expansion->guide, &expansion->pricing.weights, layer->shop,
                         layer->depth + 1);
    sqb_selection_reset(&expansion->kept, width, SQB_NO_CHILD);
    expansion->parent = 0;
    expansion->phase = SQB_SHOP_OPEN_STATE;
}

static sqb_effort open_state(sqb_shop_expansion *expansion, const sqb_shop_layer *layer) {
    SQB_ASSERT(expansion->parent < layer->count);
    const sqb_shop *shop = layer->shop;
    const uint32_t machines = shop->machines;
    const sqb_shop_state state = sqb_shop_state_at(layer, layer->states, expansion->parent);
    sqb_pricing *pricing = &expansion->pricing;
    sqb_shop_columns_follow(&layer->columns, state.open);
    for (size_t machine = 0; machine < machines; machine++) {
        pricing->finish[machine] =
            state.idle[SQB_FRONT][machine] + shop->loads[machine] + state.idle[SQB_BACK][machine];
    }
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        pricing->ends[end].free_at = state.free_at[end];
        pricing->ends[end].count = 0;
        pricing->ends[end].headroom = 0;
    }
    pricing->open = state.open;
    pricing->incumbent = sqb_shop_best(shop);
    expansion->block = 0;
    expansion->phase = SQB_SHOP_BOUND_CHILDREN;
    return sqb_charge(TO_OPEN_A_STATE, machines);
}

static void close_state(sqb_shop_expansion *expansion, const sqb_shop_layer *layer) {
    expansion->parent++;
    expansion->phase = expansion->parent < layer->count ? SQB_SHOP_OPEN_STATE : SQB_SHOP_EXPANDED;
}

/* Does the task for as many blocks as make a piece, and after the last goes on to `next`. */
SQB_INLINE sqb_effort price_blocks(sqb_shop_expansion *expansion, const sqb_shop_layer *layer,
                                   sqb_pricing_task task, sqb_shop_expansion_phase next) {
    const sqb_effort per_block =
        SQB_BLOCK_COLUMNS * sqb_charge(TO_PRICE_A_COLUMN, expansion->pricing.machines);
    const uint32_t blocks = sqb_blocks_for(layer->columns.count);
    const uint32_t first = expansion->block;
    const uint32_t last = sqb_min(first + sqb_max(PRICING_PER_PIECE / per_block, 1), blocks);
    expansion->price(&expansion->pricing, task, first, last);
    expansion->block = last;
    if (last == blocks) {
        expansion->phase = next;
    }
    return (last - first) * per_block;
}

/* Of two ends with equally many children, the one with the higher bounds will prune sooner. */
static sqb_end narrower_end(const sqb_children *front, const sqb_children *back) {
    if (back->count != front->count) {
        return back->count < front->count ? SQB_BACK : SQB_FRONT;
    }
    return back->headroom < front->headroom ? SQB_BACK : SQB_FRONT;
}

static sqb_effort choose_end(sqb_shop_expansion *expansion, const sqb_shop_layer *layer) {
    sqb_pricing *pricing = &expansion->pricing;
    const sqb_children *front = &pricing->ends[SQB_FRONT];
    const sqb_children *back = &pricing->ends[SQB_BACK];
    SQB_ASSERT(sqb_max(front->count, back->count) <= layer->shop->jobs - layer->depth);
    if (front->count == 0 || back->count == 0) {
        close_state(expansion, layer); /* no completion beats the incumbent */
        return SQB_EFFORT_CALL;
    }
    pricing->chosen_end = narrower_end(front, back);
    const sqb_shop_state state = sqb_shop_state_at(layer, layer->states, expansion->parent);
    sqb_shop_guide_state(&expansion->guide, pricing, state.idle);
    expansion->block = 0;
    expansion->column = 0;
    expansion->phase = SQB_SHOP_SCORE_CHILDREN;
    return sqb_charge(TO_WEIGH_A_STATE, pricing->machines);
}

/* When the selection fills, it is cut, and the same column is tried against the new threshold. */
static sqb_effort keep_children(sqb_shop_expansion *expansion, const sqb_shop_layer *layer) {
    sqb_selection *kept = &expansion->kept;
    if (sqb_selection_full(kept)) {
        return sqb_selection_cut(kept);
    }
    const sqb_end end = expansion->pricing.chosen_end;
    const uint32_t *scores = expansion->pricing.scores;
    const uint32_t threshold = kept->threshold;
    const uint32_t columns = layer->columns.count;
    const uint32_t first = expansion->column;
    uint32_t column = first;
    for (; column < columns; column++) {
        if (scores[column] >= threshold) {
            continue;
        }
        if (sqb_selection_full(kept)) {
            break;
        }
        sqb_shop_child *child = (sqb_shop_child *)sqb_selection_add(kept, scores[column]);
        child->bound = expansion->pricing.ends[end].bounds[column];
        child->parent = expansion->parent;
        child->choice = sqb_shop_choice(column, end);
        SQB_ASSERT(child->bound < expansion->pricing.incumbent);
    }
    expansion->column = column;
    if (column == columns) {
        close_state(expansion, layer);
    }
    return sqb_charge(TO_SIFT_CHILDREN, column - first);
}

sqb_effort sqb_shop_expansion_advance(sqb_shop_expansion *expansion, const sqb_shop_layer *layer) {
    switch (expansion->phase) {
    case SQB_SHOP_OPEN_STATE:
        return open_state(expansion, layer);
    case SQB_SHOP_BOUND_CHILDREN:
        return price_blocks(expansion, layer, SQB_BOUND_BOTH_ENDS, SQB_SHOP_CHOOSE_END);
    case SQB_SHOP_CHOOSE_END:
        return choose_end(expansion, layer);
    case SQB_SHOP_SCORE_CHILDREN:
        return price_blocks(expansion, layer, SQB_SCORE_CHOSEN_END, SQB_SHOP_KEEP_CHILDREN);
    case SQB_SHOP_KEEP_CHILDREN:
        return keep_children(expansion, layer);
    case SQB_SHOP_EXPANDED:
        break;
    }
    return SQB_DONE;
}
