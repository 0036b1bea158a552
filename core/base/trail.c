/* Reclaiming is mark and compact. A parent always lies before its children, so each is one sweep
 * over a bit set, and its cost follows the live entries rather than the dead.
 *
 *     live = the entries of the newest layer                           CLEAR
 *     for each live entry, from the last: its parent is live           MARK
 *     for each live entry, from the first: move it to the front        COMPACT */
#include "trail.h"

#include "bits.h"

/* Room for this many full layers is seldom short, as paths merge within a few. */
#define ENTRIES_PER_STATE 8U
/* Reclaiming before the trail is full keeps it in the cache and the arena's far pages untouched. */
#define GROWTH_BETWEEN_TIDYING 8U
#define LEAST_WORTH_TIDYING 4096U

static const sqb_tariff TO_CLEAR_A_WORD = {.each = 24};
static const sqb_tariff TO_MARK_ENTRIES = {.once = 16, .each = 18};
static const sqb_tariff TO_MOVE_ENTRIES = {.once = 20, .each = 40};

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
    trail->phase = SQB_TRAIL_IDLE;
}

static sqb_effort clear_word(sqb_trail *trail) {
    const uint32_t word = trail->cursor++;
    uint32_t live = word >= trail->top / SQB_WORD_BITS ? UINT32_MAX : 0;
    if (word == trail->top / SQB_WORD_BITS) {
        live &= ~sqb_bits_below(trail->top);
    }
    if (trail->cursor == sqb_words_for(trail->count)) {
        live &= sqb_bits_up_to(trail->count - 1);
        trail->phase = SQB_TRAIL_MARK;
    }
    trail->live[word] = live;
    return sqb_charge(TO_CLEAR_A_WORD, 1);
}

static sqb_effort mark_word(sqb_trail *trail) {
    const uint32_t word = --trail->cursor;
    uint32_t marked = 0;
    /* The word is read afresh each time, as a parent may lie in the same one. */
    for (uint32_t unseen = UINT32_MAX; (trail->live[word] & unseen) != 0; marked++) {
        const uint32_t bit = sqb_highest_bit(trail->live[word] & unseen);
        sqb_add(trail->live, trail->parents[word * SQB_WORD_BITS + bit]);
        unseen = sqb_bits_below(bit);
    }
    if (word == 0) {
        trail->kept = 0;
        trail->phase = SQB_TRAIL_COMPACT;
    }
    return sqb_charge(TO_MARK_ENTRIES, marked);
}

/* An entry's new index is the number of live entries before it. */
static sqb_effort compact_word(sqb_trail *trail) {
    const uint32_t word = trail->cursor++;
    uint32_t kept = trail->kept;
    trail->live_before[word] = kept;
    for (uint32_t live = trail->live[word]; live != 0; live &= live - 1, kept++) {
        const uint32_t entry = word * SQB_WORD_BITS + sqb_lowest_bit(live);
        const uint32_t parent = trail->parents[entry];
        SQB_ASSERT(parent <= entry && sqb_has(trail->live, parent));
        const uint32_t parent_word = parent / SQB_WORD_BITS;
        trail->parents[kept] = trail->live_before[parent_word] +
                               sqb_count_bits(trail->live[parent_word] & sqb_bits_below(parent));
        trail->choices[kept] = trail->choices[entry];
    }
    const sqb_effort effort = sqb_charge(TO_MOVE_ENTRIES, kept - trail->kept);
    trail->kept = kept;
    if (trail->cursor == sqb_words_for(trail->count)) {
        trail->top -= trail->count - kept;
        trail->count = kept;
        trail->tidy_count = kept;
        trail->phase = SQB_TRAIL_IDLE;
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
    if (trail->phase == SQB_TRAIL_IDLE && tidying_is_due(trail, wanted, layers_after)) {
        trail->cursor = 0;
        trail->phase = SQB_TRAIL_CLEAR;
    }
    sqb_effort effort = SQB_DONE;
    while (trail->phase != SQB_TRAIL_IDLE && effort < SQB_EFFORT_PIECE) {
        switch (trail->phase) {
        case SQB_TRAIL_CLEAR:
            effort += clear_word(trail);
            break;
        case SQB_TRAIL_MARK:
            effort += mark_word(trail);
            break;
        case SQB_TRAIL_COMPACT:
            effort += compact_word(trail);
            break;
        case SQB_TRAIL_IDLE:
            break;
        }
    }
    return effort;
}

void sqb_trail_read(const sqb_trail *trail, uint32_t state, uint16_t *choices, uint32_t length) {
    SQB_ASSERT(trail->top + state < trail->count);
    for (uint32_t entry = trail->top + state; length > 0; entry = trail->parents[entry]) {
        choices[--length] = trail->choices[entry];
    }
}
