/* All lists share one table. A mark is a fingerprint plus its list's salt, and has a single place.
 * Giving a list a new salt thus forgets its marks without touching them. */
#include "clm_memory.h"

#include "../base/random.h"

static const sqb_tariff TO_CLEAR_MARKS = {.once = 40, .each = 4};
#define MARKS_CLEARED_A_PIECE 2048U

/* The table is cleared before the search begins, so it does not grow with a large arena. */
#define MOST_MARKS (UINT32_C(1) << 18)
#define FEWEST_MARKS 2U

#define DEAD_SALT 0U
#define FORBIDDEN_SALT 1U
#define FIRST_WAITING_SALT 2U

void sqb_clm_memory_lay_out(sqb_clm_memory *memory, sqb_arena *arena, uint32_t bytes) {
    const uint32_t fitting = bytes / (uint32_t)sizeof *memory->marks;
    *memory = (sqb_clm_memory){.mark_count = sqb_max(sqb_min(fitting, MOST_MARKS), FEWEST_MARKS)};
    memory->marks = SQB_CARVE(arena, uint32_t, memory->mark_count);
}

sqb_effort sqb_clm_memory_clear(sqb_clm_memory *memory) {
    const uint32_t count = sqb_min(memory->mark_count - memory->cleared, MARKS_CLEARED_A_PIECE);
    memset(memory->marks + memory->cleared, 0, count * sizeof *memory->marks);
    memory->cleared += count;
    return sqb_charge(TO_CLEAR_MARKS, count);
}

void sqb_clm_forget_waiting(sqb_clm_memory *memory) {
    memory->waiting_salt = sqb_max(memory->waiting_salt + 1, FIRST_WAITING_SALT);
}

/* One job at a time, so that an order's fingerprint passes through those of its prefixes. */
static uint32_t extend_fingerprint(uint32_t fingerprint, sqb_node job) {
    const uint32_t golden_prime = 0x9E3779B1U; /* near 2^32 over the golden ratio */
    return ((fingerprint + job + 1) * golden_prime) ^ (fingerprint >> 15);
}

uint32_t sqb_clm_fingerprint(const sqb_node *order, uint32_t length) {
    uint32_t fingerprint = 0;
    for (uint32_t i = 0; i < length; i++) {
        fingerprint = extend_fingerprint(fingerprint, order[i]);
    }
    return fingerprint;
}

static uint32_t salt_of(const sqb_clm_memory *memory, sqb_clm_list list) {
    switch (list) {
    case SQB_CLM_DEAD:
        return DEAD_SALT;
    case SQB_CLM_FORBIDDEN:
        return FORBIDDEN_SALT;
    case SQB_CLM_WAITING:
        break;
    }
    SQB_ASSERT(memory->waiting_salt >= FIRST_WAITING_SALT);
    return memory->waiting_salt;
}

static uint32_t *place_of(const sqb_clm_memory *memory, uint32_t mark) {
    SQB_ASSERT(sqb_clm_memory_is_ready(memory));
    return memory->marks + sqb_scale(sqb_mix(mark), memory->mark_count);
}

void sqb_clm_mark(const sqb_clm_memory *memory, sqb_clm_list list, uint32_t fingerprint) {
    const uint32_t mark = fingerprint + salt_of(memory, list);
    *place_of(memory, mark) = mark;
}

bool sqb_clm_is_marked(const sqb_clm_memory *memory, sqb_clm_list list, uint32_t fingerprint) {
    const uint32_t mark = fingerprint + salt_of(memory, list);
    return *place_of(memory, mark) == mark;
}

bool sqb_clm_is_forbidden(const sqb_clm_memory *memory, const sqb_node *order, uint32_t length) {
    uint32_t fingerprint = 0;
    for (uint32_t i = 0; i < length; i++) {
        fingerprint = extend_fingerprint(fingerprint, order[i]);
        if (sqb_clm_is_marked(memory, SQB_CLM_FORBIDDEN, fingerprint)) {
            return true;
        }
    }
    return false;
}
