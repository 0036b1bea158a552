/* Iterative beam search that adds each job at the front or the back of the order, whichever end has
 * fewer children (Libralesso, Focke, Secardin and Jost, 2022). */
#ifndef SQB_FLOWSHOP_SHOP_BEAM_H
#define SQB_FLOWSHOP_SHOP_BEAM_H

#include "shop.h"

typedef struct sqb_shop_beam sqb_shop_beam;

/* Takes the rest of the arena. */
sqb_shop_beam *sqb_shop_beam_lay_out(sqb_arena *arena, const sqb_shop *shop);

/* Returns SQB_DONE after the widest pass that fits. Called again, it repeats that pass if the
 * incumbent has improved since the pass began. */
sqb_effort sqb_shop_beam_advance(sqb_shop_beam *beam);

#endif
