/* A bucket has two entries. The first goes to the shallower state, which stands for more work, and
 * the second to the latest. */
#include "history.h"

#include "../base/hash.h"

static const sqb_tariff TO_CLEAR_BYTES = {.each = 1};
#define BYTES_CLEARED_A_PIECE 16384U

/* Growing forgets everything, so the table begins cheap to clear and grows in few, large steps. */
#define FIRST_BUCKETS 256U
#define GROWTH 4U

#define ENTRIES_PER_BUCKET 2U

/* The last node lies below the position in a tag, so the lower tag is the shallower state's. A free
 * entry has all bits set, and so gives way to any. */
#define TAG_POSITION_SHIFT 16U

typedef struct entry {
    uint32_t tag;
    sqb_known known;
    uint32_t visited[];
} entry;

typedef struct bucket {
    entry *shallower;
    entry *latest;
} bucket;

static uint32_t entry_size(const sqb_history *history) {
    return (uint32_t)(sizeof(entry) + history->words * sizeof(uint32_t));
}

static uint32_t bucket_size(const sqb_history *history) {
    return ENTRIES_PER_BUCKET * entry_size(history);
}

void sqb_history_lay_out(sqb_history *history, uint32_t words, sqb_arena *arena) {
    *history = (sqb_history){.words = words};
    history->room = sqb_arena_split(arena, UINT32_MAX);
    history->most_buckets = sqb_arena_left(&history->room) / bucket_size(history);
}

/* A size within half of the largest is skipped, as the step after it would gain too little. */
static void enlarge(sqb_history *history) {
    const uint32_t wanted = sqb_max(history->bucket_count * GROWTH, FIRST_BUCKETS);
    sqb_arena room = history->room;
    history->bucket_count = 2 * wanted < history->most_buckets ? wanted : history->most_buckets;
    history->buckets = sqb_carve(&room, history->bucket_count, bucket_size(history));
    SQB_ASSERT(history->buckets != NULL);
    history->bytes_cleared = 0;
    history->added = 0;
}

static uint32_t bytes_to_clear(const sqb_history *history) {
    return history->bucket_count * bucket_size(history) - history->bytes_cleared;
}

sqb_effort sqb_history_grow(sqb_history *history) {
    if (history->added >= history->bucket_count && history->bucket_count < history->most_buckets) {
        enlarge(history);
    }
    const uint32_t bytes = sqb_min(bytes_to_clear(history), BYTES_CLEARED_A_PIECE);
    if (bytes == 0) {
        return SQB_DONE;
    }
    memset(history->buckets + history->bytes_cleared, UINT8_MAX, bytes);
    history->bytes_cleared += bytes;
    return sqb_charge(TO_CLEAR_BYTES, bytes);
}

static uint32_t tag_of(const sqb_history_key *key) {
    return key->position << TAG_POSITION_SHIFT | key->last;
}

SQB_INLINE bucket bucket_of(const sqb_history *history, const sqb_history_key *key) {
    SQB_ASSERT(history->bucket_count > 0 && bytes_to_clear(history) == 0);
    const uint32_t hash = sqb_hash_words(key->visited, history->words, tag_of(key));
    uint8_t *bytes =
        history->buckets + sqb_scale(hash, history->bucket_count) * bucket_size(history);
    return (bucket){.shallower = (void *)bytes, .latest = (void *)(bytes + entry_size(history))};
}

SQB_INLINE bool holds(const sqb_history *history, const entry *held, const sqb_history_key *key) {
    return held->tag == tag_of(key) && sqb_same_words(held->visited, key->visited, history->words);
}

/* The state's entry, or NULL. */
SQB_INLINE entry *find(const sqb_history *history, bucket home, const sqb_history_key *key) {
    if (holds(history, home.shallower, key)) {
        return home.shallower;
    }
    return holds(history, home.latest, key) ? home.latest : NULL;
}

/* Gives a new state an entry, at the cost of the one that was the latest. */
static entry *add(sqb_history *history, bucket home, const sqb_history_key *key) {
    entry *added = home.latest;
    if (tag_of(key) < home.shallower->tag) {
        memcpy(home.latest, home.shallower, entry_size(history));
        added = home.shallower;
    }
    added->tag = tag_of(key);
    added->known.remaining = 0;
    memcpy(added->visited, key->visited, history->words * sizeof(uint32_t));
    history->added++;
    return added;
}

sqb_known sqb_history_recall(const sqb_history *history, const sqb_history_key *key) {
    const entry *found =
        history->bucket_count != 0 ? find(history, bucket_of(history, key), key) : NULL;
    return found != NULL ? found->known : (sqb_known){.cost = SQB_NEVER_REACHED, .remaining = 0};
}

void sqb_history_record(sqb_history *history, const sqb_history_key *key, sqb_known known) {
    if (history->bucket_count == 0) {
        return;
    }
    const bucket home = bucket_of(history, key);
    entry *state = find(history, home, key);
    if (state == NULL) {
        state = add(history, home, key);
    }
    state->known.cost = known.cost;
    state->known.remaining = sqb_max(state->known.remaining, known.remaining);
}
