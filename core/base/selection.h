/* Keeps the records of lowest score out of a stream. A record is `stride` words, the score first.
 * When the buffer fills it is cut to `keep` records, and the score at the cut turns later ones away
 * before they are stored. Records keep their order, and the earlier wins a tie. */
#ifndef SQB_BASE_SELECTION_H
#define SQB_BASE_SELECTION_H

#include "arena.h"
#include "effort.h"

typedef struct sqb_selection {
    uint32_t *records;
    uint32_t *histogram;
    uint32_t stride;
    uint32_t capacity;
    uint32_t count;
    uint32_t keep;      /* at least 1; may be lowered between cuts */
    uint32_t threshold; /* only lower scores are wanted; no record that was cut scored less */
    uint32_t lowest;
    bool was_cut;

    /* The cut in progress. */
    bool is_cutting;
    uint32_t low;    /* the score at the cut is from this ... */
    uint32_t span;   /* ... to so much more */
    uint32_t wanted; /* of the records in that range */
    uint32_t cursor;
    uint32_t kept; /* in words */
} sqb_selection;

/* Room to keep up to `width` records. */
void sqb_selection_lay_out(sqb_selection *selection, sqb_arena *arena, uint32_t width,
                           uint32_t stride);

static inline void sqb_selection_reset(sqb_selection *selection, uint32_t keep,
                                       uint32_t threshold) {
    SQB_ASSERT(keep >= 1 && keep < selection->capacity);
    selection->count = 0;
    selection->keep = keep;
    selection->threshold = threshold;
    selection->was_cut = false;
    selection->lowest = threshold;
    selection->is_cutting = false;
}

/* One piece of cutting the records down to `keep`. Add none until it has returned SQB_DONE. */
sqb_effort sqb_selection_cut(sqb_selection *selection);

SQB_INLINE bool sqb_selection_full(const sqb_selection *selection) {
    return selection->count == selection->capacity;
}

SQB_INLINE uint32_t *sqb_selection_record(const sqb_selection *selection, uint32_t index) {
    return selection->records + index * selection->stride;
}

/* The caller fills in the words after the score. */
SQB_INLINE uint32_t *sqb_selection_add(sqb_selection *selection, uint32_t score) {
    SQB_ASSERT(!sqb_selection_full(selection) && !selection->is_cutting);
    SQB_ASSERT(score <= selection->threshold);
    uint32_t *record = sqb_selection_record(selection, selection->count++);
    record[0] = score;
    selection->lowest = sqb_min(selection->lowest, score);
    return record;
}

#endif
