/* The choices that led to each state of a layered search: a tree that grows a layer at a time.
 * Paths merge within a few layers, so most entries soon lead nowhere and are reclaimed. */
#ifndef SQB_BASE_TRAIL_H
#define SQB_BASE_TRAIL_H

#include "arena.h"
#include "effort.h"

typedef enum sqb_trail_phase {
    SQB_TRAIL_IDLE,
    SQB_TRAIL_CLEAR,
    SQB_TRAIL_MARK,
    SQB_TRAIL_COMPACT
} sqb_trail_phase;

typedef struct sqb_trail {
    uint32_t *parents;
    uint16_t *choices;
    uint32_t *live;        /* a bit an entry, while reclaiming */
    uint32_t *live_before; /* for each word of `live`, the bits set in earlier words */
    uint32_t capacity;
    uint32_t count;
    uint32_t top;        /* the first entry of the newest layer */
    uint32_t previous;   /* the first entry of the layer before, until the next reclaiming */
    uint32_t tidy_count; /* `count` after the last reclaiming */
    uint32_t cursor;     /* a word of `live` */
    uint32_t kept;
    sqb_trail_phase phase;
} sqb_trail;

/* Room for `depth` layers, the root's included, of up to `width` states. */
void sqb_trail_lay_out(sqb_trail *trail, sqb_arena *arena, uint32_t width, uint32_t depth);

/* Begins with a layer of one state. */
void sqb_trail_reset(sqb_trail *trail, uint16_t root_choice);

/* One piece of reclaiming dead branches, if that is due before a layer of `wanted` states with
 * `layers_after` more to come. Call it until SQB_DONE before each layer. */
sqb_effort sqb_trail_tidy(sqb_trail *trail, uint32_t wanted, uint32_t layers_after);

/* The most states that the next layer may have: at least 1, and few enough to leave one entry for
 * each later layer. A search that keeps fewer states for this reason has lost its proof. */
static inline uint32_t sqb_trail_room(const sqb_trail *trail, uint32_t layers_after) {
    SQB_ASSERT(trail->count + layers_after < trail->capacity);
    return (trail->capacity - trail->count - layers_after + 1) / 2;
}

/* Each state of the new layer must then be given to sqb_trail_set. */
static inline void sqb_trail_add_layer(sqb_trail *trail, uint32_t states) {
    SQB_ASSERT(trail->phase == SQB_TRAIL_IDLE && states <= trail->capacity - trail->count);
    trail->previous = trail->top;
    trail->top = trail->count;
    trail->count += states;
}

/* `state` counts within the newest layer, `parent` within the one before. */
SQB_INLINE void sqb_trail_set(const sqb_trail *trail, uint32_t state, uint32_t parent,
                              uint16_t choice) {
    SQB_ASSERT(trail->top + state < trail->count && trail->previous + parent < trail->top);
    trail->parents[trail->top + state] = trail->previous + parent;
    trail->choices[trail->top + state] = choice;
}

/* The last choice of each state of the newest layer. */
SQB_INLINE const uint16_t *sqb_trail_newest(const sqb_trail *trail) {
    return trail->choices + trail->top;
}

/* Writes the last `length` choices that led to a state of the newest layer, oldest first. */
void sqb_trail_read(const sqb_trail *trail, uint32_t state, uint16_t *choices, uint32_t length);

#endif
