/* Reclaiming is mark and compact. A parent always lies before its children, so each is one sweep
 * over a bit set, and its cost follows the live entries rather than the dead. */
#include "trail.h"

#include "bits.h"

#define ENTRIES_PER_STATE 8U
/* Reclaiming before the trail is full keeps it in the cache and the arena's far pages untouched. */
#define GROWTH_BETWEEN_TIDYING 8U
#define LEAST_WORTH_TIDYING 4096U

enum {
    IDLE,
    CLEAR,
    MARK,
    COMPACT
};

void sqb_trail_lay_out(sqb_trail *trail, sqb_arena *arena, uint32_t width, uint32_t depth) {
    trail->capacity = width * sqb_min(ENTRIES_PER_STATE, depth + 1) + 2 * depth;
    trail->parents = SQB_CARVE(arena, uint32_t, trail->capacity);
    trail->choices = SQB_CARVE(arena, uint16_t, trail->capacity);
    trail->live = SQB_CARVE(arena, uint32_t, sqb_words_for(trail->capacity));
    trail->live_before = SQB_CARVE(arena, uint32_t, sqb_words_for(trail->capacity));
}

void sqb_trail_reset(sqb_trail *trail, uint16_t root_choice) {
    trail->parents[0] = 0;
    trail->choices[0] = root_choice;
    trail->count = 1;
    trail->tidy_count = 1;
    trail->top = 0;
    trail->phase = IDLE;
}

/* Only the newest layer begins as live. */
static sqb_effort clear_word(sqb_trail *trail) {
    const uint32_t word = trail->cursor++;
    uint32_t live = word >= trail->top / SQB_WORD_BITS ? UINT32_MAX : 0;
    if (word == trail->top / SQB_WORD_BITS) {
        live &= ~(sqb_bit(trail->top) - 1);
    }
    if (trail->cursor == sqb_words_for(trail->count)) {
        live &= 2 * sqb_bit(trail->count - 1) - 1;
        trail->phase = MARK;
    }
    trail->live[word] = live;
    return 24;
}

static sqb_effort mark_word(sqb_trail *trail) {
    const uint32_t word = --trail->cursor;
    sqb_effort effort = 16;
    for (uint32_t unseen = UINT32_MAX; (trail->live[word] & unseen) != 0; effort += 18) {
        const uint32_t bit = sqb_highest_bit(trail->live[word] & unseen);
        sqb_add(trail->live, trail->parents[word * SQB_WORD_BITS + bit]);
        unseen = sqb_bit(bit) - 1;
    }
    if (word == 0) {
        trail->kept = 0;
        trail->phase = COMPACT;
    }
    return effort;
}

static sqb_effort compact_word(sqb_trail *trail) {
    const uint32_t word = trail->cursor++;
    uint32_t kept = trail->kept;
    trail->live_before[word] = kept;
    for (uint32_t live = trail->live[word]; live != 0; live &= live - 1, kept++) {
        const uint32_t entry = word * SQB_WORD_BITS + sqb_lowest_bit(live);
        const uint32_t parent = trail->parents[entry];
        const uint32_t parent_word = parent / SQB_WORD_BITS;
        trail->parents[kept] = trail->live_before[parent_word] +
                               sqb_count_bits(trail->live[parent_word] & (sqb_bit(parent) - 1));
        trail->choices[kept] = trail->choices[entry];
    }
    const sqb_effort effort = 20 + 40 * (kept - trail->kept);
    trail->kept = kept;
    if (trail->cursor == sqb_words_for(trail->count)) {
        trail->top -= trail->count - kept;
        trail->count = kept;
        trail->tidy_count = kept;
        trail->phase = IDLE;
    }
    return effort;
}

static bool tidying_is_due(const sqb_trail *trail, uint32_t wanted, uint32_t layers_after) {
    const bool has_grown = trail->count > LEAST_WORTH_TIDYING &&
                           trail->count / GROWTH_BETWEEN_TIDYING > trail->tidy_count;
    return has_grown ||
           (trail->count > trail->tidy_count && sqb_trail_room(trail, layers_after) < wanted);
}

sqb_effort sqb_trail_tidy(sqb_trail *trail, uint32_t wanted, uint32_t layers_after) {
    if (trail->phase == IDLE && tidying_is_due(trail, wanted, layers_after)) {
        trail->cursor = 0;
        trail->phase = CLEAR;
    }
    sqb_effort effort = SQB_DONE;
    while (trail->phase != IDLE && effort < SQB_EFFORT_PIECE) {
        if (trail->phase == CLEAR) {
            effort += clear_word(trail);
        } else if (trail->phase == MARK) {
            effort += mark_word(trail);
        } else {
            effort += compact_word(trail);
        }
    }
    return effort;
}

void sqb_trail_read(const sqb_trail *trail, uint32_t state, uint16_t *choices, uint32_t length) {
    for (uint32_t entry = trail->top + state; length > 0; entry = trail->parents[entry]) {
        choices[--length] = trail->choices[entry];
    }
}
