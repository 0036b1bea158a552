/* The dominance table, which dominance.h introduces. Grouping is a counting sort whose key is
 * looked up in it.
 *
 *     empty the table                                                  CLEAR
 *     for each child:                                                  FIND
 *         set = its parent's unvisited set, less its node
 *         group = table[set], made if it is new; count the child there
 *     for each group: its states begin where the last group's end      SIZE
 *     for each child: it becomes the next state of its group           FILL */
#include "dominance.h"

#include "../base/hash.h"

#define CELLS_PER_CHILD 2U
#define EMPTY 0U

#define CELLS_PER_PIECE 2048U
/* Finding groups counts its effort in sweeps over one set. */
#define SWEEPS_PER_PIECE 256U
#define SWEEPS_TO_LOOK_UP 5U
#define SWEEPS_TO_MAKE_A_GROUP 3U

static const sqb_tariff TO_CLEAR_CELLS = {.each = 3};
static const sqb_tariff TO_SWEEP_WORDS = {.once = 14, .each = 7};
static const sqb_tariff TO_SIZE_A_GROUP = {.each = 20};
static const sqb_tariff TO_FILE_A_STATE = {.each = 45};

void sqb_dominance_lay_out(sqb_dominance *table, const sqb_layer *layer, sqb_arena *arena,
                           uint32_t width) {
    *table = (sqb_dominance){0};
    table->groups = sqb_carve_groups(layer, arena, width);
    table->cells = SQB_CARVE(arena, uint32_t, CELLS_PER_CHILD * width);
}

static void enter(sqb_dominance *table, sqb_dominance_phase phase) {
    table->phase = phase;
    table->cursor = 0;
}

/* A narrow layer uses only the front of the table, and so clears only that. */
void sqb_dominance_begin(sqb_dominance *table, const sqb_layer *layer) {
    SQB_ASSERT(layer->children.count >= 1 && layer->children.count <= layer->children.keep);
    table->cell_count = CELLS_PER_CHILD * layer->children.count;
    table->parent = layer->groups;
    table->group_count = 0;
    table->states_sized = 0;
    enter(table, SQB_DOMINANCE_CLEAR);
}

static sqb_effort clear_cells(sqb_dominance *table) {
    const uint32_t batch = sqb_min(table->cell_count - table->cursor, CELLS_PER_PIECE);
    memset(table->cells + table->cursor, EMPTY, batch * sizeof *table->cells);
    table->cursor += batch;
    if (table->cursor == table->cell_count) {
        enter(table, SQB_DOMINANCE_FIND);
    }
    return sqb_charge(TO_CLEAR_CELLS, batch);
}

SQB_INLINE sqb_group *group_at(const sqb_dominance *table, const sqb_layer *layer, uint32_t index) {
    return sqb_group_after(layer, table->groups, index);
}

/* Writes the unvisited set of a child, and returns its hash. */
SQB_INLINE uint32_t make_key(uint32_t *unvisited, const sqb_keys *keys, sqb_group *parent,
                             uint32_t seat) {
    const uint32_t words = keys->words;
    uint32_t hash = 0;
    SQB_ASSERT(sqb_has(sqb_unvisited_of(parent), seat));
    for (uint32_t word = 0; word < words; word++) {
        const uint32_t left = sqb_unvisited_of(parent)[word] ^ sqb_bit_in_word(seat, word);
        unvisited[word] = left | keys->admitted[word];
        hash = sqb_hash_on(hash, unvisited[word]);
    }
    return hash;
}

/* The index of the group with this set, by linear probing. If there is none, the table now has the
 * next index for it, which is `group_count`. */
SQB_INLINE uint32_t look_up(const sqb_dominance *table, const sqb_layer *layer,
                            const uint32_t *unvisited, uint32_t hash) {
    SQB_ASSERT(table->group_count < table->cell_count);
    uint32_t cell = sqb_scale(hash, table->cell_count);
    while (table->cells[cell] != EMPTY) {
        const uint32_t index = table->cells[cell] - 1;
        const uint32_t *known = sqb_unvisited_of(group_at(table, layer, index));
        if (sqb_same_words(known, unvisited, layer->keys.words)) {
            return index;
        }
        cell = cell + 1 < table->cell_count ? cell + 1 : 0;
    }
    table->cells[cell] = table->group_count + 1;
    return table->group_count;
}

/* Fills in all of a new group but its unvisited set, from its parent and the seat just visited.
 * This is where the incremental bounds move on. Returns its sweeps. */
SQB_INLINE uint32_t complete_group(sqb_group *group, const sqb_layer *layer, sqb_group *parent,
                                   uint32_t seat) {
    const sqb_keys *keys = &layer->keys;
    const uint32_t words = keys->words;
    const sqb_seat *visited = &keys->seats[seat];
    group->end = 0;
    group->potentials = parent->potentials - (uint32_t)layer->guide->potentials[visited->node];
    group->entries = parent->entries - visited->entry;

    /* What was ready stays so. Only an immediate successor of the node visited can become ready. */
    const uint32_t *unvisited = sqb_unvisited_of(group);
    const uint32_t *was_ready = sqb_ready_of(layer, parent);
    uint32_t *ready = sqb_ready_of(layer, group);
    uint32_t sweeps = SWEEPS_TO_MAKE_A_GROUP;
    for (uint32_t word = 0; word < words; word++) {
        uint32_t now_ready = was_ready[word] & unvisited[word];
        for (uint32_t next = keys->unlocks[seat * words + word]; next != 0; next &= next - 1) {
            const uint32_t bit = sqb_lowest_bit(next);
            const uint32_t *awaited = keys->awaits + (word * SQB_WORD_BITS + bit) * words;
            now_ready |= (uint32_t)!sqb_overlap(awaited, unvisited, words) << bit;
            sweeps++;
        }
        ready[word] = now_ready;
    }
    return sweeps;
}

/* Until the groups are sized, a group's `end` counts its children. Returns the sweeps. */
SQB_INLINE uint32_t find_group(sqb_dominance *table, const sqb_layer *layer, sqb_child *child) {
    /* The key is made where a new group would have it, and overwritten if there is to be none. */
    const uint32_t next_index = table->group_count;
    sqb_group *draft = group_at(table, layer, next_index);
    const uint32_t hash =
        make_key(sqb_unvisited_of(draft), &layer->keys, table->parent, child->seat);
    const uint32_t index =
        table->is_off ? next_index : look_up(table, layer, sqb_unvisited_of(draft), hash);
    uint32_t sweeps = SWEEPS_TO_LOOK_UP;
    if (index == next_index) {
        sweeps += complete_group(draft, layer, table->parent, child->seat);
        table->group_count++;
    }
    group_at(table, layer, index)->end++;
    child->group = index;
    return sweeps;
}

/* Selection kept the children in order, so their parents' groups come by in order too. */
static sqb_effort find_groups(sqb_dominance *table, const sqb_layer *layer) {
    uint32_t sweeps = 0;
    while (table->cursor < layer->children.count && sweeps < SWEEPS_PER_PIECE) {
        SQB_ASSERT(table->parent < layer->groups_end);
        sqb_child *child = sqb_child_at(layer, table->cursor);
        if (child->parent >= table->parent->end) {
            table->parent = sqb_group_after(layer, table->parent, 1);
            sweeps++;
        } else {
            sweeps += find_group(table, layer, child);
            table->cursor++;
        }
    }
    if (table->cursor == layer->children.count) {
        enter(table, SQB_DOMINANCE_SIZE);
    }
    return sweeps * sqb_charge(TO_SWEEP_WORDS, layer->keys.words);
}

/* Turns each group's count of states into their beginning; filling moves that on to their end. */
static sqb_effort size_groups(sqb_dominance *table, const sqb_layer *layer) {
    sqb_effort effort = 0;
    while (table->cursor < table->group_count && effort < SQB_EFFORT_PIECE) {
        sqb_group *group = group_at(table, layer, table->cursor++);
        const uint32_t states = group->end;
        group->end = table->states_sized;
        table->states_sized += states;
        effort += sqb_charge(TO_SIZE_A_GROUP, 1);
    }
    if (table->cursor == table->group_count) {
        SQB_ASSERT(table->states_sized == layer->children.count);
        enter(table, SQB_DOMINANCE_FILL);
    }
    return effort;
}

/* The children carry all that is needed of the old states, so those are overwritten. */
static sqb_effort fill_groups(sqb_dominance *table, const sqb_layer *layer) {
    sqb_effort effort = 0;
    while (table->cursor < layer->children.count && effort < SQB_EFFORT_PIECE) {
        sqb_child *child = sqb_child_at(layer, table->cursor++);
        const uint32_t state = group_at(table, layer, child->group)->end++;
        layer->costs[state] = child->cost;
        if (layer->timings != NULL) {
            layer->timings[state] = *sqb_timing_of(layer, child);
        }
        sqb_trail_set(&layer->trail, state, child->parent, layer->keys.seats[child->seat].node);
        effort += sqb_charge(TO_FILE_A_STATE, 1);
    }
    return effort;
}

/* The old groups' room will take the groups of the layer after. */
static sqb_effort hand_groups_over(sqb_dominance *table, sqb_layer *layer) {
    sqb_group *old_groups = layer->groups;
    layer->groups = table->groups;
    layer->groups_end = group_at(table, layer, table->group_count);
    table->groups = old_groups;
    return SQB_DONE;
}

sqb_effort sqb_dominance_advance(sqb_dominance *table, sqb_layer *layer) {
    switch (table->phase) {
    case SQB_DOMINANCE_CLEAR:
        return clear_cells(table);
    case SQB_DOMINANCE_FIND:
        return find_groups(table, layer);
    case SQB_DOMINANCE_SIZE:
        return size_groups(table, layer);
    case SQB_DOMINANCE_FILL:
        return table->cursor < layer->children.count ? fill_groups(table, layer)
                                                     : hand_groups_over(table, layer);
    }
    return SQB_DONE;
}
