/* Checks, and the timetable of a caller's order. */
#include "shop_check.h"

#include "../solver/solver.h"

bool sqb_shop_check_size(const sqb_flowshop *shop, sqb_fault *fault) {
    if (shop != NULL && (shop->job_count == 0 || shop->job_count > SQB_MAX_NODES)) {
        fault->error = SQB_ERROR_NODE_COUNT;
    } else if (shop != NULL &&
               (shop->machine_count == 0 || shop->machine_count > SQB_MAX_MACHINES)) {
        fault->error = SQB_ERROR_MACHINE_COUNT;
    } else if (shop == NULL || shop->times == NULL) {
        fault->error = SQB_ERROR_ARGUMENT;
    } else {
        return true;
    }
    return false;
}

bool sqb_shop_check_times(const sqb_flowshop *shop, sqb_node job, sqb_fault *fault) {
    const int32_t *times = shop->times + job * shop->machine_count;
    for (uint32_t machine = 0; machine < shop->machine_count; machine++) {
        if (times[machine] < 0) {
            fault->error = SQB_ERROR_NEGATIVE_TIME;
            fault->node = job;
            fault->index = machine;
            return false;
        }
    }
    return true;
}

/* `marks` is scratch for n values. */
static bool check_all(const sqb_flowshop *shop, const sqb_node *order, int64_t *marks,
                      sqb_fault *fault) {
    if (order == NULL || marks == NULL) {
        fault->error = SQB_ERROR_ARGUMENT;
        return false;
    }
    if (!sqb_shop_check_size(shop, fault)) {
        return false;
    }
    memset(marks, 0, shop->job_count * sizeof *marks);
    for (uint32_t i = 0; i < shop->job_count; i++) {
        const sqb_node job = order[i];
        const bool seen = job < shop->job_count && marks[job] != 0;
        if (!sqb_shop_check_place(shop, job, i, seen, fault) ||
            !sqb_shop_check_times(shop, job, fault)) {
            return false;
        }
        marks[job] = 1;
    }
    return true;
}

/* Writes the starts of order[index] and returns its end. `earlier` holds the starts of the job
 * before it, and may be the same array. */
static int64_t start_job(const sqb_flowshop *shop, const sqb_node *order, uint32_t index,
                         const int64_t *earlier, int64_t *starts) {
    const uint32_t machines = shop->machine_count;
    int64_t clock = 0;
    for (uint32_t machine = 0; machine < machines; machine++) {
        const int64_t free_at =
            index == 0 ? 0 : earlier[machine] + shop->times[order[index - 1] * machines + machine];
        starts[machine] = clock > free_at ? clock : free_at;
        clock = starts[machine] + shop->times[order[index] * machines + machine];
    }
    return clock;
}

sqb_error sqb_flowshop_makespan(int64_t *makespan, const sqb_flowshop *shop, const sqb_node *order,
                                int64_t *scratch, sqb_fault *fault) {
    sqb_fault found = {0};
    if (makespan == NULL) {
        found.error = SQB_ERROR_ARGUMENT;
    } else if (check_all(shop, order, scratch, &found)) {
        for (uint32_t i = 0; i < shop->job_count; i++) {
            *makespan = start_job(shop, order, i, scratch, scratch);
        }
    }
    return sqb_report(fault, &found);
}

sqb_error sqb_flowshop_start_times(int64_t *starts, const sqb_flowshop *shop, const sqb_node *order,
                                   sqb_fault *fault) {
    sqb_fault found = {0};
    if (check_all(shop, order, starts, &found)) {
        const int64_t *earlier = starts;
        for (uint32_t i = 0; i < shop->job_count; i++) {
            int64_t *row = starts + order[i] * shop->machine_count;
            start_job(shop, order, i, earlier, row);
            earlier = row;
        }
    }
    return sqb_report(fault, &found);
}
