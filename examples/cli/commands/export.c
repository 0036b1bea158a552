/* A problem as const C data. */
#include "commands/commands.h"
#include "commands/load.h"
#include "machine/loading.h"
#include "machine/outputs.h"
#include "messages.h"
#include "output/c_source.h"
#include "system/files.h"

#include <inttypes.h>

typedef struct export {
    const char *name;
    const instance *read;
}
export;

static void put_flow_shop(FILE *out, const char *name, const sqb_flowshop *shop) {
    fprintf(out, "\nstatic const int32_t %s_times[] = {", name);
    for (uint32_t i = 0; i < shop->job_count * shop->machine_count; i++) {
        put_c_value(out, i % shop->machine_count, shop->times[i]);
    }
    fprintf(out,
            "\n};\n\nconst sqb_flowshop %s = {\n    .job_count = %" PRIu32
            ",\n    .machine_count = %" PRIu32 ",\n    .times = %s_times,\n};\n",
            name, shop->job_count, shop->machine_count, name);
}

static void put_costs(FILE *out, const char *name, const instance *read) {
    const uint32_t bits = 8 * instance_cost_bytes(read);
    const int32_t forbidden = SQB_FORBIDDEN >> (32 - bits);
    fprintf(out, "\nstatic const int%" PRIu32 "_t %s_costs[] = {", bits, name);
    for (uint32_t from = 0; from < read->nodes.count; from++) {
        for (uint32_t to = 0; to < read->nodes.count; to++) {
            const int32_t cost = instance_cost(read, (sqb_node)from, (sqb_node)to);
            put_c_value(out, to, cost != SQB_FORBIDDEN ? cost : forbidden);
        }
    }
    fputs("\n};\n", out);
}

static void put_rules(FILE *out, const char *name, const sqb_problem *problem) {
    put_c_pairs(out, name, "precedence", problem->precedences, problem->precedence_count);
    if (problem->windows != NULL) {
        fprintf(out, "\nstatic const sqb_window %s_windows[] = {\n", name);
        for (uint32_t i = 0; i < problem->node_count; i++) {
            fprintf(out, "    {%" PRId32 ", %" PRId32 "},\n", problem->windows[i].earliest,
                    problem->windows[i].latest);
        }
        fputs("};\n", out);
    }
}

static void put_problem(FILE *out, const char *name, const instance *read) {
    static const char *const endings[] = {[SQB_END_ANYWHERE] = "ANYWHERE",
                                          [SQB_END_AT_NODE] = "AT_NODE",
                                          [SQB_END_AT_START] = "AT_START"};
    const sqb_problem *problem = &read->problem;
    put_costs(out, name, read);
    put_rules(out, name, problem);
    fprintf(out, "\nconst sqb_problem %s = {\n    .node_count = %" PRIu32 ",\n", name,
            problem->node_count);
    fprintf(out, "    .costs%" PRIu32 " = %s_costs,\n", 8 * instance_cost_bytes(read), name);
    put_c_pair_fields(out, name, "precedence", problem->precedence_count);
    fprintf(out, "    .start = %d,\n", problem->start);
    if (problem->ending == SQB_END_AT_NODE) {
        fprintf(out, "    .end = %d,\n", problem->end);
    }
    fprintf(out, "    .ending = SQB_END_%s,\n", endings[problem->ending]);
    if (problem->windows != NULL) {
        fprintf(out, "    .windows = %s_windows,\n", name);
    }
    fputs("};\n", out);
}

static void write_source(FILE *out, const void *content) {
    const char *name = ((const export *)content)->name;
    const instance *read = ((const export *)content)->read;
    fprintf(out,
            "/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */\n"
            "#include <seqbeam/%s.h>\n\n",
            read->is_flow_shop ? "flowshop" : "seqbeam");
    put_c_macro(out, name, "IS_FLOWSHOP", read->is_flow_shop);
    put_c_macro(out, name, "HAS_WINDOWS", read->problem.windows != NULL);
    put_c_macro(out, name, "HAS_NAMES", read->nodes.names != NULL);
    put_c_macro(out, name, "NODES", read->nodes.count);
    put_c_macro(out, name, "DECIMALS", read->decimals);
    if (read->is_flow_shop) {
        put_c_macro(out, name, "MACHINES", read->shop.machine_count);
        put_flow_shop(out, name, &read->shop);
    } else {
        put_problem(out, name, read);
    }
    if (read->nodes.names != NULL) {
        put_c_names(out, name, "names", &read->nodes);
    }
}

static bool export_instance(const request *asked, reading *reader, const char *path) {
    instance read;
    const export content = {asked->name, &read};
    return load_instance(asked, reader, &read) && check_rules(asked, reader, &read) &&
           save(path, write_source, &content);
}

static bool export_list(const request *asked, reading *reader, const char *path) {
    machine_list read;
    const named_list content = {asked->name, &read};
    return load_machine_list(asked, reader, &read) && check_machine_list(asked, reader, &read) &&
           save(path, write_list_source, &content);
}

int run_export(const request *asked, reading *reader) {
    const char *path = asked->output != NULL ? asked->output : "-";
    const bool is_saved =
        check_outputs(asked) &&
        (asked->changeovers != NULL ? export_list : export_instance)(asked, reader, path);
    return is_saved ? EXIT_ORDER : EXIT_BAD_INPUT;
}
