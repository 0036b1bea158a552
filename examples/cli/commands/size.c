#include "commands/commands.h"
#include "commands/load.h"
#include "machine/loading.h"
#include "messages.h"

#include <inttypes.h>
#include <stdio.h>

#define KIB 1024U

typedef struct needs {
    uint32_t nodes;
    size_t minimum;
    uint64_t data;
} needs;

/* A rule of thumb: twice the minimum and 8 KiB to search in, in whole KiB. */
static size_t recommended_for(size_t minimum) {
    return (2 * minimum + 8 * KIB + KIB - 1) / KIB * KIB;
}

static uint64_t data_bytes(const instance *read) {
    const sqb_problem *problem = &read->problem;
    const uint64_t n = read->nodes.count;
    if (read->is_flow_shop) {
        return n * read->shop.machine_count * sizeof(int32_t);
    }
    return n * n * instance_cost_bytes(read) + problem->precedence_count * sizeof(sqb_precedence) +
           (problem->windows != NULL ? n * sizeof(sqb_window) : 0);
}

static bool measure_instance(const request *asked, reading *reader, needs *measured) {
    instance read;
    if (!load_instance(asked, reader, &read) || !check_rules(asked, reader, &read)) {
        return false;
    }
    const size_t minimum =
        read.is_flow_shop
            ? sqb_flowshop_arena_minimum(&read.shop, asked->method->flow_shop)
            : sqb_arena_minimum(&read.problem, asked->method->sequence, &asked->options);
    *measured = (needs){read.nodes.count, minimum, data_bytes(&read)};
    return minimum != 0 || COMPLAIN("%s: --method %s cannot take this problem with these options",
                                    asked->file, asked->method->name);
}

static bool measure_list(const request *asked, reading *reader, needs *measured) {
    machine_list read;
    if (!load_machine_list(asked, reader, &read) || !check_machine_list(asked, reader, &read)) {
        return false;
    }
    const sqb_job_list *list = &read.list;
    const uint64_t cells = (uint64_t)read.times.values.count + read.costs.values.count;
    const uint64_t rules = (uint64_t)list->precedence_count + list->coupling_count;
    *measured = (needs){list->job_count, sqb_jobs_arena_minimum(list),
                        list->job_count * sizeof(sqb_listed_job) + cells * sizeof(int32_t) +
                            rules * sizeof(sqb_precedence)};
    return true;
}

int run_size(const request *asked, reading *reader) {
    needs measured;
    if (!(asked->changeovers != NULL ? measure_list : measure_instance)(asked, reader, &measured)) {
        return EXIT_BAD_INPUT;
    }
    printf(asked->json ? "{\"nodes\": %" PRIu32 ", \"minimum\": %zu, \"recommended\": %zu, "
                         "\"data\": %" PRIu64 "}\n"
                       : "nodes        %" PRIu32 "\n"
                         "minimum      %zu bytes of arena\n"
                         "recommended  %zu bytes of arena\n"
                         "data         %" PRIu64 " bytes, which may stay in flash\n",
           measured.nodes, measured.minimum, recommended_for(measured.minimum), measured.data);
    return EXIT_ORDER;
}
