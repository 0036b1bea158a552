/* A priority queue of whole orders with a fixed capacity. */
#ifndef SQB_PUBLISHED_POOL_H
#define SQB_PUBLISHED_POOL_H

#include "../base/arena.h"

/* The lowest value comes first, then the most fixed jobs. */
typedef struct sqb_pool_entry {
    uint32_t value;
    uint32_t fixed;
    uint32_t slot;
} sqb_pool_entry;

typedef struct sqb_pool {
    sqb_pool_entry *heap; /* entries past `count` keep their free slots */
    sqb_node *orders;
    uint32_t jobs;
    uint32_t capacity;
    uint32_t count;
    uint32_t slots_made;
    uint32_t least_dropped; /* the lowest value ever lost for want of room */
} sqb_pool;

/* Takes about `bytes`, but at least room for two orders. */
void sqb_pool_lay_out(sqb_pool *pool, sqb_arena *arena, uint32_t jobs, uint32_t bytes);

/* A full pool drops either this order or a worse one. */
void sqb_pool_add(sqb_pool *pool, uint32_t value, uint32_t fixed, const sqb_node *order);

/* Removes the first entry, of which there must be one, and copies out its order. */
sqb_pool_entry sqb_pool_take(sqb_pool *pool, sqb_node *order);

#endif
