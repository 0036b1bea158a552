/* To add a member, give it a case in each switch here, and a row in auto.c's table of terms. */
#include "members.h"

#include "subtours.h"

bool sqb_member_open(sqb_members *members, sqb_member member, sqb_arena *arena, bool is_cramped) {
    sqb_task *task = members->task;
    const bool is_timed = task->model->windows != NULL;
    switch (member) {
    case SQB_MEMBER_LOCAL:
        members->local = sqb_local_open(task, members->duals, arena);
        return members->local != NULL;
    case SQB_MEMBER_RESOLVER:
        members->resolver = is_timed ? NULL : sqb_resolver_open(task, members->duals, arena);
        return members->resolver != NULL;
    case SQB_MEMBER_SUBTOURS:
        members->subtours = is_timed ? NULL : sqb_subtours_open(task, arena);
        return members->subtours != NULL;
    case SQB_MEMBER_BEAM:
        sqb_auto_beam_open(&members->beam, task, members->duals, arena, is_cramped);
        return true; /* with too little room, its first piece is SQB_DONE */
    }
    return false;
}

sqb_effort sqb_member_advance(sqb_members *members, sqb_member member) {
    switch (member) {
    case SQB_MEMBER_LOCAL:
        return sqb_local_advance(members->local);
    case SQB_MEMBER_RESOLVER:
        return sqb_resolver_advance(members->resolver);
    case SQB_MEMBER_SUBTOURS:
        return sqb_subtours_advance(members->subtours);
    case SQB_MEMBER_BEAM:
        return sqb_auto_beam_advance(&members->beam);
    }
    return SQB_DONE;
}
