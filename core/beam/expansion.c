/* Makes the children of a layer, a group and a ready node at a time. */
#include "pass.h"

/* Without windows, only the cheapest way from the group to the node counts. */
SQB_INLINE sqb_effort make_cheapest_child(sqb_beam *beam, const uint32_t *group, uint32_t slot) {
    const sqb_slot *held = &beam->slots.slot[slot];
    const uint32_t end = group[SQB_GROUP_END];
    uint32_t parent = 0;
    const uint32_t cheapest =
        sqb_beam_cheapest_way(beam, beam->first_state, end, held->node, &parent);
    const uint64_t score = sqb_beam_score(beam, group, held, cheapest);
    if (score < beam->children.threshold) {
        sqb_beam_add_child(beam, (uint32_t)score, parent, slot, cheapest);
    }
    return 50 + (end - beam->first_state) * (beam->model->arc_effort + 8);
}

/* A group's ready set is needed again to form the next groups, so `cursor` holds the next slot. */
sqb_effort sqb_beam_expand(sqb_beam *beam) {
    sqb_effort effort = SQB_EFFORT_CALL;
    uint32_t slot = beam->cursor;
    while (beam->group != beam->groups_end && effort < SQB_EFFORT_PIECE &&
           !sqb_selection_full(&beam->children)) {
        const uint32_t *group = beam->group;
        const uint32_t *ready = group + SQB_GROUP_SETS + beam->slots.words;
        if (slot >= beam->slots.count) {
            beam->group += beam->group_words;
            beam->first_state = group[SQB_GROUP_END];
            beam->state = beam->first_state;
            slot = 0;
            continue;
        }
        const uint32_t ahead = ready[slot / SQB_WORD_BITS] >> slot % SQB_WORD_BITS;
        if (ahead == 0) {
            slot = (slot | (SQB_WORD_BITS - 1)) + 1;
            effort += 25;
            continue;
        }
        slot += sqb_lowest_bit(ahead);
        if (beam->make_child == NULL) {
            effort += make_cheapest_child(beam, group, slot++);
        } else {
            effort += beam->make_child(beam, group, slot);
            slot += !beam->is_within_slot;
        }
    }
    beam->cursor = slot;
    return effort;
}
