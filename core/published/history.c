/* A bucket has two entries. The first goes to the shallower state, which stands for more work, and
 * the second to the latest. */
#include "history.h"

#include "../base/hash.h"

#define FIRST_BUCKETS 256U
#define GROWTH 4U
#define BYTES_CLEARED_A_PIECE 16384U

/* The words of an entry. A tag is the position and the last node; UINT32_MAX marks a free entry. */
enum {
    TAG,
    COST,
    REMAINING,
    VISITED
};

static uint32_t bucket_size(const sqb_history *history) {
    return 2 * (VISITED + history->words) * (uint32_t)sizeof(uint32_t);
}

void sqb_history_lay_out(sqb_history *history, uint32_t words, sqb_arena *arena) {
    *history = (sqb_history){.words = words};
    history->room = sqb_arena_split(arena, UINT32_MAX);
    history->most_buckets = sqb_arena_left(&history->room) / bucket_size(history);
}

sqb_effort sqb_history_grow(sqb_history *history) {
    if (history->added >= history->buckets && history->buckets < history->most_buckets) {
        const uint32_t wanted = sqb_max(history->buckets * GROWTH, FIRST_BUCKETS);
        sqb_arena room = history->room;
        history->buckets = 2 * wanted < history->most_buckets ? wanted : history->most_buckets;
        history->entries = sqb_carve(&room, history->buckets, bucket_size(history));
        history->cleared = 0;
        history->added = 0;
    }
    const uint32_t bytes =
        sqb_min(history->buckets * bucket_size(history) - history->cleared, BYTES_CLEARED_A_PIECE);
    if (bytes != 0) {
        memset((uint8_t *)history->entries + history->cleared, 0xFF, bytes);
        history->cleared += bytes;
    }
    return bytes;
}

/* The state's entry, or else the one that it should replace. */
static uint32_t *find(const sqb_history *history, const uint32_t *visited, uint32_t tag,
                      bool *found) {
    const uint32_t words = history->words;
    const uint32_t bucket = sqb_scale(sqb_hash_words(visited, words, tag), history->buckets);
    uint32_t *first = history->entries + 2 * bucket * (VISITED + words);
    uint32_t *second = first + VISITED + words;
    *found = true;
    if (first[TAG] == tag && sqb_same_words(first + VISITED, visited, words)) {
        return first;
    }
    if (second[TAG] == tag && sqb_same_words(second + VISITED, visited, words)) {
        return second;
    }
    *found = false;
    return tag < first[TAG] ? first : second;
}

sqb_known sqb_history_recall(const sqb_history *history, const uint32_t *visited, uint32_t last,
                             uint32_t position) {
    bool found = false;
    const uint32_t *entry =
        history->buckets != 0 ? find(history, visited, position << 16 | last, &found) : NULL;
    return found ? (sqb_known){entry[COST], entry[REMAINING]} : (sqb_known){UINT32_MAX, 0};
}

void sqb_history_record(sqb_history *history, const uint32_t *visited, uint32_t last,
                        uint32_t position, sqb_known known) {
    if (history->buckets == 0) {
        return;
    }
    const uint32_t tag = position << 16 | last;
    const uint32_t stride = VISITED + history->words;
    bool found = false;
    uint32_t *entry = find(history, visited, tag, &found);
    if (found) {
        known.remaining = sqb_max(known.remaining, entry[REMAINING]);
    } else {
        const bool is_first = (uint32_t)(entry - history->entries) / stride % 2 == 0;
        if (is_first) {
            memcpy(entry + stride, entry, stride * sizeof *entry);
        }
        entry[TAG] = tag;
        memcpy(entry + VISITED, visited, history->words * sizeof *entry);
        history->added++;
    }
    entry[COST] = known.cost;
    entry[REMAINING] = known.remaining;
}
