/* The main loop of the beam.
 *
 *     layer = the start alone                                          layer.c
 *     for each further position:
 *         make and score the layer's children                          EXPAND      expansion.h
 *             whenever the buffer fills: cut it to the best `width`    MAKE_ROOM   selection.c
 *         forget the paths that have died out                          TIDY_TRAIL  trail.c
 *         keep the best `width` children                               SELECT      selection.c
 *         seat the nodes that may come next                            ADMIT       keys.c
 *         layer = those children, grouped by visited set               GROUP       dominance.c
 *     offer the orders of the last layer                               OFFER
 *     the lowest score at which it cut is a lower bound                conclude */
#include "pass.h"

#include "../order/offer.h"

/* No state takes less, with its share of the children, the table and the trail. */
#define LEAST_BYTES_A_STATE 64U

/* All that a layer costs besides its states. It is charged once, ahead of ADMIT. */
static const sqb_tariff TO_TURN_A_LAYER_OF_SEATS = {.once = 600, .each = 32};

sqb_pass *sqb_pass_open(const sqb_model *model, sqb_arena *arena, uint32_t width) {
    sqb_layer layer;
    sqb_dominance dominance;
    sqb_layer_lay_out(&layer, model, arena, width);
    sqb_dominance_lay_out(&dominance, &layer, arena, width);
    sqb_pass *pass = SQB_CARVE_STATE(arena, sqb_pass);
    if (pass != NULL) {
        pass->layer = layer;
        pass->dominance = dominance;
        pass->width = width;
    }
    return pass;
}

/* Settles the width a bit at a time, from the highest that it could have. */
uint32_t sqb_pass_widest(const sqb_model *model, const sqb_arena *arena) {
    const uint32_t too_wide = sqb_max(arena->size / LEAST_BYTES_A_STATE, 1);
    uint32_t width = 0;
    for (uint32_t more = sqb_bit(sqb_highest_bit(too_wide)); more != 0; more /= 2) {
        sqb_arena trial = sqb_arena_trial(arena);
        sqb_pass_open(model, &trial, width + more);
        width += sqb_arena_fits(&trial) ? more : 0;
    }
    return width;
}

/* The highest cost that is worth finding. */
static uint32_t dearest_wanted(const sqb_incumbent *best, uint32_t flags) {
    const bool takes_ties = (flags & SQB_PASS_TAKE_TIES) != 0;
    SQB_ASSERT(takes_ties || sqb_cutoff(best) > 0); /* a free order has ended the solve */
    return takes_ties ? sqb_cutoff(best) : sqb_cutoff(best) - 1;
}

void sqb_pass_begin(sqb_pass *pass, sqb_guide *guide, sqb_expander expand, uint32_t flags) {
    pass->expand = expand;
    pass->flags = flags;
    pass->dominance.is_off = (flags & SQB_NO_DOMINANCE) != 0;
    pass->least_dropped = sqb_cutoff(guide->best);
    sqb_layer_begin(&pass->layer, guide, pass->width, dearest_wanted(guide->best, flags));
    pass->phase = SQB_PASS_SELECT;
}

static sqb_effort expand(sqb_pass *pass) {
    const sqb_effort effort = pass->expand(&pass->expansion, &pass->layer);
    if (sqb_expansion_is_over(&pass->expansion, &pass->layer)) {
        pass->phase = SQB_PASS_TIDY_TRAIL;
    } else if (sqb_selection_full(&pass->layer.children)) {
        pass->phase = SQB_PASS_MAKE_ROOM;
    }
    return effort;
}

/* One piece of cutting the children down, and the record of what that loses. */
static sqb_effort cut(sqb_pass *pass) {
    sqb_selection *children = &pass->layer.children;
    const sqb_effort effort = sqb_selection_cut(children);
    if (!children->was_cut) {
        return effort;
    }
    pass->dropped_states = true;
    pass->least_dropped =
        sqb_min(pass->least_dropped, sqb_guide_unscale(pass->layer.guide, children->threshold));
    if ((pass->flags & SQB_PASS_ALL_OR_NOTHING) != 0) {
        pass->phase = SQB_PASS_FINISHED;
        return SQB_EFFORT_CALL;
    }
    return effort;
}

static sqb_effort make_room(sqb_pass *pass) {
    const sqb_effort effort = cut(pass);
    if (effort == SQB_DONE) {
        sqb_expansion_resume(&pass->expansion, &pass->layer);
        pass->phase = SQB_PASS_EXPAND;
    }
    return effort;
}

static sqb_effort tidy_trail(sqb_pass *pass) {
    sqb_layer *layer = &pass->layer;
    const uint32_t layers_after = layer->model->size - 1 - layer->position;
    const uint32_t wanted = sqb_min(layer->children.count, pass->width);
    const sqb_effort effort = sqb_trail_tidy(&layer->trail, wanted, layers_after);
    if (effort == SQB_DONE) {
        layer->children.keep = sqb_min(pass->width, sqb_trail_room(&layer->trail, layers_after));
        pass->phase = SQB_PASS_SELECT;
    }
    return effort;
}

static sqb_effort select_children(sqb_pass *pass) {
    sqb_layer *layer = &pass->layer;
    const sqb_effort effort = cut(pass);
    if (effort != SQB_DONE) {
        return effort;
    }
    if (layer->position + 1 == layer->model->size || layer->children.count == 0) {
        pass->phase = SQB_PASS_OFFER;
        return SQB_DONE;
    }
    sqb_trail_add_layer(&layer->trail, layer->children.count);
    pass->phase = SQB_PASS_ADMIT;
    return sqb_charge(TO_TURN_A_LAYER_OF_SEATS, layer->keys.seat_count);
}

static sqb_effort admit(sqb_pass *pass) {
    const sqb_layer *layer = &pass->layer;
    const sqb_effort effort = sqb_keys_admit(&layer->keys, layer->model, layer->position + 1);
    if (effort == SQB_DONE) {
        sqb_dominance_begin(&pass->dominance, layer);
        pass->phase = SQB_PASS_GROUP;
    }
    return effort;
}

static sqb_effort group(sqb_pass *pass) {
    sqb_layer *layer = &pass->layer;
    const sqb_effort effort = sqb_dominance_advance(&pass->dominance, layer);
    if (effort == SQB_DONE) {
        const uint32_t ready = sqb_count_set(sqb_ready_of(layer, layer->groups), layer->keys.words);
        SQB_ASSERT(ready >= 1); /* the precedences have no cycle */
        pass->most_ready = sqb_max(pass->most_ready, ready);
        layer->position++;
        sqb_layer_open_selection(layer, pass->width,
                                 dearest_wanted(layer->guide->best, pass->flags));
        sqb_expansion_begin(&pass->expansion, layer);
        pass->phase = SQB_PASS_EXPAND;
    }
    return effort;
}

static bool is_late_answer(const sqb_merit *merit) {
    return merit->forbidden_arcs == 0 && merit->lateness != 0 && merit->cost <= SQB_MAX_TOTAL;
}

/* Every cheaper order went through a state that was dropped, so the lowest cut is a bound. That
 * fails if scores held lateness, as they do while no order is on time. Such a pass gives a bound
 * only if it dropped nothing. And if its best order is late, it gives none: a bound at the cutoff
 * would end the solve as too dear, when that order is the answer. */
static sqb_effort conclude(sqb_pass *pass) {
    sqb_incumbent *best = pass->layer.guide->best;
    if (!pass->layer.weighs_lateness || (!pass->dropped_states && !is_late_answer(&best->merit))) {
        sqb_incumbent_raise_bound(best, pass->least_dropped);
    }
    best->is_least_late |= !pass->dropped_states && is_late_answer(&best->merit);
    pass->phase = SQB_PASS_FINISHED;
    return SQB_EFFORT_CALL;
}

static sqb_effort offer(sqb_pass *pass) {
    const sqb_layer *layer = &pass->layer;
    if (pass->orders_offered == layer->children.count) {
        return conclude(pass);
    }
    const sqb_child *child = sqb_child_at(layer, pass->orders_offered++);
    sqb_layer_read_path(layer, child->parent, child->seat);
    sqb_model_offer(layer->model, layer->guide->best, layer->path);
    return sqb_offer_effort(layer->model);
}

/* A phase returns SQB_DONE when it has done no more than hand over to the next. */
static sqb_effort advance_phase(sqb_pass *pass) {
    switch (pass->phase) {
    case SQB_PASS_EXPAND:
        return expand(pass);
    case SQB_PASS_MAKE_ROOM:
        return make_room(pass);
    case SQB_PASS_TIDY_TRAIL:
        return tidy_trail(pass);
    case SQB_PASS_SELECT:
        return select_children(pass);
    case SQB_PASS_ADMIT:
        return admit(pass);
    case SQB_PASS_GROUP:
        return group(pass);
    case SQB_PASS_OFFER:
        return offer(pass);
    case SQB_PASS_FINISHED:
        break;
    }
    return SQB_DONE;
}

/* The phases of a narrow layer are short, so a piece takes several. */
sqb_effort sqb_pass_advance(sqb_pass *pass) {
    sqb_effort effort = SQB_DONE;
    while (pass->phase != SQB_PASS_FINISHED && effort < SQB_EFFORT_PIECE / 2) {
        effort += advance_phase(pass);
    }
    return effort;
}
