/* A column is retired by changing places with the last in use, so those in use stay together and
 * no job is lost. A new pass can therefore begin from whatever arrangement the last one left. */
#include "shop_columns.h"

#include "../base/bits.h"

void sqb_shop_columns_lay_out(sqb_shop_columns *columns, sqb_arena *arena, const sqb_shop *shop) {
    columns->times = SQB_CARVE(arena, uint32_t, sqb_padded_columns(shop) * shop->machines);
    columns->jobs = SQB_CARVE(arena, sqb_node, shop->jobs);
    columns->ever_open = SQB_CARVE(arena, uint32_t, sqb_words_for(shop->jobs));
}

/* A column's time on the first machine. That on each further one is SQB_BLOCK_COLUMNS on. */
static uint32_t *top_of(const sqb_shop_columns *columns, const sqb_shop *shop, uint32_t column) {
    SQB_ASSERT(column < sqb_padded_columns(shop));
    const uint32_t block = column / SQB_BLOCK_COLUMNS;
    return columns->times + block * SQB_BLOCK_COLUMNS * shop->machines + column % SQB_BLOCK_COLUMNS;
}

static void put_job(const sqb_shop_columns *columns, const sqb_shop *shop, uint32_t column,
                    sqb_node job) {
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t *top = top_of(columns, shop, column);
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        top[machine * SQB_BLOCK_COLUMNS] = times[machine];
    }
    columns->jobs[column] = job;
}

void sqb_shop_columns_fill(const sqb_shop_columns *columns, const sqb_shop *shop, uint32_t column) {
    if (column < shop->jobs) {
        put_job(columns, shop, column, (sqb_node)column);
        return;
    }
    uint32_t *top = top_of(columns, shop, column);
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        top[machine * SQB_BLOCK_COLUMNS] = 0;
    }
}

void sqb_shop_columns_reopen(sqb_shop_columns *columns, const sqb_shop *shop, uint32_t *open) {
    columns->count = shop->jobs;
    columns->refilled = SQB_NO_NODE;
    memset(open, 0, sqb_words_for(shop->jobs) * sizeof *open);
    for (uint32_t column = 0; column < shop->jobs; column++) {
        sqb_add(open, column);
    }
}

void sqb_shop_columns_retire(sqb_shop_columns *columns, const sqb_shop *shop) {
    uint32_t column = 0;
    while (column < columns->count && sqb_has(columns->ever_open, column)) {
        column++;
    }
    if (column == columns->count) {
        columns->refilled = SQB_NO_NODE;
        return;
    }
    const uint32_t last = --columns->count;
    const sqb_node retired_job = columns->jobs[column];
    put_job(columns, shop, column, columns->jobs[last]);
    put_job(columns, shop, last, retired_job);
    columns->refilled = column;
}

void sqb_shop_columns_follow(const sqb_shop_columns *columns, uint32_t *open) {
    if (columns->refilled == SQB_NO_NODE) {
        return;
    }
    SQB_ASSERT(!sqb_has(open, columns->refilled));
    const uint32_t was_last = columns->count;
    if (sqb_has(open, was_last)) {
        sqb_remove(open, was_last);
        sqb_add(open, columns->refilled);
    }
}
