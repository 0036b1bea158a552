/* Iterative beam search that grows an order from both ends (Libralesso, Focke, Secardin and Jost,
 * 2022). It is a method by itself, and the half of the flow shop's `auto` that gives proofs. */
#ifndef SQB_FLOWSHOP_SHOP_BEAM_H
#define SQB_FLOWSHOP_SHOP_BEAM_H

#include "shop.h"

typedef struct sqb_shop_beam sqb_shop_beam;

/* Carves the narrowest pass, but wider ones use the rest of the arena, so nothing may be carved
 * after it. The beam is usable only if the arena still fits. */
sqb_shop_beam *sqb_shop_beam_lay_out(sqb_arena *arena, const sqb_shop *shop);

/* Returns SQB_DONE after the widest pass that fits. Called again, it repeats that pass if the
 * incumbent has improved since the pass began. */
sqb_effort sqb_shop_beam_advance(sqb_shop_beam *beam);

#endif
