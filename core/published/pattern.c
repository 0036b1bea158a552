/* Dynamic programming over abstract states, which are few enough to keep them all:
 *
 *     for each position, from the end back to the prefix:
 *         find the nodes that may stand there                          LIST_CANDIDATES
 *         table = empty, or the end alone if it is the last position   CLEAR_TABLE
 *         for each state of the next position's table:                 FILL_TABLE
 *             for each candidate that may stand before that state:
 *                 record the longer state, or lower its cost
 *         if the table overflows, do the position again:
 *             with twice the entries, or if it may have no more,
 *             with two classes merged                                  COARSEN
 *
 * Every true completion has an abstract one that costs the same, so a table never overestimates. */
#include "pattern.h"

#include "../base/hash.h"
#include "abstraction.h"

/* By the node. */
static const sqb_tariff TO_ADD_A_CANDIDATE = {.each = 110};
static const sqb_tariff TO_GO_THROUGH_THE_NODES = {.each = 20};
/* By the word of a set. */
static const sqb_tariff TO_EXTEND_A_SET = {.each = 6};
static const sqb_tariff TO_RECORD_A_STATE = {.once = 80, .each = 30};
/* By what each names. */
static const sqb_tariff TO_PRICE_CANDIDATES = {.each = 40, .arcs = 1};
static const sqb_tariff TO_SKIP_ENTRIES = {.each = 15};
static const sqb_tariff TO_CLEAR_BYTES = {.once = 40, .each = 1};
#define BYTES_CLEARED_A_PIECE 16384U

/* A table may take this many times an even share of what is left, as the last ones are narrow. */
#define SHARES_A_TABLE 2U
/* Probing slows down sharply in a table that has less than one entry in so many free. */
#define FREE_ONE_IN 4U
/* A table that overflows is filled again from nothing, so it grows in large steps. */
#define GROWTH 2U

/* The `last` of a free entry, which has all bits set. */
#define FREE UINT32_MAX

typedef enum pattern_phase {
    LIST_CANDIDATES,
    CLEAR_TABLE,
    FILL_TABLE,
    COARSEN,
    BUILT
} pattern_phase;

typedef struct entry {
    uint32_t last;
    uint32_t cost;
    uint32_t set[];
} entry;

/* An open hash table of one position's states. */
typedef struct table {
    uint32_t first_entry;
    uint32_t capacity;
    uint32_t count;
} table;

/* What a node asks of the abstract set when it stands at the position in hand. Each is a set, whose
 * length depends on the problem, so they cannot be members. */
typedef struct demands {
    uint32_t *classmates; /* the set gains one of these */
    uint32_t *needed;     /* and must then hold all of these */
    uint32_t *barred;     /* and none of these */
} demands;

#define SETS_OF_DEMANDS 3U

struct sqb_pattern {
    const sqb_model *model;
    sqb_abstraction abstraction;
    uint16_t *listings; /* one a position */
    table *tables;      /* one a position */
    uint8_t *entries;   /* of all tables, the last position's first */
    uint32_t entry_count;

    /* The prefix. */
    uint32_t first_position; /* of its last node, which is the first of every completion */
    uint32_t *placed;        /* the set of its other nodes */
    sqb_node first_node;

    /* The table in hand. */
    pattern_phase phase;
    uint32_t position;
    uint32_t cursor;    /* the next node to list, entry to clear, or parent's entry to extend */
    uint32_t candidate; /* the next to put before that parent */
    uint32_t candidate_count;
    sqb_node *candidates;
    uint32_t *demands; /* for each candidate */
    uint32_t *parent;  /* its set, under this position's abstraction */

    /* Scratch sets. */
    uint32_t *plain;
    uint32_t *abstract;
};
SQB_STATE_BYTES(sqb_pattern, 200);

/* With one class, a table has one abstract set and a state for each node at most. This leaves it
 * enough free entries too, so coarsening always ends in a table that fits. */
static uint32_t least_capacity(const sqb_model *model) {
    return model->size + model->size / (FREE_ONE_IN - 1) + FREE_ONE_IN;
}

static uint32_t entry_size(const sqb_model *model) {
    return (uint32_t)(sizeof(entry) + model->words * sizeof(uint32_t));
}

sqb_pattern *sqb_pattern_open(const sqb_model *model, sqb_arena *arena, uint32_t sixteenths) {
    const uint32_t size = model->size;
    sqb_pattern draft = {.model = model};
    sqb_abstraction_lay_out(&draft.abstraction, model, arena);
    draft.listings = SQB_CARVE(arena, uint16_t, size * size);
    draft.tables = SQB_CARVE(arena, table, size);
    draft.candidates = SQB_CARVE(arena, sqb_node, size);
    draft.demands = SQB_CARVE(arena, uint32_t, size * SETS_OF_DEMANDS * model->words);
    draft.placed = SQB_CARVE(arena, uint32_t, model->words);
    draft.plain = SQB_CARVE(arena, uint32_t, model->words);
    draft.parent = SQB_CARVE(arena, uint32_t, model->words);
    draft.abstract = SQB_CARVE(arena, uint32_t, model->words);
    sqb_pattern *pattern = SQB_PLACE(arena, sqb_pattern, &draft);

    const uint32_t fewest = size * least_capacity(model);
    const uint32_t fitting = sqb_arena_left(arena) / entry_size(model);
    const uint32_t spare = sqb_excess(fitting, fewest + 1); /* one is left for the rounding */
    const uint32_t entry_count = fewest + sqb_share_of(spare, sixteenths);
    uint8_t *entries = sqb_carve(arena, entry_count, entry_size(model));
    if (pattern == NULL || entries == NULL) {
        return NULL;
    }
    pattern->entry_count = entry_count;
    pattern->entries = entries;
    return pattern;
}

static uint16_t *listing_at(const sqb_pattern *pattern, uint32_t position) {
    return pattern->listings + position * pattern->model->size;
}

static table *table_in_hand(const sqb_pattern *pattern) {
    return &pattern->tables[pattern->position];
}

static entry *entry_at(const sqb_pattern *pattern, const table *states, uint32_t index) {
    SQB_ASSERT(index < states->capacity && states->first_entry + index < pattern->entry_count);
    return (void *)(pattern->entries + (states->first_entry + index) * entry_size(pattern->model));
}

SQB_INLINE demands demands_of(const sqb_pattern *pattern, uint32_t candidate) {
    SQB_ASSERT(candidate < pattern->candidate_count);
    const uint32_t words = pattern->model->words;
    uint32_t *sets = pattern->demands + candidate * SETS_OF_DEMANDS * words;
    return (demands){.classmates = sets, .needed = sets + words, .barred = sets + 2 * words};
}

/* The state's entry, or the free one where it belongs. */
static entry *find(const sqb_pattern *pattern, const table *states, uint32_t last,
                   const uint32_t *set) {
    const uint32_t words = pattern->model->words;
    SQB_ASSERT(states->count < states->capacity);
    uint32_t index = sqb_scale(sqb_hash_words(set, words, last), states->capacity);
    for (;;) {
        entry *state = entry_at(pattern, states, index);
        if (state->last == FREE ||
            (state->last == last && sqb_same_words(state->set, set, words))) {
            return state;
        }
        index = index + 1 < states->capacity ? index + 1 : 0;
    }
}

/* Returns whether there was room. */
static bool record(const sqb_pattern *pattern, uint32_t last, const uint32_t *set, uint32_t cost) {
    table *states = table_in_hand(pattern);
    entry *state = find(pattern, states, last, set);
    if (state->last != FREE) {
        state->cost = sqb_min(state->cost, cost);
        return true;
    }
    if (states->count == states->capacity - states->capacity / FREE_ONE_IN) {
        return false;
    }
    states->count++;
    state->last = last;
    state->cost = cost;
    memcpy(state->set, set, pattern->model->words * sizeof *set);
    return true;
}

/* Of the table in hand. It leaves each table that is still to come its least. */
static uint32_t most_capacity(const sqb_pattern *pattern) {
    const uint32_t least = least_capacity(pattern->model);
    const uint32_t tables_after = pattern->position - pattern->first_position;
    const uint32_t left = pattern->entry_count - table_in_hand(pattern)->first_entry;
    const uint32_t reserved = (tables_after + 1) * least;
    SQB_ASSERT(left >= reserved);
    return least + (left - reserved) / (tables_after + SHARES_A_TABLE) * SHARES_A_TABLE;
}

static void begin_table(sqb_pattern *pattern, uint32_t wanted_capacity) {
    table *states = table_in_hand(pattern);
    states->capacity = sqb_min(wanted_capacity, most_capacity(pattern));
    states->count = 0;
    pattern->candidate_count = 0;
    pattern->cursor = 0;
    pattern->phase = LIST_CANDIDATES;
}

/* The next table begins from this one's abstraction, so its classes are unions of these. */
static void end_table(sqb_pattern *pattern) {
    const table *filled = table_in_hand(pattern);
    if (pattern->position == pattern->first_position) {
        pattern->phase = BUILT;
        return;
    }
    const uint32_t position = --pattern->position;
    memcpy(listing_at(pattern, position), listing_at(pattern, position + 1),
           pattern->model->size * sizeof *pattern->listings);
    table_in_hand(pattern)->first_entry = filled->first_entry + filled->capacity;
    begin_table(pattern, GROWTH * filled->count + least_capacity(pattern->model));
}

void sqb_pattern_begin(sqb_pattern *pattern, const sqb_node *prefix, uint32_t length) {
    const sqb_model *model = pattern->model;
    SQB_ASSERT(length >= 1 && length <= model->size && prefix[0] == model->start);
    memset(pattern->placed, 0, model->words * sizeof *pattern->placed);
    for (uint32_t i = 0; i + 1 < length; i++) {
        sqb_add(pattern->placed, prefix[i]);
    }
    pattern->first_node = prefix[length - 1];
    pattern->first_position = length - 1;
    pattern->position = model->size - 1;
    table_in_hand(pattern)->first_entry = 0;
    sqb_abstraction_begin(&pattern->abstraction, listing_at(pattern, pattern->position));
    begin_table(pattern, least_capacity(model));
}

/* Than the position in hand. */
static bool must_come_earlier(const sqb_pattern *pattern, uint32_t node) {
    return sqb_last_position(pattern->model, node) < pattern->position ||
           sqb_has(pattern->placed, node) ||
           (node == pattern->first_node && pattern->position > pattern->first_position);
}

/* A true set lies between the nodes that it must hold and those that it may. So does the count of
 * each class, and that is all that is asked of an abstract set. */
static void add_candidate(sqb_pattern *pattern, uint32_t node) {
    const sqb_model *model = pattern->model;
    const uint16_t *listing = listing_at(pattern, pattern->position);
    const sqb_node *classes = pattern->abstraction.classes;
    const uint32_t candidate = pattern->candidate_count++;
    const demands asked = demands_of(pattern, candidate);
    uint32_t *must_hold = pattern->plain;
    uint32_t *may_hold = pattern->abstract;
    pattern->candidates[candidate] = (sqb_node)node;
    memset(asked.classmates, 0, model->words * sizeof(uint32_t));
    memset(must_hold, 0, model->words * sizeof(uint32_t));
    memset(may_hold, 0, model->words * sizeof(uint32_t));
    for (uint32_t other = 0; other < model->size; other++) {
        if (classes[other] == classes[node]) {
            sqb_add(asked.classmates, other);
        }
        if (other == node || sqb_precedes(model, node, other) ||
            sqb_first_position(model, other) >= pattern->position) {
            sqb_add(must_hold, other);
        }
        if (!sqb_precedes(model, other, node) && !must_come_earlier(pattern, other)) {
            sqb_add(may_hold, other);
        }
    }
    sqb_abstract(model, listing, must_hold, asked.needed);
    sqb_abstract(model, listing, may_hold, asked.barred);
    for (uint32_t word = 0; word < model->words; word++) {
        asked.barred[word] = ~asked.barred[word];
    }
}

static sqb_effort list_candidates(sqb_pattern *pattern) {
    const sqb_model *model = pattern->model;
    while (pattern->cursor < model->size) {
        const uint32_t node = pattern->cursor++;
        if (sqb_first_position(model, node) <= pattern->position &&
            !must_come_earlier(pattern, node)) {
            add_candidate(pattern, node);
            return sqb_charge(TO_ADD_A_CANDIDATE, model->size);
        }
    }
    pattern->cursor = 0;
    pattern->phase = CLEAR_TABLE;
    return sqb_charge(TO_GO_THROUGH_THE_NODES, model->size);
}

/* At the last position the end is the only candidate, and needs nothing but itself. */
static void fill_last_table(sqb_pattern *pattern) {
    SQB_ASSERT(pattern->candidate_count == 1 && pattern->candidates[0] == pattern->model->end);
    record(pattern, pattern->model->end, demands_of(pattern, 0).needed, 0);
    end_table(pattern);
}

static sqb_effort clear_table(sqb_pattern *pattern) {
    const sqb_model *model = pattern->model;
    const table *states = table_in_hand(pattern);
    const uint32_t count =
        sqb_min(states->capacity - pattern->cursor, BYTES_CLEARED_A_PIECE / entry_size(model) + 1);
    const uint32_t bytes = count * entry_size(model);
    memset(entry_at(pattern, states, pattern->cursor), UINT8_MAX, bytes);
    pattern->cursor += count;
    if (pattern->cursor == states->capacity) {
        pattern->cursor = 0;
        pattern->candidate = 0;
        pattern->phase = FILL_TABLE;
        if (pattern->position == model->size - 1) {
            fill_last_table(pattern);
        }
    }
    return sqb_charge(TO_CLEAR_BYTES, bytes);
}

/* Fills `abstract` with the parent's set and one more of a candidate's class: the lowest that is
 * absent. Returns whether there is one, and the set meets the candidate's demands. */
static bool extend_set(const sqb_pattern *pattern, uint32_t candidate) {
    const demands asked = demands_of(pattern, candidate);
    bool has_grown = false;
    for (uint32_t word = 0; word < pattern->model->words; word++) {
        uint32_t set = pattern->parent[word];
        const uint32_t absent = asked.classmates[word] & ~set;
        if (!has_grown && absent != 0) {
            set |= sqb_bit(sqb_lowest_bit(absent));
            has_grown = true;
        }
        if ((asked.needed[word] & ~set) != 0 || (asked.barred[word] & set) != 0) {
            return false;
        }
        pattern->abstract[word] = set;
    }
    return has_grown;
}

static sqb_effort make_room(sqb_pattern *pattern) {
    const uint32_t capacity = table_in_hand(pattern)->capacity;
    if (capacity < most_capacity(pattern)) {
        begin_table(pattern, GROWTH * capacity);
    } else {
        sqb_abstraction_coarsen(&pattern->abstraction, pattern->position);
        pattern->phase = COARSEN;
    }
    return sqb_charge(TO_GO_THROUGH_THE_NODES, pattern->model->size);
}

/* Puts candidates before one state, and moves the cursor on after the last. */
static sqb_effort extend_state(sqb_pattern *pattern, const entry *parent) {
    const sqb_model *model = pattern->model;
    const sqb_effort per_candidate =
        sqb_model_charge(model, TO_PRICE_CANDIDATES, 1) + sqb_charge(TO_EXTEND_A_SET, model->words);
    sqb_effort effort = SQB_EFFORT_CALL;
    if (pattern->candidate == 0) {
        sqb_abstract(model, listing_at(pattern, pattern->position), parent->set, pattern->parent);
        effort += sqb_charge(TO_GO_THROUGH_THE_NODES, model->size);
    }
    while (pattern->candidate < pattern->candidate_count && effort < SQB_EFFORT_PIECE) {
        const uint32_t candidate = pattern->candidate++;
        const uint32_t node = pattern->candidates[candidate];
        const uint32_t cost = parent->cost + sqb_usable_arc(model, node, parent->last);
        effort += per_candidate;
        if (cost < SQB_BEYOND && extend_set(pattern, candidate)) {
            effort += sqb_charge(TO_RECORD_A_STATE, model->words);
            if (!record(pattern, node, pattern->abstract, cost)) {
                return effort + make_room(pattern);
            }
        }
    }
    if (pattern->candidate == pattern->candidate_count) {
        pattern->candidate = 0;
        pattern->cursor++;
    }
    return effort;
}

static sqb_effort fill_table(sqb_pattern *pattern) {
    SQB_ASSERT(pattern->position + 1 < pattern->model->size);
    const table *parents = &pattern->tables[pattern->position + 1];
    sqb_effort effort = SQB_EFFORT_CALL;
    while (pattern->cursor < parents->capacity && effort < SQB_EFFORT_PIECE) {
        const entry *parent = entry_at(pattern, parents, pattern->cursor);
        if (parent->last != FREE) {
            return effort + extend_state(pattern, parent);
        }
        pattern->cursor++;
        effort += sqb_charge(TO_SKIP_ENTRIES, 1);
    }
    if (pattern->cursor == parents->capacity) {
        end_table(pattern);
    }
    return effort;
}

static sqb_effort coarsen(sqb_pattern *pattern) {
    const sqb_effort effort =
        sqb_abstraction_advance(&pattern->abstraction, listing_at(pattern, pattern->position));
    if (effort == SQB_DONE) {
        begin_table(pattern, most_capacity(pattern));
    }
    return sqb_max(effort, SQB_EFFORT_CALL);
}

sqb_effort sqb_pattern_build(sqb_pattern *pattern) {
    switch (pattern->phase) {
    case LIST_CANDIDATES:
        return list_candidates(pattern);
    case CLEAR_TABLE:
        return clear_table(pattern);
    case FILL_TABLE:
        return fill_table(pattern);
    case COARSEN:
        return coarsen(pattern);
    case BUILT:
        break;
    }
    return SQB_DONE;
}

uint32_t sqb_pattern_look_up(const sqb_pattern *pattern, const sqb_node *path, uint32_t length) {
    const sqb_model *model = pattern->model;
    const uint32_t position = length - 1;
    SQB_ASSERT(pattern->phase == BUILT && length > pattern->first_position);
    SQB_ASSERT(path[pattern->first_position] == pattern->first_node);
    memset(pattern->plain, UINT8_MAX, model->words * sizeof *pattern->plain);
    for (uint32_t i = 0; i < position; i++) {
        sqb_remove(pattern->plain, path[i]);
    }
    sqb_abstract(model, listing_at(pattern, position), pattern->plain, pattern->abstract);
    const entry *state =
        find(pattern, &pattern->tables[position], path[position], pattern->abstract);
    return state->last != FREE ? state->cost : SQB_BEYOND;
}
