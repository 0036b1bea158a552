/* Offsets are 32-bit and blocks are aligned to 8 on every target, so that a layout takes the same
 * bytes everywhere. */
#include "arena.h"

#define ALIGNMENT 8U
/* Below UINT32_MAX, at which `used` stops, so that an overflow never looks like a fit. */
#define LARGEST_SIZE (UINT32_MAX - 2U * ALIGNMENT)

_Static_assert(SQB_ARENA_PADDING == ALIGNMENT - 1, "the padding covers any misalignment");

sqb_arena sqb_arena_over(void *memory, size_t size) {
    if (memory == NULL || size < SQB_ARENA_PADDING) {
        return (sqb_arena){0};
    }
    const size_t room = size - SQB_ARENA_PADDING;
    return (sqb_arena){
        .base = (uint8_t *)memory + (0U - (uintptr_t)memory) % ALIGNMENT,
        .size = room < LARGEST_SIZE ? (uint32_t)room : LARGEST_SIZE,
    };
}

void *sqb_carve(sqb_arena *arena, uint32_t count, uint32_t item_size) {
    const uint32_t start = arena->used;
    const uint64_t end =
        ((uint64_t)count * item_size + start + ALIGNMENT - 1) & ~(uint64_t)(ALIGNMENT - 1);
    arena->used = end < UINT32_MAX ? (uint32_t)end : UINT32_MAX;
    if (arena->base == NULL || !sqb_arena_fits(arena)) {
        return NULL;
    }
    SQB_ASSERT((uintptr_t)(arena->base + start) % ALIGNMENT == 0);
    if (arena->peak != NULL) {
        *arena->peak = sqb_max(*arena->peak, arena->used);
    }
    return arena->base + start;
}

void *sqb_carve_cleared(sqb_arena *arena, uint32_t size) {
    void *block = sqb_carve(arena, 1, size);
    return block != NULL ? memset(block, 0, size) : NULL;
}

void *sqb_place(sqb_arena *arena, const void *draft, uint32_t size, uint32_t room) {
    SQB_ASSERT(size <= room);
    void *state = sqb_carve(arena, 1, room);
    return state != NULL ? memcpy(state, draft, size) : NULL;
}

sqb_arena sqb_arena_split(sqb_arena *arena, uint32_t size) {
    sqb_arena front = *arena;
    arena->used += sqb_min(size, sqb_arena_left(arena)) & ~(ALIGNMENT - 1);
    front.size = sqb_min(arena->used, arena->size);
    return front;
}
