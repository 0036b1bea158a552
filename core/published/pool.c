#include "pool.h"

#include "../base/random.h"

#define ROUNDING 16U

void sqb_pool_lay_out(sqb_pool *pool, sqb_arena *arena, uint32_t jobs, uint32_t bytes) {
    const uint32_t order_size = jobs * (uint32_t)sizeof(sqb_node);
    const uint32_t entry_size = order_size + (uint32_t)sizeof(sqb_pool_entry);
    *pool = (sqb_pool){.jobs = jobs, .least_dropped = UINT32_MAX};
    pool->capacity = sqb_max((bytes - sqb_min(bytes, ROUNDING)) / entry_size, 2);
    pool->heap = SQB_CARVE(arena, sqb_pool_entry, pool->capacity);
    pool->orders = sqb_carve(arena, pool->capacity, order_size);
}

static bool comes_before(const sqb_pool_entry *a, const sqb_pool_entry *b) {
    return a->value != b->value ? a->value < b->value : a->fixed > b->fixed;
}

void sqb_pool_add(sqb_pool *pool, uint32_t value, uint32_t fixed, const sqb_node *order) {
    sqb_pool_entry *heap = pool->heap;
    sqb_pool_entry entry = {.value = value, .fixed = fixed};
    uint32_t index = pool->count;
    if (index == pool->capacity) {
        /* The worst entries are among the leaves. */
        index -= 1 + sqb_mix(value + heap[0].slot + order[fixed / 2]) % ((index + 1) / 2);
        pool->least_dropped = sqb_min(pool->least_dropped, sqb_max(value, heap[index].value));
        if (!comes_before(&entry, &heap[index])) {
            return;
        }
    } else if (pool->count++ == pool->slots_made) {
        heap[index].slot = pool->slots_made++;
    }
    entry.slot = heap[index].slot;
    memcpy(pool->orders + entry.slot * pool->jobs, order, pool->jobs * sizeof *order);
    for (; index > 0 && comes_before(&entry, &heap[(index - 1) / 2]); index = (index - 1) / 2) {
        heap[index] = heap[(index - 1) / 2];
    }
    heap[index] = entry;
}

sqb_pool_entry sqb_pool_take(sqb_pool *pool, sqb_node *order) {
    sqb_pool_entry *heap = pool->heap;
    const sqb_pool_entry first = heap[0];
    const sqb_pool_entry last = heap[--pool->count];
    uint32_t index = 0;
    for (uint32_t child = 1; child < pool->count; child = 2 * index + 1) {
        child += child + 1 < pool->count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &last)) {
            break;
        }
        heap[index] = heap[child];
        index = child;
    }
    heap[index] = last;
    heap[pool->count].slot = first.slot;
    memcpy(order, pool->orders + first.slot * pool->jobs, pool->jobs * sizeof *order);
    return first;
}
