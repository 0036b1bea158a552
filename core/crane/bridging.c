/* A link from each of p predecessors to each of s successors takes p * s links, and only p + s
 * come free. If too few are left, the last predecessor, the heir, takes the leaving job's place.
 * That also puts the other predecessors before it, which is stricter than needed.
 *
 *     A1   A2          A1   A2          A1
 *       \ /            | \ / |           \
 *        B      to     |  X  |    or      A2
 *       / \            | / \ |           /  \
 *     C1   C2          C1   C2         C1    C2 */
#include "bridging.h"

/* Turns a job's links from `leaving` into links from `heir`, or frees them if that is SQB_NO_NODE.
 * Returns whether it now follows the heir by one. */
SQB_INLINE bool redirect(sqb_queue *queue, sqb_node after, sqb_node leaving, sqb_node heir) {
    sqb_link *const links = queue->links;
    bool had_link = false;
    for (uint16_t *place = &queue->jobs[after].first_link; *place != SQB_NO_LINK;) {
        sqb_link *link = &links[*place];
        if (link->before == leaving) {
            if (heir == SQB_NO_NODE) {
                sqb_queue_free_link(queue, place);
                continue;
            }
            link->before = heir;
            had_link = true;
        }
        place = &link->next;
    }
    return had_link;
}

/* Makes each successor follow the last predecessor that is ahead of it, and lists both kinds in
 * `linked`. Returns the length of that list, and counts the bridges that are still missing. */
static uint32_t hand_over(sqb_queue *queue, sqb_node leaving, uint32_t *missing) {
    const uint8_t *const marks = queue->marks;
    sqb_node *out = queue->linked;
    sqb_node heir = SQB_NO_NODE;
    uint32_t others = 0;
    const sqb_node *const end = queue->sorted + queue->waiting;
    for (const sqb_node *next = queue->sorted; next != end; next++) {
        const sqb_node handle = *next;
        if (marks[handle] == SQB_AHEAD) {
            others += heir != SQB_NO_NODE;
            *out++ = heir = handle;
        } else if (redirect(queue, handle, leaving, heir)) {
            *out++ = handle;
            *missing += others;
        }
    }
    return (uint32_t)(out - queue->linked);
}

/* Makes a job follow the first so many of `linked`. */
SQB_INLINE void follow(sqb_queue *queue, sqb_node after, uint32_t predecessors) {
    SQB_ASSERT(sqb_queue_has_free_links(queue, predecessors));
    for (uint32_t i = 0; i < predecessors; i++) {
        sqb_queue_push_link(queue, queue->linked[i], after);
    }
}

/* So that no bridge doubles a link. */
static void unlink_from_ahead(sqb_queue *queue, sqb_node after) {
    for (uint16_t *place = &queue->jobs[after].first_link; *place != SQB_NO_LINK;) {
        if (queue->marks[queue->links[*place].before] == SQB_AHEAD) {
            sqb_queue_free_link(queue, place);
        } else {
            place = &queue->links[*place].next;
        }
    }
}

void sqb_bridge(sqb_queue *queue, sqb_node leaving) {
    uint8_t *const marks = queue->marks;
    for (uint16_t *first = &queue->jobs[leaving].first_link; *first != SQB_NO_LINK;) {
        marks[queue->links[*first].before] = SQB_AHEAD;
        sqb_queue_free_link(queue, first);
    }
    uint32_t missing = 0;
    const uint32_t count = hand_over(queue, leaving, &missing);
    if (missing == 0) {
        return;
    }
    const bool all_fit = sqb_queue_has_free_links(queue, missing);
    sqb_node *const linked = queue->linked;
    uint32_t predecessors = 0; /* those met so far gather at the front of the list */
    for (uint32_t i = 0; i < count; i++) {
        const sqb_node handle = linked[i];
        if (marks[handle] == SQB_AHEAD) {
            linked[predecessors++] = handle;
        } else if (all_fit) {
            unlink_from_ahead(queue, handle);
            follow(queue, handle, predecessors);
        } else if (predecessors > 1) {
            const sqb_node heir = linked[predecessors - 1];
            follow(queue, heir, predecessors - 1);
            linked[0] = heir;
            predecessors = 1;
        }
    }
}
