/* Seats change hands between layers, the same for every state. Precedences are copied into sets of
 * seats as each node sits down, so the inner loops never look at the model's wide rows. */
#include "keys.h"

static const sqb_tariff TO_ADMIT_AMONG_SEATS = {.once = 100, .each = 40};

void sqb_keys_lay_out(sqb_keys *keys, sqb_arena *arena, const sqb_model *model) {
    keys->seat_count = model->undecided;
    keys->words = sqb_words_for(keys->seat_count);
    keys->seats = SQB_CARVE(arena, sqb_seat, keys->seat_count);
    keys->awaits = SQB_CARVE(arena, uint32_t, keys->seat_count * keys->words);
    keys->unlocks = SQB_CARVE(arena, uint32_t, keys->seat_count * keys->words);
    keys->admitted = SQB_CARVE(arena, uint32_t, keys->words);
    keys->queues = SQB_CARVE(arena, sqb_node, model->size);
    keys->queued_behind = SQB_CARVE(arena, sqb_node, model->size);
}

void sqb_keys_reset(const sqb_keys *keys, const sqb_model *model) {
    for (uint32_t seat = 0; seat < keys->seat_count; seat++) {
        keys->seats[seat].node = SQB_NO_NODE;
    }
    sqb_clear_nodes(keys->queues, model->size);
    for (uint32_t node = model->size; node-- > 0;) {
        sqb_node *queue = &keys->queues[sqb_first_position(model, node)];
        keys->queued_behind[node] = *queue;
        *queue = (sqb_node)node;
    }
}

static uint32_t find_free_seat(const sqb_keys *keys) {
    uint32_t seat = 0;
    while (keys->seats[seat].node != SQB_NO_NODE) {
        seat++;
        SQB_ASSERT(seat < keys->seat_count); /* there is one for each undecided node */
    }
    return seat;
}

sqb_effort sqb_keys_admit(const sqb_keys *keys, const sqb_model *model, uint32_t position) {
    const uint32_t node = keys->queues[position];
    if (node == SQB_NO_NODE) {
        return SQB_DONE;
    }
    keys->queues[position] = keys->queued_behind[node];
    const uint32_t words = keys->words;
    const uint32_t own = find_free_seat(keys);
    uint32_t *awaited = memset(keys->awaits + own * words, 0, words * sizeof *awaited);
    memset(keys->unlocks + own * words, 0, words * sizeof *keys->unlocks);
    /* Its predecessors were admitted before it, and its successors will be after. What unlocked the
     * seat's last holder has been visited by every state, and will unlock nothing again. */
    for (uint32_t other = 0; other < keys->seat_count; other++) {
        const uint32_t holder = keys->seats[other].node;
        sqb_remove(keys->awaits + other * words, own);
        if (holder != SQB_NO_NODE && sqb_is_blocked(model, node, holder)) {
            sqb_add(awaited, other);
            if (!sqb_is_blocked(model, holder, node)) {
                sqb_add(keys->unlocks + other * words, own);
            }
        }
    }
    keys->seats[own].node = (sqb_node)node;
    sqb_add(keys->admitted, own);
    return sqb_charge(TO_ADMIT_AMONG_SEATS, keys->seat_count);
}

void sqb_keys_move_on(const sqb_keys *keys, const sqb_guide *guide, uint32_t position) {
    memset(keys->admitted, 0, keys->words * sizeof *keys->admitted);
    const sqb_seat *end = keys->seats + keys->seat_count;
    for (sqb_seat *seat = keys->seats; seat != end; seat++) {
        const uint32_t node = seat->node;
        if (node == SQB_NO_NODE || sqb_last_position(guide->model, node) < position) {
            seat->node = SQB_NO_NODE;
        } else {
            seat->toll = sqb_guide_exit(guide, node, position) - guide->potentials[node];
            seat->entry = sqb_guide_entry(guide, node);
        }
    }
}
