/* Sorts the surviving children into groups of equal visited sets: the next layer. */
#include "../base/hash.h"
#include "pass.h"

#define CELLS_PER_PIECE 2048U
/* Regrouping counts its effort in sweeps over one set. */
#define SWEEPS_PER_PIECE 256U

sqb_effort sqb_beam_clear_table(sqb_beam *beam) {
    const uint32_t batch = sqb_min(beam->table_size - beam->cursor, CELLS_PER_PIECE);
    memset(beam->table + beam->cursor, 0, batch * sizeof *beam->table);
    beam->cursor += batch;
    return 3 * batch;
}

/* Fills in all of a new group but its unvisited set, which is there already. Returns its sweeps. */
static uint32_t complete_group(sqb_beam *beam, uint32_t *group, const uint32_t *parent,
                               uint32_t slot) {
    const sqb_slots *slots = &beam->slots;
    const uint32_t words = slots->words;
    const sqb_slot *held = &slots->slot[slot];
    const uint32_t *unvisited = group + SQB_GROUP_SETS;
    uint32_t *ready = group + SQB_GROUP_SETS + words;
    uint32_t sweeps = 3;

    group[SQB_GROUP_END] = 0;
    group[SQB_GROUP_POTENTIALS] =
        parent[SQB_GROUP_POTENTIALS] - (uint32_t)beam->guide->potentials[held->node];
    group[SQB_GROUP_ENTRIES] = parent[SQB_GROUP_ENTRIES] - held->entry;
    for (uint32_t word = 0; word < words; word++) {
        uint32_t now_ready = parent[SQB_GROUP_SETS + words + word] & unvisited[word];
        for (uint32_t next = slots->unlocks[slot * words + word]; next != 0; next &= next - 1) {
            const uint32_t bit = sqb_lowest_bit(next);
            const uint32_t *awaited = slots->awaits + (word * SQB_WORD_BITS + bit) * words;
            now_ready |= (uint32_t)!sqb_overlap(awaited, unvisited, words) << bit;
            sweeps++;
        }
        ready[word] = now_ready;
    }
    return sweeps;
}

/* The table's cell for a set. Whole sets are compared, and the table is never full. */
SQB_INLINE uint32_t *look_up(const sqb_beam *beam, const uint32_t *set, uint32_t hash) {
    uint32_t cell = sqb_scale(hash, beam->table_size);
    while (beam->table[cell] != 0) {
        if (sqb_same_words(beam->new_groups + beam->table[cell], set, beam->slots.words)) {
            break;
        }
        cell = cell + 1 < beam->table_size ? cell + 1 : 0;
    }
    return &beam->table[cell];
}

/* SQB_GROUP_END of the new group whose sets begin there. */
SQB_INLINE uint32_t *end_of(const sqb_beam *beam, uint32_t sets) {
    return beam->new_groups + sets - SQB_GROUP_SETS + SQB_GROUP_END;
}

/* Selection kept the children in order, so their parents' groups come by in order too. */
sqb_effort sqb_beam_find_groups(sqb_beam *beam) {
    const uint32_t words = beam->slots.words;
    uint32_t sweeps = 0;
    while (beam->cursor < beam->children.count && sweeps < SWEEPS_PER_PIECE) {
        uint32_t *child = sqb_selection_record(&beam->children, beam->cursor);
        const uint32_t *parent = beam->group;
        if (child[SQB_CHILD_PARENT] >= parent[SQB_GROUP_END]) {
            beam->group += beam->group_words;
            sweeps++;
            continue;
        }
        const uint32_t slot = child[SQB_CHILD_SLOT];
        uint32_t *draft = beam->groups_end;
        uint32_t *unvisited = draft + SQB_GROUP_SETS;
        uint32_t hash = 0;
        for (uint32_t word = 0; word < words; word++) {
            const uint32_t visited = word == slot / SQB_WORD_BITS ? sqb_bit(slot) : 0;
            unvisited[word] =
                (parent[SQB_GROUP_SETS + word] ^ visited) | beam->slots.admitted[word];
            hash = sqb_hash_on(hash, unvisited[word]);
        }
        uint32_t alone = 0;
        uint32_t *cell =
            (beam->flags & SQB_NO_DOMINANCE) != 0 ? &alone : look_up(beam, unvisited, hash);
        if (*cell == 0) {
            *cell = (uint32_t)(unvisited - beam->new_groups);
            beam->groups_end += beam->group_words;
            sweeps += complete_group(beam, draft, parent, slot);
        }
        child[SQB_CHILD_SCORE] = *cell;
        (*end_of(beam, *cell))++;
        beam->cursor++;
        sweeps += 5;
    }
    return sweeps * (14 + 7 * words);
}

/* Turns each group's count of states into their beginning; filling moves that on to their end. */
sqb_effort sqb_beam_size_groups(sqb_beam *beam) {
    sqb_effort effort = SQB_DONE;
    for (; beam->state < beam->children.count && effort < SQB_EFFORT_PIECE; effort += 20) {
        uint32_t *end = beam->new_groups + beam->cursor + SQB_GROUP_END;
        const uint32_t states = *end;
        *end = beam->state;
        beam->state += states;
        beam->cursor += beam->group_words;
    }
    return effort;
}

sqb_effort sqb_beam_fill_groups(sqb_beam *beam) {
    const uint32_t state_words = beam->state_words;
    sqb_effort effort = SQB_DONE;
    for (; beam->cursor < beam->children.count && effort < SQB_EFFORT_PIECE; effort += 45) {
        const uint32_t *child = sqb_selection_record(&beam->children, beam->cursor++);
        const uint32_t state = (*end_of(beam, child[SQB_CHILD_SCORE]))++;
        for (uint32_t word = 0; word < state_words; word++) {
            beam->states[state * state_words + word] = child[SQB_CHILD_COST + word];
        }
        sqb_trail_set(&beam->trail, state, child[SQB_CHILD_PARENT],
                      beam->slots.slot[child[SQB_CHILD_SLOT]].node);
    }
    return effort;
}
