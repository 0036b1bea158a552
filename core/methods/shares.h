/* Shares work among the members of sqb_method_auto in proportion to their weights. A member counts
 * for more while it is making progress. */
#ifndef SQB_METHODS_SHARES_H
#define SQB_METHODS_SHARES_H

#include "../base/incumbent.h"

#define SQB_HEAVIEST_SHARE 6U

typedef struct sqb_share {
    uint64_t clock;       /* effort over weight; the member with the lowest goes next */
    uint64_t spent;       /* effort */
    uint64_t fresh_until; /* of `spent`: it has made progress lately until then */
    uint8_t weight;       /* each one more doubles the share; at most SQB_HEAVIEST_SHARE */
    uint8_t patience;     /* progress keeps it fresh until its effort has grown this many times */
    bool is_active;
} sqb_share;

/* The index of the active share that is furthest behind, or `count` if none is active. */
uint32_t sqb_next_share(const sqb_share *shares, uint32_t count);

/* Books a turn. `before` is the incumbent as it was when the turn began. */
void sqb_book_turn(sqb_share *share, uint64_t effort, const sqb_incumbent *before,
                   const sqb_incumbent *after);

#endif
