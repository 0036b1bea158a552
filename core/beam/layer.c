/* The memory of a layer, and the first layer of a pass. */
#include "layer.h"

#include "../time/time_windows.h"

#define WORDS_OF(type) ((uint32_t)(sizeof(type) / sizeof(uint32_t)))

/* The start is the first node to be admitted. */
#define SEAT_OF_START 0U

sqb_group *sqb_carve_groups(const sqb_layer *layer, sqb_arena *arena, uint32_t count) {
    return sqb_carve(arena, count, layer->group_words * (uint32_t)sizeof(uint32_t));
}

void sqb_layer_lay_out(sqb_layer *layer, const sqb_model *model, sqb_arena *arena, uint32_t width) {
    const bool is_timed = model->windows != NULL;
    *layer = (sqb_layer){.model = model};
    sqb_keys_lay_out(&layer->keys, arena, model);
    layer->group_words = WORDS_OF(sqb_group) + 2 * layer->keys.words;
    layer->path = SQB_CARVE(arena, sqb_node, model->size);
    layer->costs = SQB_CARVE(arena, uint32_t, width);
    layer->timings = is_timed ? SQB_CARVE(arena, sqb_timing, width) : NULL;
    layer->groups = sqb_carve_groups(layer, arena, width);
    sqb_selection_lay_out(&layer->children, arena, width,
                          is_timed ? WORDS_OF(sqb_timed_child) : WORDS_OF(sqb_child));
    sqb_trail_lay_out(&layer->trail, arena, width, model->size + 1);
}

void sqb_layer_open_selection(sqb_layer *layer, uint32_t width, uint32_t dearest) {
    sqb_selection_reset(&layer->children, width, (dearest << layer->guide->shift) + 1);
    sqb_keys_move_on(&layer->keys, layer->guide, layer->position);
}

static void make_empty_group(sqb_layer *layer) {
    sqb_group *group = memset(layer->groups, 0, layer->group_words * sizeof(uint32_t));
    group->end = 1;
    sqb_add(sqb_unvisited_of(group), SEAT_OF_START);
    for (uint32_t node = 0; node < layer->model->size; node++) {
        group->potentials += (uint32_t)layer->guide->potentials[node];
        group->entries += sqb_guide_entry(layer->guide, node);
    }
    layer->groups_end = sqb_group_after(layer, group, 1);
}

void sqb_layer_begin(sqb_layer *layer, sqb_guide *guide, uint32_t width, uint32_t dearest) {
    const sqb_model *model = layer->model;
    SQB_ASSERT(guide->model == model && layer->position == 0);
    layer->guide = guide;
    sqb_trail_reset(&layer->trail, 0);
    sqb_keys_reset(&layer->keys, model);
    sqb_keys_admit(&layer->keys, model, 0);
    SQB_ASSERT(layer->keys.seats[SEAT_OF_START].node == model->start);
    make_empty_group(layer);

    sqb_layer_open_selection(layer, width, dearest);
    sqb_child *start = (sqb_child *)sqb_selection_add(&layer->children, 0);
    *start = (sqb_child){.seat = SEAT_OF_START};
    if (layer->timings != NULL) {
        *sqb_timing_of(layer, start) = (sqb_timing){.time = sqb_start_time(model->problem)};
    }
}

void sqb_layer_read_path(const sqb_layer *layer, uint32_t parent, uint32_t seat) {
    sqb_trail_read(&layer->trail, parent, layer->path, layer->position);
    layer->path[layer->position] = layer->keys.seats[seat].node;
}
