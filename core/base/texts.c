/* The English names of errors and statuses. Firmware that prints neither links none of them. */
#include "seqbeam/seqbeam.h"

const char *sqb_error_text(sqb_error error) {
    switch (error) {
    case SQB_OK:
        return "no error";
    case SQB_ERROR_ARGUMENT:
        return "an argument is missing or not valid";
    case SQB_ERROR_NODE_COUNT:
        return "too few or too many nodes";
    case SQB_ERROR_NODE_RANGE:
        return "a node is out of range";
    case SQB_ERROR_NEGATIVE_COST:
        return "a cost is negative";
    case SQB_ERROR_CYCLE:
        return "the precedences form a cycle";
    case SQB_ERROR_ARENA_TOO_SMALL:
        return "the arena is too small";
    case SQB_ERROR_TOTAL_TOO_LARGE:
        return "no order has a total within the limit of 2^30";
    case SQB_ERROR_BAD_WINDOW:
        return "a time window is negative or closes before it opens";
    case SQB_ERROR_WINDOWS_UNSUPPORTED:
        return "the method cannot handle time windows";
    case SQB_ERROR_BOUND_UNSUPPORTED:
        return "the method cannot use that bound";
    case SQB_ERROR_ORDER_REPEATS:
        return "the order repeats a node";
    case SQB_ERROR_ORDER_ENDS:
        return "the order begins or ends at the wrong node";
    case SQB_ERROR_ORDER_PRECEDENCE:
        return "the order breaks a precedence";
    case SQB_ERROR_ORDER_FORBIDDEN:
        return "the order uses a forbidden arc";
    case SQB_ERROR_NO_CLOCK:
        return "the clock does not run";
    case SQB_ERROR_MACHINE_COUNT:
        return "too few or too many machines";
    case SQB_ERROR_NEGATIVE_TIME:
        return "a processing time is negative";
    case SQB_ERROR_TIMES_TOO_LARGE:
        return "the processing times may add up to more than 4,000,000,000";
    case SQB_ERROR_CRANE_DATA:
        return "a length, rate or time of the crane is out of range";
    case SQB_ERROR_NO_SUCH_PLACE:
        return "the rack has no such slot or station";
    case SQB_ERROR_PLANNER_FULL:
        return "the planner has no room for another job or link";
    case SQB_ERROR_DUPLICATE_JOB:
        return "a job with that id is already there";
    case SQB_ERROR_NO_SUCH_JOB:
        return "there is no job with that id";
    case SQB_ERROR_JOB_COMMITTED:
        return "the job is already committed";
    case SQB_ERROR_OUT_OF_TURN:
        return "another job must go first";
    case SQB_ERROR_WRONG_SEARCH:
        return "the planner's search does not offer that call";
    case SQB_ERROR_NO_STOP:
        return "no stop is under way";
    case SQB_ERROR_NOT_READY:
        return "the job cannot go now";
    case SQB_ERROR_BUFFER_TOO_SMALL:
        return "the buffer is too small";
    case SQB_ERROR_IMAGE_DAMAGED:
        return "the image is torn, damaged or not a planner's";
    case SQB_ERROR_IMAGE_VERSION:
        return "the image is of a later version";
    case SQB_ERROR_SLOT_EMPTY:
        return "the slot will hold no load for the job";
    case SQB_ERROR_SLOT_FULL:
        return "the slot will not be free for the job";
    case SQB_ERROR_IMAGE_RACK:
        return "the image belongs to another rack";
    case SQB_ERROR_NO_SUCH_PRODUCT:
        return "a job's product is not in the changeover table";
    case SQB_ERROR_JOB_DATA:
        return "a time or weight of a job is out of range, or its due date lacks a weight";
    case SQB_ERROR_COUPLING:
        return "two jobs are coupled to the same side of a third";
    case SQB_ERROR_ORDER_COUPLING:
        return "the order parts two coupled jobs";
    case SQB_ERROR_HORIZON_TOO_LONG:
        return "the jobs and their changeovers may last longer than the limit of 2^30";
    case SQB_ERROR_COSTS_TOO_LARGE:
        return "the changeovers may cost more than the limit of 2^30";
    case SQB_ERROR_WEIGHTS_TOO_LARGE:
        return "the weights add up to more than the limit of 2^30";
    default:
        return "unknown error";
    }
}

const char *sqb_status_text(sqb_status status) {
    switch (status) {
    case SQB_FEASIBLE:
        return "feasible";
    case SQB_OPTIMAL:
        return "optimal";
    case SQB_INFEASIBLE:
        return "infeasible";
    case SQB_LATE:
        return "late";
    default:
        return "unknown";
    }
}
