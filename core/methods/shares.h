/* Divides work among the members of sqb_method_auto in proportion to their shares. A share is
 * larger while its member is making progress. */
#ifndef SQB_METHODS_SHARES_H
#define SQB_METHODS_SHARES_H

#include "../base/incumbent.h"

#define SQB_MOST_BOOST 6U

typedef struct sqb_share {
    uint64_t charged;     /* effort over share; the member with the lowest goes next */
    uint64_t spent;       /* effort */
    uint64_t fresh_until; /* of `spent`: it has made progress lately until then */
    uint8_t boost;        /* the share is 2 to this power; at most SQB_MOST_BOOST */
    uint8_t patience;     /* progress keeps it fresh until its effort has grown this many times */
    bool is_active;
} sqb_share;

/* The index of the active share that is furthest behind, or `count` if none is active. */
uint32_t sqb_next_share(const sqb_share *shares, uint32_t count);

/* Books a turn. `before` is the incumbent as it was when the turn began. */
void sqb_book_turn(sqb_share *share, uint64_t effort, const sqb_incumbent *before,
                   const sqb_incumbent *after);

#endif
