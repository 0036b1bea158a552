/* Taillard's acceleration prices all n places of a job in O(n * m), which is what one would cost
 * alone. A place's head says when each machine is done with the jobs before it, and its tail how
 * long the jobs behind it need from each machine on. Neither depends on the job that is put there.
 *
 *     work out the heads that are not known                     extend_rows
 *     work out the tails that are not known                     extend_rows
 *     for each place:                                           price_places
 *         run the job behind the head
 *         makespan = the most, over the machines, of the job's end plus the tail
 *
 * An edit leaves the heads before it and the tails behind it true, so those are kept. */
#include "sequence.h"

static const sqb_tariff TO_RESUME = {.each = 80};
static const sqb_tariff TO_PRICE_A_PLACE = {.once = 30, .each = 15}; /* by the machine */

/* A piece resumes three loops, so it is longer than most. */
#define EFFORT_PER_PIECE (2 * SQB_EFFORT_PIECE)

void sqb_sequence_lay_out(sqb_sequence *sequence, sqb_arena *arena, const sqb_shop *shop) {
    *sequence = (sqb_sequence){.shop = shop};
    sequence->order = SQB_CARVE(arena, sqb_node, shop->jobs);
    /* A row for each place. While a job seeks one, at most n - 1 are in the order. */
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        sequence->free_at[end] = SQB_CARVE(arena, uint32_t, shop->jobs * shop->machines);
    }
}

void sqb_sequence_load(sqb_sequence *sequence, const sqb_node *order, uint32_t length) {
    SQB_ASSERT(length <= sequence->shop->jobs);
    for (uint32_t i = 0; i < length; i++) {
        sequence->order[i] = order[i];
    }
    sequence->length = length;
    for (uint32_t end = 0; end < SQB_ENDS; end++) {
        memset(sequence->free_at[end], 0, sequence->shop->machines * sizeof(uint32_t));
        sequence->known[end] = 1;
    }
}

/* Only so many jobs at the front and at the back stay as they were. */
static void forget_rows(sqb_sequence *sequence, uint32_t before, uint32_t behind) {
    sequence->known[SQB_FRONT] = sqb_min(sequence->known[SQB_FRONT], before + 1);
    sequence->known[SQB_BACK] = sqb_min(sequence->known[SQB_BACK], behind + 1);
}

sqb_node sqb_sequence_remove(sqb_sequence *sequence, uint32_t place) {
    SQB_ASSERT(place < sequence->length);
    sqb_node *gap = sequence->order + place;
    const sqb_node job = *gap;
    sequence->length--;
    const uint32_t behind = sequence->length - place;
    memmove(gap, gap + 1, behind * sizeof *gap);
    forget_rows(sequence, place, behind);
    return job;
}

void sqb_sequence_insert(sqb_sequence *sequence, uint32_t place, uint32_t job) {
    SQB_ASSERT(place <= sequence->length && sequence->length < sequence->shop->jobs);
    sqb_node *gap = sequence->order + place;
    const uint32_t behind = sequence->length - place;
    memmove(gap + 1, gap, behind * sizeof *gap);
    *gap = (sqb_node)job;
    sequence->length++;
    forget_rows(sequence, place, behind);
}

void sqb_sequence_seek(sqb_sequence *sequence, uint32_t job, uint32_t first_place,
                       uint32_t at_most) {
    SQB_ASSERT(first_place <= sequence->length && sequence->length < sequence->shop->jobs);
    sequence->job = job;
    sequence->first_place = first_place;
    sequence->next_place = first_place;
    sequence->tie_count = 0;
    sequence->best_makespan = at_most;
}

/* Works towards `wanted` rows while the piece has room. Takes and returns its effort so far. */
SQB_INLINE sqb_effort extend_rows(sqb_sequence *sequence, sqb_end end, uint32_t wanted,
                                  sqb_effort effort) {
    const sqb_shop shop = *sequence->shop; /* a copy, which no store to a row can change */
    uint32_t known = sequence->known[end];
    SQB_ASSERT(known >= 1 && wanted <= shop.jobs);
    for (; known < wanted && effort < EFFORT_PER_PIECE; known++) {
        uint32_t *row = sequence->free_at[end] + known * shop.machines;
        const uint32_t place = end == SQB_FRONT ? known - 1 : sequence->length - known;
        sqb_shop_append(&shop, end, sequence->order[place], row - shop.machines, row);
        effort += sqb_shop_row_effort(&shop);
    }
    sequence->known[end] = known;
    return effort;
}

/* The k-th of equally good places takes over with a chance of 1 in k, which leaves each of them as
 * likely as any other. */
static void note_place(sqb_sequence *sequence, uint32_t place, uint32_t makespan) {
    if (makespan < sequence->best_makespan) {
        sequence->best_makespan = makespan;
        sequence->tie_count = 0;
    }
    sequence->tie_count++;
    if (sequence->tie_count == 1 ||
        (sequence->ties != NULL && sqb_random_one_in(sequence->ties, sequence->tie_count))) {
        sequence->best_place = place;
    }
}

/* Takes and returns the piece's effort so far. */
static sqb_effort price_places(sqb_sequence *sequence, sqb_effort effort) {
    const uint32_t machines = sequence->shop->machines;
    const uint32_t *times = sqb_shop_row(sequence->shop, sequence->job);
    uint32_t place = sequence->next_place;
    for (; place <= sequence->length && effort < EFFORT_PER_PIECE; place++) {
        const uint32_t behind = sequence->length - place;
        SQB_ASSERT(place < sequence->known[SQB_FRONT] && behind < sequence->known[SQB_BACK]);
        const uint32_t *head = sequence->free_at[SQB_FRONT] + place * machines;
        const uint32_t *tail = sequence->free_at[SQB_BACK] + behind * machines;
        /* Each machine can only raise the makespan, so a place that has lost is given up. */
        const uint32_t limit =
            sequence->makespans != NULL ? SQB_ANY_MAKESPAN : sequence->best_makespan;
        uint32_t clock = 0;
        uint32_t makespan = 0;
        uint32_t machine = 0;
        for (; machine < machines && makespan <= limit; machine++) {
            clock = sqb_max(clock, head[machine]) + times[machine];
            makespan = sqb_max(makespan, clock + tail[machine]);
        }
        effort += sqb_charge(TO_PRICE_A_PLACE, machine);
        if (sequence->makespans != NULL) {
            sequence->makespans[place] = makespan;
        }
        if (makespan <= sequence->best_makespan) {
            note_place(sequence, place, makespan);
        }
    }
    sequence->next_place = place;
    return effort;
}

/* It needs no phase: a loop stops early only when the piece is full, and then the later ones do
 * nothing. */
sqb_effort sqb_sequence_advance(sqb_sequence *sequence) {
    if (sequence->next_place > sequence->length) {
        return SQB_DONE;
    }
    const uint32_t places = sequence->length + 1;
    sqb_effort effort = sqb_charge(TO_RESUME, 1);
    effort = extend_rows(sequence, SQB_FRONT, places, effort);
    effort = extend_rows(sequence, SQB_BACK, places - sequence->first_place, effort);
    return price_places(sequence, effort);
}
