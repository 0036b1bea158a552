/* The cut is a radix selection. Unlike quickselect it is linear at worst, keeps the records' order,
 * and pauses anywhere.
 *
 *     range = from the lowest score to the threshold
 *     while the range holds more than one score:
 *         count the records in each of 32 buckets of the range         count_scores
 *         range = the bucket in which the last record to keep lies     narrow_to_bucket
 *     keep the records below that score, and the first few at it       drop_records */
#include "selection.h"

#include "bits.h"

/* Beyond twice the width, so that a narrow selection is not cut after every record or two. */
#define SPARE_RECORDS 8U
#define RECORDS_PER_PIECE 256U
/* Few enough to clear cheaply for a small cut; seven sweeps settle any 32-bit score. */
#define BUCKET_BITS 5U
#define BUCKETS (1U << BUCKET_BITS)
/* One more bucket takes the scores outside the range. */
#define OUTSIDE BUCKETS

static const sqb_tariff TO_SWEEP_RECORDS = {.once = 200, .each = 16};

void sqb_selection_lay_out(sqb_selection *selection, sqb_arena *arena, uint32_t width,
                           uint32_t stride) {
    selection->stride = stride;
    selection->capacity = 2 * width + SPARE_RECORDS;
    selection->histogram = SQB_CARVE(arena, uint32_t, BUCKETS + 1);
    selection->records = sqb_carve(arena, selection->capacity, stride * (uint32_t)sizeof(uint32_t));
}

/* A bucket holds 2 to this power of scores. */
SQB_INLINE uint32_t bucket_shift(const sqb_selection *selection) {
    return sqb_highest_bit(selection->span | (BUCKETS - 1)) + 1 - BUCKET_BITS;
}

static void narrow_to_bucket(sqb_selection *selection, uint32_t shift) {
    const uint32_t bucket = UINT32_C(1) << shift;
    for (const uint32_t *count = selection->histogram; *count < selection->wanted; count++) {
        SQB_ASSERT(count + 1 < selection->histogram + BUCKETS);
        selection->wanted -= *count;
        selection->low += bucket;
    }
    selection->span = bucket - 1;
}

static void count_scores(sqb_selection *selection, const uint32_t *record, const uint32_t *end) {
    const uint32_t low = selection->low;
    const uint32_t shift = bucket_shift(selection);
    const uint32_t stride = selection->stride;
    for (; record != end; record += stride) {
        const uint32_t offset = *record - low;
        selection->histogram[offset <= selection->span ? offset >> shift : OUTSIDE]++;
    }
    if (selection->cursor == selection->count) {
        selection->cursor = 0;
        narrow_to_bucket(selection, shift);
    }
}

/* `low` is the score at the cut, and `wanted` records of that score stay. */
static void drop_records(sqb_selection *selection, const uint32_t *record, const uint32_t *end) {
    const uint32_t stride = selection->stride;
    const uint32_t cut = selection->low;
    uint32_t ties = selection->wanted;
    uint32_t *target = selection->records + selection->kept;
    for (; record != end; record += stride) {
        const bool is_kept_tie = *record == cut && ties > 0;
        ties -= is_kept_tie;
        if (*record < cut || is_kept_tie) {
            for (uint32_t word = 0; word < stride; word++) {
                *target++ = record[word];
            }
        }
    }
    selection->wanted = ties;
    selection->kept = (uint32_t)(target - selection->records);
    if (selection->cursor == selection->count) {
        SQB_ASSERT(selection->kept == selection->keep * stride);
        selection->count = selection->keep;
        selection->threshold = cut;
        selection->was_cut = true;
        selection->is_cutting = false;
    }
}

sqb_effort sqb_selection_cut(sqb_selection *selection) {
    if (selection->count <= selection->keep) {
        return SQB_DONE;
    }
    if (!selection->is_cutting) {
        selection->is_cutting = true;
        selection->low = selection->lowest;
        selection->span = selection->threshold - selection->lowest;
        selection->wanted = selection->keep;
        selection->cursor = 0;
        selection->kept = 0;
    }
    if (selection->cursor == 0) {
        memset(selection->histogram, 0, (BUCKETS + 1) * sizeof *selection->histogram);
    }
    const uint32_t batch = sqb_min(selection->count - selection->cursor, RECORDS_PER_PIECE);
    const uint32_t *first = sqb_selection_record(selection, selection->cursor);
    const uint32_t *end = first + batch * selection->stride;
    selection->cursor += batch;
    if (selection->span != 0) {
        count_scores(selection, first, end);
    } else {
        drop_records(selection, first, end);
    }
    return sqb_charge(TO_SWEEP_RECORDS, batch);
}
