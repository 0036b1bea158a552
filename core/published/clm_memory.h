/* The memory of Complete Local Search with Memory: which of the paper's lists an order is in, or
 * the beginning of one. It holds only fingerprints, and a newer mark may overwrite an older. A lost
 * mark or a false match changes which orders the local search visits, but no bound. */
#ifndef SQB_PUBLISHED_CLM_MEMORY_H
#define SQB_PUBLISHED_CLM_MEMORY_H

#include "../base/arena.h"
#include "../base/effort.h"

typedef enum sqb_clm_list {
    SQB_CLM_DEAD,      /* orders whose neighbours have been searched */
    SQB_CLM_FORBIDDEN, /* prefixes that the bound has ruled out */
    SQB_CLM_WAITING    /* orders in LIVE or NEWGEN */
} sqb_clm_list;

typedef struct sqb_clm_memory {
    uint32_t *marks;
    uint32_t mark_count;
    uint32_t cleared;
    uint32_t waiting_salt;
} sqb_clm_memory;

/* Takes no more than about `bytes`, but at least room for two marks. */
void sqb_clm_memory_lay_out(sqb_clm_memory *memory, sqb_arena *arena, uint32_t bytes);

/* One piece of clearing it, which comes before all else. Call it until sqb_clm_memory_is_ready. */
sqb_effort sqb_clm_memory_clear(sqb_clm_memory *memory);

static inline bool sqb_clm_memory_is_ready(const sqb_clm_memory *memory) {
    return memory->cleared == memory->mark_count;
}

/* Empties SQB_CLM_WAITING in O(1). Call it before that list's first use too. */
void sqb_clm_forget_waiting(sqb_clm_memory *memory);

/* The fingerprint of the first `length` jobs. O(length). */
uint32_t sqb_clm_fingerprint(const sqb_node *order, uint32_t length);

void sqb_clm_mark(const sqb_clm_memory *memory, sqb_clm_list list, uint32_t fingerprint);

bool sqb_clm_is_marked(const sqb_clm_memory *memory, sqb_clm_list list, uint32_t fingerprint);

/* Whether any prefix of the order is in SQB_CLM_FORBIDDEN. O(length). */
bool sqb_clm_is_forbidden(const sqb_clm_memory *memory, const sqb_node *order, uint32_t length);

#endif
