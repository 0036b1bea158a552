/* The commands that correct the stock and ask about it. */
#include "serve/reply.h"
#include "serve/verbs.h"
#include "serve/words.h"

#include <inttypes.h>

static bool require_stock(server *self) {
    return self->has_stock || REFUSE(self->reader, 0, "no stock is kept; start with --stock");
}

static bool take_slot(server *self, span *rest, sqb_location *slot) {
    return take_place(self, rest, slot) &&
           (is_slot(*slot) || REFUSE(self->reader, 0, "'%.*s' is a station, and has no stock",
                                     SHOWN(self->aisle->stations.names[slot->station])));
}

static bool reply_stock(server *self, sqb_location slot) {
    bool is_full = false;
    if (!planner_agrees(self, sqb_planner_stock(self->planner, slot, &is_full))) {
        return false;
    }
    reply_flag(self, "full", is_full);
    return true;
}

bool serve_stock(server *self, span rest) {
    sqb_location slot;
    if (!require_stock(self) || !take_slot(self, &rest, &slot)) {
        return false;
    }
    const span said = span_next_word(&rest, "");
    if (span_is_empty(said)) {
        return reply_stock(self, slot);
    }
    if (!span_is(said, "full") && !span_is(said, "empty")) {
        return REFUSE(self->reader, 0, "a slot is `full` or `empty`, not '%.*s'", SHOWN(said));
    }
    return take_end(self, rest) &&
           planner_agrees(self, sqb_planner_set_stock(self->planner, slot, span_is(said, "full")));
}

bool serve_room(server *self, span rest) {
    sqb_location zone = sqb_in_zone(SQB_WHOLE_RACK);
    uint32_t slots = 0;
    if (!require_stock(self) || (has_more_words(rest) && !take_destination(self, &rest, &zone)) ||
        !take_end(self, rest)) {
        return false;
    }
    if (zone.side != SQB_ZONE) {
        return REFUSE(self->reader, 0,
                      "only a zone has room; ask about one slot with `stock SLOT`");
    }
    if (!planner_agrees(self, sqb_planner_room(self->planner, zone.station, &slots))) {
        return false;
    }
    fprintf(reply_key(self, "room"), "%" PRIu32, slots);
    return true;
}
