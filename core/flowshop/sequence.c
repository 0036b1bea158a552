#include "sequence.h"

#define EFFORT_PER_PIECE (2 * SQB_EFFORT_PIECE)

void sqb_sequence_lay_out(sqb_sequence *sequence, sqb_arena *arena, const sqb_shop *shop) {
    *sequence = (sqb_sequence){.shop = shop, .cursor = UINT32_MAX};
    sequence->order = SQB_CARVE(arena, sqb_node, shop->jobs);
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        sequence->free_at[end] = SQB_CARVE(arena, uint32_t, shop->jobs * shop->machines);
    }
}

void sqb_sequence_load(sqb_sequence *sequence, const sqb_node *order, uint32_t length) {
    for (uint32_t i = 0; i < length; i++) {
        sequence->order[i] = order[i];
    }
    sequence->length = length;
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        memset(sequence->free_at[end], 0, sequence->shop->machines * sizeof(uint32_t));
        sequence->known[end] = 1;
    }
}

/* Only the jobs before `place` and the `behind` jobs at the back stay as they were. */
static void forget_rows(sqb_sequence *sequence, uint32_t place, uint32_t behind) {
    sequence->known[SQB_FRONT] = sqb_min(sequence->known[SQB_FRONT], place + 1);
    sequence->known[SQB_BACK] = sqb_min(sequence->known[SQB_BACK], behind + 1);
}

sqb_node sqb_sequence_remove(sqb_sequence *sequence, uint32_t place) {
    sqb_node *slot = sequence->order + place;
    const sqb_node job = *slot;
    const uint32_t behind = --sequence->length - place;
    memmove(slot, slot + 1, behind * sizeof *slot);
    forget_rows(sequence, place, behind);
    return job;
}

void sqb_sequence_insert(sqb_sequence *sequence, uint32_t place, uint32_t job) {
    sqb_node *slot = sequence->order + place;
    const uint32_t behind = sequence->length++ - place;
    memmove(slot + 1, slot, behind * sizeof *slot);
    *slot = (sqb_node)job;
    forget_rows(sequence, place, behind);
    sequence->cursor = UINT32_MAX;
}

void sqb_sequence_seek(sqb_sequence *sequence, uint32_t job, uint32_t first, uint32_t at_most) {
    sequence->job = job;
    sequence->first = first;
    sequence->cursor = first;
    sequence->tie_count = 0;
    sequence->best_makespan = at_most;
}

SQB_INLINE sqb_effort extend_rows(sqb_sequence *sequence, uint32_t end, uint32_t wanted,
                                  sqb_effort effort) {
    const sqb_shop shop = *sequence->shop;
    uint32_t known = sequence->known[end];
    for (; known < wanted && effort < EFFORT_PER_PIECE; known++) {
        uint32_t *row = sequence->free_at[end] + known * shop.machines;
        const uint32_t place = end == SQB_FRONT ? known - 1 : sequence->length - known;
        sqb_shop_append(&shop, end, sequence->order[place], row - shop.machines, row);
        effort += sqb_shop_row_effort(&shop);
    }
    sequence->known[end] = known;
    return effort;
}

static void note_place(sqb_sequence *sequence, uint32_t place, uint32_t makespan) {
    if (makespan < sequence->best_makespan) {
        sequence->best_makespan = makespan;
        sequence->tie_count = 0;
    }
    if (++sequence->tie_count == 1 ||
        (sequence->ties != NULL && sqb_random_below(sequence->ties, sequence->tie_count) == 0)) {
        sequence->best_place = place;
    }
}

static sqb_effort price_places(sqb_sequence *sequence, sqb_effort effort) {
    const uint32_t machines = sequence->shop->machines;
    const uint32_t *times = sqb_shop_row(sequence->shop, sequence->job);
    uint32_t place = sequence->cursor;
    for (; place <= sequence->length && effort < EFFORT_PER_PIECE; place++) {
        const uint32_t *head = sequence->free_at[SQB_FRONT] + place * machines;
        const uint32_t *tail = sequence->free_at[SQB_BACK] + (sequence->length - place) * machines;
        const uint32_t limit = sequence->makespans != NULL ? UINT32_MAX : sequence->best_makespan;
        uint32_t clock = 0;
        uint32_t makespan = 0;
        uint32_t machine = 0;
        for (; machine < machines && makespan <= limit; machine++) {
            clock = sqb_max(clock, head[machine]) + times[machine];
            makespan = sqb_max(makespan, clock + tail[machine]);
        }
        effort += 30 + 15 * machine;
        if (sequence->makespans != NULL) {
            sequence->makespans[place] = makespan;
        }
        if (makespan <= sequence->best_makespan) {
            note_place(sequence, place, makespan);
        }
    }
    sequence->cursor = place;
    return effort;
}

sqb_effort sqb_sequence_advance(sqb_sequence *sequence) {
    if (sequence->cursor > sequence->length) {
        return SQB_DONE;
    }
    const uint32_t rows = sequence->length + 1;
    sqb_effort effort = extend_rows(sequence, SQB_FRONT, rows, 2 * SQB_EFFORT_CALL);
    effort = extend_rows(sequence, SQB_BACK, rows - sequence->first, effort);
    return price_places(sequence, effort);
}
