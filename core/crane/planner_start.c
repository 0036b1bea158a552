/* Checks a planner's setup and lays it out: its state, the queue, and then the search's room. */
#include "planner.h"

SQB_NO_INLINE static sqb_error check(const sqb_planner_setup *setup, const sqb_search *search) {
    if (setup == NULL || search == NULL || (search->needs_method && setup->method == NULL) ||
        setup->link_capacity > SQB_NO_LINK) {
        return SQB_ERROR_ARGUMENT;
    }
    if (setup->capacity == 0 || setup->capacity > SQB_MAX_NODES - 2) {
        return SQB_ERROR_NODE_COUNT;
    }
    sqb_motion motion;
    return sqb_point_is_valid(setup->position) ? sqb_motion_prepare(&motion, setup->crane)
                                               : SQB_ERROR_CRANE_DATA;
}

static void lay_out_queue(sqb_queue *queue, sqb_arena *arena, const sqb_planner_setup *setup) {
    const uint32_t links = setup->link_capacity != 0 ? setup->link_capacity : setup->capacity;
    sqb_queue_lay_out(queue, arena, setup->capacity, links);
}

SQB_NO_INLINE static uint32_t measure_queue(const sqb_planner_setup *setup) {
    sqb_arena trial = {0};
    sqb_queue queue;
    lay_out_queue(&queue, &trial, setup);
    return trial.used;
}

/* Sets the smallest arena, or refuses the setup. */
SQB_INLINE sqb_error measure(const sqb_planner_setup *setup, const sqb_search *search,
                             uint32_t *least) {
    sqb_error error = check(setup, search);
    if (error == SQB_OK) {
        error = search->measure(setup, least);
    }
    if (error == SQB_OK) {
        *least += search->state_bytes + measure_queue(setup) + SQB_ARENA_PADDING;
    }
    return error;
}

size_t sqb_planner_arena_minimum_with(const sqb_planner_setup *setup, const sqb_search *search) {
    uint32_t least = 0;
    return measure(setup, search, &least) == SQB_OK ? least : 0;
}

sqb_error sqb_planner_start_with(sqb_planner **planner, void *arena, size_t arena_size,
                                 const sqb_planner_setup *setup, const sqb_search *search) {
    if (planner == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    *planner = NULL;
    uint32_t least = 0;
    const sqb_error error =
        arena != NULL || arena_size == 0 ? measure(setup, search, &least) : SQB_ERROR_ARGUMENT;
    if (error != SQB_OK) {
        return error;
    }
    if (arena_size < least) {
        return SQB_ERROR_ARENA_TOO_SMALL;
    }
    sqb_arena room = sqb_arena_over(arena, arena_size);
    sqb_planner *made = sqb_carve_cleared(&room, search->state_bytes);
    SQB_ASSERT(made != NULL);
    room.peak = &made->arena_peak;
    lay_out_queue(&made->aisle.queue, &room, setup);
    made->aisle.queue.overtake_limit = setup->overtake_limit;
    made->aisle.position = setup->position;
    sqb_motion_prepare(&made->aisle.motion, setup->crane); /* `check` has tried it */
    made->search = search;
    search->open(made, &room, setup);
    sqb_planner_restart(made);
    *planner = made;
    return SQB_OK;
}
