/* Hands out the caller's memory from the front. A copy of an arena is a scratch area: what is
 * carved from the copy is free again in the original. */
#ifndef SQB_BASE_ARENA_H
#define SQB_BASE_ARENA_H

#include "basics.h"

/* Always set aside, so that the room does not depend on where the memory lies. */
#define SQB_ARENA_PADDING 7U

typedef struct sqb_arena {
    uint8_t *base;  /* NULL: only measure */
    uint32_t *peak; /* raised to the end of each block handed out; may be NULL */
    uint32_t size;
    uint32_t used; /* passes `size` when a request does not fit */
} sqb_arena;

sqb_arena sqb_arena_over(void *memory, size_t size);

/* Returns `count` items, aligned to 8 and not cleared, or NULL if they do not fit or the arena only
 * measures. `used` grows either way, so one routine both measures and carves. */
void *sqb_carve(sqb_arena *arena, uint32_t count, uint32_t item_size);

#define SQB_CARVE(arena, type, count) ((type *)sqb_carve(arena, count, sizeof(type)))

/* As sqb_carve, for one cleared block. */
void *sqb_carve_cleared(sqb_arena *arena, uint32_t size);

/* A struct with pointers is smaller on 32-bit targets. It is given the same number of bytes
 * everywhere, so that every target is left with the same room and searches alike. */
#define SQB_STATE_BYTES(type, bytes)                                                               \
    enum {                                                                                         \
        type##_bytes = (bytes)                                                                     \
    };                                                                                             \
    _Static_assert(sizeof(type) <= (bytes), #type " has outgrown its room")

#define SQB_CARVE_STATE(arena, type) ((type *)sqb_carve_cleared(arena, type##_bytes))

/* For a state that was drafted on the stack while its arrays were carved: carves its room last and
 * copies it there. Returns NULL unless that, and so everything before it, fits. */
void *sqb_place(sqb_arena *arena, const void *draft, uint32_t size, uint32_t room);

#define SQB_PLACE(arena, type, draft) ((type *)sqb_place(arena, draft, sizeof(type), type##_bytes))

/* Takes up to `size` bytes off the front, as an arena of their own. */
sqb_arena sqb_arena_split(sqb_arena *arena, uint32_t size);

static inline bool sqb_arena_fits(const sqb_arena *arena) {
    return arena->used <= arena->size;
}

static inline uint32_t sqb_arena_left(const sqb_arena *arena) {
    return sqb_arena_fits(arena) ? arena->size - arena->used : 0;
}

/* A copy on which a layout can be tried without touching memory. */
static inline sqb_arena sqb_arena_trial(const sqb_arena *arena) {
    return (sqb_arena){.size = arena->size, .used = arena->used};
}

#endif
