/* A machine's job list as const C data. */
#include "machine/outputs.h"
#include "output/c_source.h"

#include <inttypes.h>

static void put_jobs(FILE *out, const char *name, const sqb_job_list *list) {
    fprintf(out, "\nstatic const sqb_listed_job %s_jobs[] = {\n", name);
    for (uint32_t i = 0; i < list->job_count; i++) {
        const sqb_listed_job *job = &list->jobs[i];
        fprintf(out,
                "    {.duration = %" PRId32 ", .release = %" PRId32 ", .due = %" PRId32
                ", .weight = %" PRId32 ", .product = %d},\n",
                job->duration, job->release, job->due, job->weight, job->product);
    }
    fputs("};\n", out);
}

/* The starting state's row, if there is one, is the array's last. */
static void put_table(FILE *out, const char *name, const char *field, const cost_list *cells,
                      uint32_t width) {
    if (cells->count != 0) {
        fprintf(out, "\nstatic const int32_t %s_%s[] = {", name, field);
        for (size_t i = 0; i < cells->count; i++) {
            put_c_value(out, (uint32_t)(i % width), cells->values[i]);
        }
        fputs("\n};\n", out);
    }
}

static void put_table_field(FILE *out, const char *name, const char *field,
                            const sqb_changeovers *rows) {
    if (rows->between != NULL) {
        fprintf(out, "    .%s = {.between = %s_%s", field, name, field);
        if (rows->first != NULL) {
            fprintf(out, ", .first = %s_%s + %td", name, field, rows->first - rows->between);
        }
        fputs("},\n", out);
    }
}

static void put_list(FILE *out, const char *name, const sqb_job_list *list) {
    fprintf(out,
            "\nconst sqb_job_list %s = {\n    .job_count = %" PRIu32
            ",\n    .jobs = %s_jobs,\n    .product_count = %" PRIu32 ",\n",
            name, list->job_count, name, list->product_count);
    put_table_field(out, name, "times", &list->times);
    put_table_field(out, name, "costs", &list->costs);
    put_c_pair_fields(out, name, "precedence", list->precedence_count);
    put_c_pair_fields(out, name, "coupling", list->coupling_count);
    fprintf(out, "    .objective = %s,\n};\n",
            list->objective == SQB_EARLIEST_FINISH ? "SQB_EARLIEST_FINISH"
                                                   : "SQB_LEAST_CHANGEOVER");
}

void write_list_source(FILE *out, const void *content) {
    const char *name = ((const named_list *)content)->name;
    const machine_list *read = ((const named_list *)content)->read;
    const sqb_job_list *list = &read->list;
    fputs("/* Written by seqbeam export. Jobs and products count from 0. Divide times by\n"
          " * 10^DECIMALS, costs by 10^COST_DECIMALS and lateness by 10^LATENESS_DECIMALS. */\n"
          "#include <seqbeam/jobs.h>\n\n",
          out);
    put_c_macro(out, name, "IS_JOB_LIST", 1);
    put_c_macro(out, name, "IS_FLOWSHOP", 0);
    put_c_macro(out, name, "HAS_WINDOWS", 0);
    put_c_macro(out, name, "HAS_NAMES", 1);
    put_c_macro(out, name, "NODES", list->job_count);
    put_c_macro(out, name, "PRODUCTS", list->product_count);
    put_c_macro(out, name, "DECIMALS", read->time_decimals);
    put_c_macro(out, name, "COST_DECIMALS", read->cost_decimals);
    put_c_macro(out, name, "LATENESS_DECIMALS", read->lateness_decimals);
    put_jobs(out, name, list);
    put_table(out, name, "times", &read->times.values, list->product_count);
    put_table(out, name, "costs", &read->costs.values, list->product_count);
    put_c_pairs(out, name, "precedence", list->precedences, list->precedence_count);
    put_c_pairs(out, name, "coupling", list->couplings, list->coupling_count);
    put_list(out, name, list);
    put_c_names(out, name, "names", &read->written.ids);
    put_c_names(out, name, "product_names", &read->products.names);
}
