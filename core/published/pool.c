/* A binary heap of small entries. An order stays in its row while its entry moves, so adding and
 * taking copy it once. */
#include "pool.h"

#include "../base/random.h"

/* The first entry and a leaf, so that a full pool never has to drop its best. */
#define LEAST_CAPACITY 2U
/* Each of two blocks may be rounded up to 8 bytes. */
#define ROUNDING 16U

void sqb_pool_lay_out(sqb_pool *pool, sqb_arena *arena, uint32_t jobs, uint32_t bytes) {
    const uint32_t order_size = jobs * (uint32_t)sizeof(sqb_node);
    const uint32_t entry_size = order_size + (uint32_t)sizeof(sqb_pool_entry);
    *pool = (sqb_pool){.jobs = jobs, .least_dropped = SQB_POOL_NO_VALUE};
    pool->capacity = sqb_max(sqb_excess(bytes, ROUNDING) / entry_size, LEAST_CAPACITY);
    pool->heap = SQB_CARVE(arena, sqb_pool_entry, pool->capacity);
    pool->orders = sqb_carve(arena, pool->capacity, order_size);
}

static sqb_node *order_of(const sqb_pool *pool, const sqb_pool_entry *entry) {
    SQB_ASSERT(entry->row < pool->rows_used);
    return pool->orders + entry->row * pool->jobs;
}

static bool comes_before(const sqb_pool_entry *a, const sqb_pool_entry *b) {
    return a->value != b->value ? a->value < b->value : a->fixed > b->fixed;
}

static uint32_t parent_of(uint32_t index) {
    return (index - 1) / 2;
}

static uint32_t first_child_of(uint32_t index) {
    return 2 * index + 1;
}

/* Both fill a gap in the heap with an entry, moving the gap to where that belongs. */
static void sift_up(const sqb_pool *pool, uint32_t gap, const sqb_pool_entry *entry) {
    sqb_pool_entry *heap = pool->heap;
    for (; gap > 0 && comes_before(entry, &heap[parent_of(gap)]); gap = parent_of(gap)) {
        heap[gap] = heap[parent_of(gap)];
    }
    heap[gap] = *entry;
}

static void sift_down(const sqb_pool *pool, uint32_t gap, const sqb_pool_entry *entry) {
    sqb_pool_entry *heap = pool->heap;
    for (uint32_t child = first_child_of(gap); child < pool->count; child = first_child_of(gap)) {
        if (child + 1 < pool->count && comes_before(&heap[child + 1], &heap[child])) {
            child++;
        }
        if (!comes_before(&heap[child], entry)) {
            break;
        }
        heap[gap] = heap[child];
        gap = child;
    }
    heap[gap] = *entry;
}

/* The worst entry is a leaf, but finding it would take a scan. So a hash picks any leaf. */
static uint32_t some_leaf(const sqb_pool *pool, uint32_t seed) {
    const uint32_t leaves = (pool->count + 1) / 2;
    SQB_ASSERT(leaves > 0 && leaves < pool->count);
    return pool->count - 1 - sqb_mix(seed) % leaves;
}

void sqb_pool_add(sqb_pool *pool, uint32_t value, uint32_t fixed, const sqb_node *order) {
    SQB_ASSERT(fixed <= pool->jobs && pool->count <= pool->rows_used);
    sqb_pool_entry *heap = pool->heap;
    sqb_pool_entry entry = {.value = value, .fixed = fixed};
    uint32_t gap = pool->count;
    if (pool->count == pool->capacity) {
        gap = some_leaf(pool, value + heap[0].row + order[fixed / 2]);
        pool->least_dropped = sqb_min(pool->least_dropped, sqb_max(value, heap[gap].value));
        if (!comes_before(&entry, &heap[gap])) {
            return;
        }
    } else {
        if (gap == pool->rows_used) {
            heap[gap].row = pool->rows_used++;
        }
        pool->count++;
    }
    entry.row = heap[gap].row;
    memcpy(order_of(pool, &entry), order, pool->jobs * sizeof *order);
    sift_up(pool, gap, &entry);
}

sqb_pool_entry sqb_pool_take(sqb_pool *pool, sqb_node *order) {
    SQB_ASSERT(pool->count > 0);
    const sqb_pool_entry first = pool->heap[0];
    const sqb_pool_entry last = pool->heap[--pool->count];
    sift_down(pool, 0, &last);
    pool->heap[pool->count].row = first.row;
    memcpy(order, order_of(pool, &first), pool->jobs * sizeof *order);
    return first;
}
