/* The shop's times, arranged for the beam's vector loop. Each job has a column, and the columns
 * stand in blocks, so that one machine's times for a block's jobs lie side by side:
 *
 *                  block 0                      block 1
 *     machine 0    t(0,0) t(1,0) ... t(15,0)    t(16,0) ...     t(column, machine)
 *     machine 1    t(0,1) t(1,1) ... t(15,1)    t(16,1) ...
 *
 * A column is open in a state that has yet to place its job. One that no state of a layer has open
 * is retired, so the loop shortens as the order grows. */
#ifndef SQB_FLOWSHOP_SHOP_COLUMNS_H
#define SQB_FLOWSHOP_SHOP_COLUMNS_H

#include "shop.h"

/* So many times fill the widest vector, of 512 bits. It is the same on every target, because the
 * work that is charged depends on it. */
#define SQB_BLOCK_COLUMNS 16U

typedef struct sqb_shop_columns {
    uint32_t *times;     /* block by block; the last is padded with zeros */
    sqb_node *jobs;      /* by column */
    uint32_t *ever_open; /* the set of columns that are open in some state of the newest layer */
    uint32_t count;      /* of the columns in use; the retired ones lie behind them */
    uint32_t refilled;   /* the column that has just taken the last one's job, or SQB_NO_NODE */
} sqb_shop_columns;

static inline uint32_t sqb_blocks_for(uint32_t columns) {
    return (columns + SQB_BLOCK_COLUMNS - 1) / SQB_BLOCK_COLUMNS;
}

/* The columns of all blocks, the padding included. */
static inline uint32_t sqb_padded_columns(const sqb_shop *shop) {
    return sqb_blocks_for(shop->jobs) * SQB_BLOCK_COLUMNS;
}

void sqb_shop_columns_lay_out(sqb_shop_columns *columns, sqb_arena *arena, const sqb_shop *shop);

/* Gives a column the job of the same number, or pads it. Each needs this once. */
void sqb_shop_columns_fill(const sqb_shop_columns *columns, const sqb_shop *shop, uint32_t column);

/* Takes every column into use again, and makes `open` the set of them all. */
void sqb_shop_columns_reopen(sqb_shop_columns *columns, const sqb_shop *shop, uint32_t *open);

/* Retires the first column that is not in `ever_open`, if there is one. Each state of the layer
 * must then be given to sqb_shop_columns_follow before its set is read. */
void sqb_shop_columns_retire(sqb_shop_columns *columns, const sqb_shop *shop);

/* Brings a state's set of open columns up to date with the latest retirement. */
void sqb_shop_columns_follow(const sqb_shop_columns *columns, uint32_t *open);

#endif
