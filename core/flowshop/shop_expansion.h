/* Finds the children of every state in a layer of the flow shop's beam, and keeps those of lowest
 * score. */
#ifndef SQB_FLOWSHOP_SHOP_EXPANSION_H
#define SQB_FLOWSHOP_SHOP_EXPANSION_H

#include "../base/selection.h"
#include "shop_guide.h"
#include "shop_layer.h"

typedef enum sqb_shop_expansion_phase {
    SQB_SHOP_OPEN_STATE,
    SQB_SHOP_BOUND_CHILDREN,
    SQB_SHOP_CHOOSE_END,
    SQB_SHOP_SCORE_CHILDREN,
    SQB_SHOP_KEEP_CHILDREN,
    SQB_SHOP_EXPANDED
} sqb_shop_expansion_phase;

typedef struct sqb_shop_expansion {
    sqb_shop_expansion_phase phase;
    uint32_t parent; /* the state in hand */
    uint32_t block;  /* the next to bound or to score */
    uint32_t column; /* the next to keep */
    sqb_pricer *price;
    sqb_pricing pricing;
    sqb_shop_guide guide;
    sqb_selection kept; /* of sqb_shop_child; the owner lays it out for each width */
} sqb_shop_expansion;

/* Carves all but `kept`. The layer must be laid out already. */
void sqb_shop_expansion_lay_out(sqb_shop_expansion *expansion, sqb_arena *arena,
                                const sqb_shop_layer *layer);

void sqb_shop_expansion_begin(sqb_shop_expansion *expansion, const sqb_shop_layer *layer,
                              uint32_t width);

/* One piece. After SQB_DONE, `kept` holds the best `width` children and perhaps more: the last cut
 * is the owner's. */
sqb_effort sqb_shop_expansion_advance(sqb_shop_expansion *expansion, const sqb_shop_layer *layer);

static inline const sqb_shop_child *sqb_shop_kept_child(const sqb_shop_expansion *expansion,
                                                        uint32_t index) {
    SQB_ASSERT(index < expansion->kept.count);
    return (const sqb_shop_child *)sqb_selection_record(&expansion->kept, index);
}

#endif
