/* The beam as a member of sqb_method_auto. Narrow passes under the assignment duals come first, as
 * they settle tightly constrained problems at once. Only then is the Lagrangian guide worth its
 * price, and the widening begins again under it. */
#ifndef SQB_METHODS_AUTO_BEAM_H
#define SQB_METHODS_AUTO_BEAM_H

#include "../beam/widening.h"
#include "../solver/method.h"

typedef struct sqb_auto_beam {
    sqb_widening widening;
    sqb_effort (*fill)(sqb_guide *guide); /* NULL once the guide is filled */
    bool is_last_guide;
} sqb_auto_beam;

/* Takes the rest of the arena. A bound named by the task is used alone, and in a cramped arena so
 * are the duals. Opened again between passes, it goes on from the width that it had reached. */
void sqb_auto_beam_open(sqb_auto_beam *beam, const sqb_task *task, sqb_guide *duals,
                        sqb_arena *arena, bool is_cramped);

sqb_effort sqb_auto_beam_advance(sqb_auto_beam *beam);

/* Whether a pass has dropped nothing. Then no order is better, even if it is late. */
static inline bool sqb_auto_beam_has_seen_all(const sqb_auto_beam *beam) {
    return beam->widening.is_exhausted;
}

/* Whether its arena may be reused now without losing work. */
static inline bool sqb_auto_beam_needs_no_room(const sqb_auto_beam *beam) {
    return beam->widening.pass == NULL && beam->fill == NULL;
}

#endif
