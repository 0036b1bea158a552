/* The passes and their widths. The states are in shop_layer, their children in shop_expansion, and
 * what makes a child promising in shop_guide.
 *
 *     arrange the times in columns                              FILL_COLUMNS
 *     for width = 1, 2, 4, ... up to the widest that fits:
 *         layer = the empty order                               BEGIN_PASS
 *         while the layer has states, and they have jobs left:
 *             find the children that may beat the incumbent     EXPAND_LAYER
 *             drop all but the best `width`                     CUT_LAYER
 *             layer = their states                              BUILD_LAYER
 *         offer the best order, if any is left
 *     repeat the last pass whenever the incumbent has improved  REST
 *
 * Until a pass drops a child, each layer covers every order that beats the incumbent. Its least
 * bound is then a lower bound, and a pass that drops nothing is a proof. */
#include "shop_beam.h"

#include "shop_expansion.h"

/* By the job. */
static const sqb_tariff TO_BEGIN_A_PASS = {.once = 500, .each = 10};
static const sqb_tariff TO_OFFER_AN_ORDER = {.each = 30};
/* By the machine. */
static const sqb_tariff TO_FILL_A_COLUMN = {.once = 40, .each = 20};
static const sqb_tariff TO_BUILD_A_STATE = {.once = 100, .each = 16};
static const sqb_tariff TO_BEGIN_A_LAYER = {.once = 120, .each = 60};
/* By what each names. */
static const sqb_tariff TO_COPY_WORDS = {.each = 4};
static const sqb_tariff TO_SCAN_COLUMNS = {.once = 100, .each = 4};
static const sqb_tariff TO_CLEAR_BYTES = {.once = 100, .each = 1};

#define JOBS_PER_BYTE 8U /* of a set */

/* The first step of the search for the widest pass. Twice as many states would outgrow the largest
 * arena, of 4 GiB. */
#define LARGEST_WIDENING (UINT32_C(1) << 24)

typedef enum beam_phase {
    FILL_COLUMNS,
    BEGIN_PASS,
    EXPAND_LAYER,
    CUT_LAYER,
    BUILD_LAYER,
    REST
} beam_phase;

struct sqb_shop_beam {
    beam_phase phase;
    uint32_t cursor; /* the next column to fill, or the next state to build */
    sqb_shop_layer layer;
    sqb_shop_expansion expansion;
    sqb_arena pass_arena; /* each pass carves it anew */
    uint32_t width;
    uint32_t widest;
    uint32_t pass_incumbent; /* the makespan to beat when this pass began */
    bool is_exact;           /* this pass has dropped no child */
};
SQB_STATE_BYTES(sqb_shop_beam, 464);

static void lay_out_pass(sqb_shop_beam *beam, sqb_arena *arena, uint32_t width) {
    sqb_selection_lay_out(&beam->expansion.kept, arena, width, SQB_SHOP_CHILD_WORDS);
    sqb_shop_layer_lay_out_pass(&beam->layer, arena, width);
}

sqb_shop_beam *sqb_shop_beam_lay_out(sqb_arena *arena, const sqb_shop *shop) {
    sqb_shop_beam draft = {.phase = FILL_COLUMNS, .width = 1};
    sqb_shop_layer_lay_out(&draft.layer, arena, shop);
    sqb_shop_expansion_lay_out(&draft.expansion, arena, &draft.layer);
    sqb_shop_beam *beam = SQB_PLACE(arena, sqb_shop_beam, &draft);
    if (beam != NULL) {
        beam->pass_arena = *arena;
    }
    lay_out_pass(&draft, arena, draft.width); /* only to claim the room */
    return beam;
}

/* A binary search, by trying the layout itself. */
static uint32_t find_widest(sqb_shop_beam *beam) {
    uint32_t width = 1;
    for (uint32_t step = LARGEST_WIDENING; step > 0; step /= 2) {
        sqb_arena trial = sqb_arena_trial(&beam->pass_arena);
        lay_out_pass(beam, &trial, width + step);
        if (sqb_arena_fits(&trial)) {
            width += step;
        }
    }
    return width;
}

static sqb_effort fill_columns(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->layer.shop;
    if (beam->cursor < sqb_padded_columns(shop)) {
        sqb_shop_columns_fill(&beam->layer.columns, shop, beam->cursor++);
        return sqb_charge(TO_FILL_A_COLUMN, shop->machines);
    }
    beam->widest = find_widest(beam);
    beam->phase = BEGIN_PASS;
    return SQB_EFFORT_PIECE;
}

static void begin_layer(sqb_shop_beam *beam) {
    sqb_shop_expansion_begin(&beam->expansion, &beam->layer, beam->width);
    beam->phase = EXPAND_LAYER;
}

static sqb_effort begin_pass(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->layer.shop;
    sqb_arena arena = beam->pass_arena;
    lay_out_pass(beam, &arena, beam->width);
    SQB_ASSERT(beam->width <= beam->widest && sqb_arena_fits(&arena));
    sqb_shop_layer_reset(&beam->layer);
    beam->pass_incumbent = sqb_shop_best(shop);
    beam->is_exact = true;
    begin_layer(beam);
    return sqb_charge(TO_BEGIN_A_PASS, shop->jobs) + sqb_shop_row_effort(shop);
}

/* Doubling makes all earlier passes together cost about as much as the next one. */
static void end_pass(sqb_shop_beam *beam) {
    const sqb_shop *shop = beam->layer.shop;
    if (beam->is_exact) {
        sqb_incumbent_raise_bound(shop->best, sqb_shop_best(shop));
    }
    beam->phase = beam->width < beam->widest ? BEGIN_PASS : REST;
    beam->width = sqb_min(2 * beam->width, beam->widest);
}

static sqb_effort cut_layer(sqb_shop_beam *beam) {
    sqb_shop_layer *layer = &beam->layer;
    sqb_selection *kept = &beam->expansion.kept;
    const uint32_t layers_after = layer->shop->jobs - layer->depth - 1;
    sqb_effort effort = sqb_selection_cut(kept);
    if (effort == SQB_DONE) {
        effort = sqb_trail_tidy(&layer->trail, kept->count, layers_after);
    }
    if (effort != SQB_DONE) {
        return effort;
    }
    SQB_ASSERT(kept->count <= beam->width);
    if (kept->was_cut) {
        beam->is_exact = false;
    }
    const uint32_t room = sqb_trail_room(&layer->trail, layers_after);
    if (kept->count == 0) {
        end_pass(beam);
    } else if (kept->count > room) {
        kept->keep = room; /* and this phase cuts again */
    } else {
        sqb_shop_layer_begin_next(layer, kept->count);
        beam->cursor = 0;
        beam->phase = BUILD_LAYER;
    }
    return sqb_charge(TO_CLEAR_BYTES, layer->shop->jobs / JOBS_PER_BYTE);
}

static sqb_effort expand_layer(sqb_shop_beam *beam) {
    const sqb_effort effort = sqb_shop_expansion_advance(&beam->expansion, &beam->layer);
    if (effort != SQB_DONE) {
        return effort;
    }
    beam->phase = CUT_LAYER;
    return cut_layer(beam);
}

static sqb_effort end_layer(sqb_shop_beam *beam) {
    sqb_shop_layer *layer = &beam->layer;
    const sqb_shop *shop = layer->shop;
    sqb_shop_layer_move_on(layer, beam->expansion.kept.count);
    if (layer->depth == shop->jobs) {
        sqb_shop_layer_offer(layer);
        end_pass(beam);
        return sqb_charge(TO_OFFER_AN_ORDER, shop->jobs);
    }
    if (beam->is_exact) {
        sqb_incumbent_raise_bound(shop->best, layer->least_bound);
    }
    sqb_shop_columns_retire(&layer->columns, shop);
    begin_layer(beam);
    return sqb_charge(TO_SCAN_COLUMNS, layer->columns.count) +
           sqb_charge(TO_BEGIN_A_LAYER, shop->machines);
}

static sqb_effort build_layer(sqb_shop_beam *beam) {
    sqb_shop_layer *layer = &beam->layer;
    const uint32_t count = beam->expansion.kept.count;
    if (beam->cursor == count) {
        return end_layer(beam);
    }
    const sqb_effort per_state = sqb_charge(TO_BUILD_A_STATE, layer->shop->machines) +
                                 sqb_charge(TO_COPY_WORDS, layer->state_words);
    sqb_effort effort = 0;
    while (beam->cursor < count && effort < SQB_EFFORT_PIECE) {
        const uint32_t index = beam->cursor++;
        sqb_shop_layer_build(layer, index, sqb_shop_kept_child(&beam->expansion, index));
        effort += per_state;
    }
    return effort;
}

/* Under the same incumbent, a pass of the same width would find the same again. */
static sqb_effort rest(sqb_shop_beam *beam) {
    return sqb_shop_best(beam->layer.shop) < beam->pass_incumbent ? begin_pass(beam) : SQB_DONE;
}

sqb_effort sqb_shop_beam_advance(sqb_shop_beam *beam) {
    switch (beam->phase) {
    case FILL_COLUMNS:
        return fill_columns(beam);
    case BEGIN_PASS:
        return begin_pass(beam);
    case EXPAND_LAYER:
        return expand_layer(beam);
    case CUT_LAYER:
        return cut_layer(beam);
    case BUILD_LAYER:
        return build_layer(beam);
    case REST:
        return rest(beam);
    }
    return SQB_DONE;
}

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    return sqb_shop_beam_lay_out(arena, shop);
}

static sqb_effort advance(void *state) {
    return sqb_shop_beam_advance(state);
}

const sqb_flowshop_method sqb_flowshop_beam = {.lay_out = lay_out, .advance = advance};
