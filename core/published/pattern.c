#include "pattern.h"

#include "../base/hash.h"
#include "abstraction.h"

#define EMPTY UINT32_MAX
#define WORDS_CLEARED_A_PIECE 4096U
/* A level may take this many times an even share of what is left, as the last ones are narrow. */
#define SHARES_A_LEVEL 2U

/* The words of a state. */
enum {
    LAST,
    COST,
    SET
};

/* What a node asks of the abstract set when it stands at the position in hand. */
enum {
    CLASSMATES,
    NEEDED,
    BARRED,
    MASKS
};

enum {
    LIST_NODES,
    CLEAR,
    EXPAND,
    COARSEN,
    BUILT
};

/* An open hash table, at most three quarters full. */
typedef struct level {
    uint32_t first_slot;
    uint32_t slots;
    uint32_t count;
} level;

struct sqb_pattern {
    const sqb_model *model;
    sqb_abstraction abstraction;
    uint16_t *listings; /* one a position */
    level *levels;
    uint32_t *states;
    uint32_t *placed;     /* the prefix, less its last node */
    sqb_node *candidates; /* the nodes that may stand at the position in hand */
    uint32_t *masks;      /* for each of them */
    uint32_t *plain;      /* three sets of scratch */
    uint32_t *parent;
    uint32_t *child;
    uint32_t slots;
    uint32_t first_position;
    uint32_t position;
    uint32_t candidate_count;
    uint32_t cursor;
    uint32_t candidate;
    sqb_node first_node;
    uint8_t phase;
};
SQB_STATE_BYTES(sqb_pattern, 200);

/* With one class, a level has one abstract set and a state for each node at most. */
static uint32_t fewest_slots(const sqb_model *model) {
    return model->size + model->size / 3 + 4;
}

static uint32_t state_size(const sqb_model *model) {
    return (SET + model->words) * (uint32_t)sizeof(uint32_t);
}

sqb_pattern *sqb_pattern_open(const sqb_model *model, sqb_arena *arena, uint32_t sixteenths) {
    const uint32_t size = model->size;
    sqb_pattern draft = {.model = model};
    sqb_abstraction_lay_out(&draft.abstraction, model, arena);
    draft.listings = SQB_CARVE(arena, uint16_t, size * size);
    draft.levels = SQB_CARVE(arena, level, size);
    draft.candidates = SQB_CARVE(arena, sqb_node, size);
    draft.masks = SQB_CARVE(arena, uint32_t, size * MASKS * model->words);
    draft.placed = SQB_CARVE(arena, uint32_t, model->words);
    draft.plain = SQB_CARVE(arena, uint32_t, model->words);
    draft.parent = SQB_CARVE(arena, uint32_t, model->words);
    draft.child = SQB_CARVE(arena, uint32_t, model->words);
    sqb_pattern *pattern = SQB_PLACE(arena, sqb_pattern, &draft);

    const uint32_t fewest = size * fewest_slots(model);
    const uint32_t fitting = sqb_arena_left(arena) / state_size(model);
    const uint32_t slots = fewest + (fitting - sqb_min(fitting, fewest + 1)) / 16 * sixteenths;
    uint32_t *states = sqb_carve(arena, slots, state_size(model));
    if (pattern == NULL || states == NULL) {
        return NULL;
    }
    pattern->slots = slots;
    pattern->states = states;
    return pattern;
}

static uint16_t *listing_at(const sqb_pattern *pattern, uint32_t position) {
    return pattern->listings + position * pattern->model->size;
}

static uint32_t *state_at(const sqb_pattern *pattern, const level *table, uint32_t slot) {
    return pattern->states + (table->first_slot + slot) * (SET + pattern->model->words);
}

/* The state, or the empty slot where it belongs. */
static uint32_t *find(const sqb_pattern *pattern, const level *table, uint32_t last,
                      const uint32_t *set) {
    const uint32_t words = pattern->model->words;
    uint32_t slot = sqb_scale(sqb_hash_words(set, words, last), table->slots);
    for (;; slot = slot + 1 < table->slots ? slot + 1 : 0) {
        uint32_t *state = state_at(pattern, table, slot);
        if (state[LAST] == EMPTY ||
            (state[LAST] == last && sqb_same_words(state + SET, set, words))) {
            return state;
        }
    }
}

static uint32_t most_slots(const sqb_pattern *pattern) {
    const uint32_t fewest = fewest_slots(pattern->model);
    const uint32_t levels_after = pattern->position - pattern->first_position;
    const uint32_t left = pattern->slots - pattern->levels[pattern->position].first_slot;
    return fewest +
           (left - (levels_after + 1) * fewest) / (levels_after + SHARES_A_LEVEL) * SHARES_A_LEVEL;
}

static void begin_table(sqb_pattern *pattern, uint32_t slots) {
    level *table = &pattern->levels[pattern->position];
    table->slots = sqb_min(slots, most_slots(pattern));
    table->count = 0;
    pattern->candidate_count = 0;
    pattern->cursor = 0;
    pattern->phase = LIST_NODES;
}

void sqb_pattern_begin(sqb_pattern *pattern, const sqb_node *prefix, uint32_t length) {
    const sqb_model *model = pattern->model;
    memset(pattern->placed, 0, model->words * sizeof *pattern->placed);
    for (uint32_t i = 0; i + 1 < length; i++) {
        sqb_add(pattern->placed, prefix[i]);
    }
    pattern->first_node = prefix[length - 1];
    pattern->first_position = length - 1;
    pattern->position = model->size - 1;
    pattern->levels[pattern->position].first_slot = 0;
    sqb_abstraction_reset(&pattern->abstraction, listing_at(pattern, pattern->position));
    begin_table(pattern, fewest_slots(model));
}

static bool must_come_earlier(const sqb_pattern *pattern, uint32_t node) {
    return sqb_last_position(pattern->model, node) < pattern->position ||
           sqb_has(pattern->placed, node) ||
           (node == pattern->first_node && pattern->position > pattern->first_position);
}

static uint32_t *mask_of(const sqb_pattern *pattern, uint32_t candidate, uint32_t kind) {
    return pattern->masks + (candidate * MASKS + kind) * pattern->model->words;
}

static void add_candidate(sqb_pattern *pattern, uint32_t node) {
    const sqb_model *model = pattern->model;
    const uint16_t *listing = listing_at(pattern, pattern->position);
    const sqb_node *classes = pattern->abstraction.classes;
    const size_t set_size = model->words * sizeof(uint32_t);
    const uint32_t candidate = pattern->candidate_count++;
    uint32_t *classmates = memset(mask_of(pattern, candidate, CLASSMATES), 0, set_size);
    uint32_t *needed = memset(pattern->plain, 0, set_size);
    uint32_t *allowed = memset(pattern->child, 0, set_size);
    pattern->candidates[candidate] = (sqb_node)node;
    for (uint32_t other = 0; other < model->size; other++) {
        if (classes[other] == classes[node]) {
            sqb_add(classmates, other);
        }
        if (other == node || sqb_precedes(model, node, other) ||
            sqb_first_position(model, other) >= pattern->position) {
            sqb_add(needed, other);
        }
        if (!sqb_precedes(model, other, node) && !must_come_earlier(pattern, other)) {
            sqb_add(allowed, other);
        }
    }
    uint32_t *barred = mask_of(pattern, candidate, BARRED);
    sqb_abstract(model, listing, needed, mask_of(pattern, candidate, NEEDED));
    sqb_abstract(model, listing, allowed, barred);
    for (uint32_t word = 0; word < model->words; word++) {
        barred[word] = ~barred[word];
    }
}

static sqb_effort list_nodes(sqb_pattern *pattern) {
    const sqb_model *model = pattern->model;
    while (pattern->cursor < model->size) {
        const uint32_t node = pattern->cursor++;
        if (sqb_first_position(model, node) <= pattern->position &&
            !must_come_earlier(pattern, node)) {
            add_candidate(pattern, node);
            return 110 * model->size;
        }
    }
    pattern->cursor = 0;
    pattern->phase = CLEAR;
    return 20 * model->size;
}

/* Returns whether there was room. */
static bool record(sqb_pattern *pattern, uint32_t last, const uint32_t *set, uint32_t cost) {
    level *table = &pattern->levels[pattern->position];
    uint32_t *state = find(pattern, table, last, set);
    if (state[LAST] == EMPTY) {
        if (table->count == table->slots - table->slots / 4) {
            return false;
        }
        table->count++;
        state[LAST] = last;
        memcpy(state + SET, set, pattern->model->words * sizeof *set);
    }
    state[COST] = sqb_min(state[COST], cost);
    return true;
}

static void end_level(sqb_pattern *pattern) {
    const level *table = &pattern->levels[pattern->position];
    if (pattern->position == pattern->first_position) {
        pattern->phase = BUILT;
        return;
    }
    const uint32_t position = --pattern->position;
    memcpy(listing_at(pattern, position), listing_at(pattern, position + 1),
           pattern->model->size * sizeof(uint16_t));
    pattern->levels[position].first_slot = table->first_slot + table->slots;
    begin_table(pattern, 2 * table->count + fewest_slots(pattern->model));
}

static sqb_effort clear(sqb_pattern *pattern) {
    const sqb_model *model = pattern->model;
    const level *table = &pattern->levels[pattern->position];
    const uint32_t count =
        sqb_min(table->slots - pattern->cursor, WORDS_CLEARED_A_PIECE / (SET + model->words) + 1);
    memset(state_at(pattern, table, pattern->cursor), 0xFF, count * state_size(model));
    pattern->cursor += count;
    if (pattern->cursor == table->slots) {
        pattern->cursor = 0;
        pattern->candidate = 0;
        pattern->phase = EXPAND;
        if (pattern->position == model->size - 1) {
            record(pattern, model->end, mask_of(pattern, 0, NEEDED), 0);
            end_level(pattern);
        }
    }
    return SQB_EFFORT_CALL + count * state_size(model);
}

/* Fills `child` with the parent's set and one more of a candidate's class, if the candidate can
 * stand ahead of all the others in such a set. */
static bool extend_set(const sqb_pattern *pattern, uint32_t candidate) {
    const uint32_t *classmates = mask_of(pattern, candidate, CLASSMATES);
    const uint32_t *needed = mask_of(pattern, candidate, NEEDED);
    const uint32_t *barred = mask_of(pattern, candidate, BARRED);
    bool has_grown = false;
    for (uint32_t word = 0; word < pattern->model->words; word++) {
        const uint32_t absent = has_grown ? 0 : classmates[word] & ~pattern->parent[word];
        const uint32_t set = pattern->parent[word] | (absent & (0U - absent));
        if (((needed[word] & ~set) | (barred[word] & set)) != 0) {
            return false;
        }
        has_grown = has_grown || absent != 0;
        pattern->child[word] = set;
    }
    return has_grown;
}

static void make_room(sqb_pattern *pattern) {
    const uint32_t slots = pattern->levels[pattern->position].slots;
    if (slots < most_slots(pattern)) {
        begin_table(pattern, 2 * slots);
    } else {
        sqb_abstraction_coarsen(&pattern->abstraction, pattern->position);
        pattern->phase = COARSEN;
    }
}

static sqb_effort expand_state(sqb_pattern *pattern, const uint32_t *state) {
    const sqb_model *model = pattern->model;
    sqb_effort effort = SQB_EFFORT_CALL;
    if (pattern->candidate == 0) {
        sqb_abstract(model, listing_at(pattern, pattern->position), state + SET, pattern->parent);
        effort += 20 * model->size;
    }
    while (pattern->candidate < pattern->candidate_count && effort < SQB_EFFORT_PIECE) {
        const uint32_t candidate = pattern->candidate++;
        const uint32_t node = pattern->candidates[candidate];
        const uint32_t cost = state[COST] + sqb_usable_arc(model, node, state[LAST]);
        effort += 40 + model->arc_effort + 6 * model->words;
        if (cost < SQB_BEYOND && extend_set(pattern, candidate)) {
            effort += 80 + 30 * model->words;
            if (!record(pattern, node, pattern->child, cost)) {
                make_room(pattern);
                return effort + 20 * model->size;
            }
        }
    }
    if (pattern->candidate == pattern->candidate_count) {
        pattern->candidate = 0;
        pattern->cursor++;
    }
    return effort;
}

static sqb_effort expand(sqb_pattern *pattern) {
    const level *parents = &pattern->levels[pattern->position + 1];
    sqb_effort effort = SQB_EFFORT_CALL;
    for (; pattern->cursor < parents->slots && effort < SQB_EFFORT_PIECE; effort += 15) {
        const uint32_t *state = state_at(pattern, parents, pattern->cursor);
        if (state[LAST] != EMPTY) {
            return effort + expand_state(pattern, state);
        }
        pattern->cursor++;
    }
    if (pattern->cursor == parents->slots) {
        end_level(pattern);
    }
    return effort;
}

static sqb_effort coarsen(sqb_pattern *pattern) {
    const sqb_effort effort =
        sqb_abstraction_advance(&pattern->abstraction, listing_at(pattern, pattern->position));
    if (effort == SQB_DONE) {
        begin_table(pattern, UINT32_MAX);
    }
    return sqb_max(effort, SQB_EFFORT_CALL);
}

sqb_effort sqb_pattern_build(sqb_pattern *pattern) {
    switch (pattern->phase) {
    case LIST_NODES:
        return list_nodes(pattern);
    case CLEAR:
        return clear(pattern);
    case EXPAND:
        return expand(pattern);
    case COARSEN:
        return coarsen(pattern);
    default:
        return SQB_DONE;
    }
}

uint32_t sqb_pattern_look_up(const sqb_pattern *pattern, const sqb_node *path, uint32_t length) {
    const sqb_model *model = pattern->model;
    const uint32_t position = length - 1;
    memset(pattern->plain, 0xFF, model->words * sizeof *pattern->plain);
    for (uint32_t i = 0; i < position; i++) {
        sqb_remove(pattern->plain, path[i]);
    }
    sqb_abstract(model, listing_at(pattern, position), pattern->plain, pattern->child);
    const uint32_t *state =
        find(pattern, &pattern->levels[position], path[position], pattern->child);
    return sqb_min(state[COST], SQB_BEYOND);
}
