/* The four searches that make up sqb_method_auto, behind one pair of calls. */
#ifndef SQB_METHODS_MEMBERS_H
#define SQB_METHODS_MEMBERS_H

#include "../improve/local.h"
#include "../improve/resolver.h"
#include "auto_beam.h"

typedef enum sqb_member {
    SQB_MEMBER_LOCAL,    /* gives a good order soonest */
    SQB_MEMBER_RESOLVER, /* finds changes too large for it */
    SQB_MEMBER_SUBTOURS, /* proves where precedences are few */
    SQB_MEMBER_BEAM      /* proves where they are many */
} sqb_member;

#define SQB_MEMBER_COUNT 4U

typedef struct sqb_members {
    sqb_task *task;
    sqb_guide *duals; /* filled before any member is opened */
    sqb_local *local;
    sqb_resolver *resolver;
    void *subtours;
    sqb_auto_beam beam;
} sqb_members;

/* Opens a member in the front of the arena. Returns false if it does not fit, or cannot honour the
 * time windows. In a cramped arena, the beam keeps no tables of its own. */
bool sqb_member_open(sqb_members *members, sqb_member member, sqb_arena *arena, bool is_cramped);

sqb_effort sqb_member_advance(sqb_members *members, sqb_member member);

#endif
