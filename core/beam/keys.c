#include "keys.h"

void sqb_slots_lay_out(sqb_slots *slots, sqb_arena *arena, const sqb_model *model) {
    slots->count = model->undecided;
    slots->words = sqb_words_for(slots->count);
    slots->slot = SQB_CARVE(arena, sqb_slot, slots->count);
    slots->awaits = SQB_CARVE(arena, uint32_t, slots->count * slots->words);
    slots->unlocks = SQB_CARVE(arena, uint32_t, slots->count * slots->words);
    slots->admitted = SQB_CARVE(arena, uint32_t, slots->words);
    slots->due = SQB_CARVE(arena, sqb_node, model->size);
    slots->also_due = SQB_CARVE(arena, sqb_node, model->size);
}

void sqb_slots_reset(const sqb_slots *slots, const sqb_model *model) {
    memset(slots->slot, 0xFF, slots->count * sizeof *slots->slot);
    memset(slots->due, 0xFF, model->size * sizeof *slots->due);
    for (uint32_t node = model->size; node-- > 0;) {
        sqb_node *due = &slots->due[sqb_first_position(model, node)];
        slots->also_due[node] = *due;
        *due = (sqb_node)node;
    }
}

sqb_effort sqb_slots_admit(sqb_slots *slots, const sqb_model *model, uint32_t position) {
    const uint32_t node = slots->due[position];
    if (node == SQB_NO_NODE) {
        return SQB_DONE;
    }
    slots->due[position] = slots->also_due[node];
    const uint32_t words = slots->words;
    uint32_t own = 0;
    while (slots->slot[own].node != SQB_NO_NODE) {
        own++;
    }
    uint32_t *awaited = memset(slots->awaits + own * words, 0, words * sizeof *awaited);
    memset(slots->unlocks + own * words, 0, words * sizeof *slots->unlocks);
    /* Its predecessors were admitted before it, and its successors will be after. What unlocked the
     * slot's last holder has been visited by every state, and will unlock nothing again. */
    for (uint32_t other = 0; other < slots->count; other++) {
        const uint32_t holder = slots->slot[other].node;
        sqb_remove(slots->awaits + other * words, own);
        if (holder != SQB_NO_NODE && sqb_is_blocked(model, node, holder)) {
            sqb_add(awaited, other);
            if (!sqb_is_blocked(model, holder, node)) {
                sqb_add(slots->unlocks + other * words, own);
            }
        }
    }
    slots->slot[own].node = (sqb_node)node;
    sqb_add(slots->admitted, own);
    return 100 + 40 * slots->count;
}

void sqb_slots_move_on(const sqb_slots *slots, const sqb_guide *guide, uint32_t position) {
    memset(slots->admitted, 0, slots->words * sizeof *slots->admitted);
    sqb_slot *slot = slots->slot;
    for (uint32_t left = slots->count; left > 0; left--, slot++) {
        const uint32_t node = slot->node;
        if (node == SQB_NO_NODE || sqb_last_position(guide->model, node) < position) {
            slot->node = SQB_NO_NODE;
        } else {
            slot->toll = sqb_guide_exit(guide, node, position) - guide->potentials[node];
            slot->entry = sqb_guide_entry(guide, node);
        }
    }
}
