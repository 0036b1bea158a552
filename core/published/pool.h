/* A priority queue of a flow shop's whole orders, with a fixed capacity. */
#ifndef SQB_PUBLISHED_POOL_H
#define SQB_PUBLISHED_POOL_H

#include "../base/arena.h"

/* The lowest value comes first, then the most fixed jobs. */
typedef struct sqb_pool_entry {
    uint32_t value;
    uint32_t fixed;
    uint32_t row; /* of `orders` */
} sqb_pool_entry;

/* The least value among no entries. */
#define SQB_POOL_NO_VALUE UINT32_MAX

typedef struct sqb_pool {
    sqb_pool_entry *heap; /* the entries from `count` to `rows_used` name the free rows */
    sqb_node *orders;
    uint32_t jobs;
    uint32_t capacity;
    uint32_t count;
    uint32_t rows_used;     /* ever, so that nothing has to be cleared at the start */
    uint32_t least_dropped; /* the lowest value ever lost for want of room */
} sqb_pool;

/* Takes no more than `bytes`, but at least room for two orders. */
void sqb_pool_lay_out(sqb_pool *pool, sqb_arena *arena, uint32_t jobs, uint32_t bytes);

/* The entries do not count as dropped. */
static inline void sqb_pool_clear(sqb_pool *pool) {
    pool->count = 0;
}

static inline uint32_t sqb_pool_least(const sqb_pool *pool) {
    return pool->count > 0 ? pool->heap[0].value : SQB_POOL_NO_VALUE;
}

/* A full pool drops either this order or a worse one. */
void sqb_pool_add(sqb_pool *pool, uint32_t value, uint32_t fixed, const sqb_node *order);

/* Removes the first entry, of which there must be one, and copies out its order. */
sqb_pool_entry sqb_pool_take(sqb_pool *pool, sqb_node *order);

#endif
