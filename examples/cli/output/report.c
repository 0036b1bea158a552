#include "output/report.h"

#include "formats/decimal.h"
#include "output/escape.h"

#include <inttypes.h>

const char *status_text(const outcome *found) {
    return found->is_incomplete ? "incomplete" : sqb_status_text(found->best.status);
}

static void put_order(FILE *out, const outcome *found, bool as_json) {
    const bool has_names = found->nodes.names != NULL;
    for (uint32_t i = 0; found->best.order != NULL && i < found->best.length; i++) {
        number_text room;
        fputs(i == 0 ? "" : as_json || has_names ? ", " : " ", out);
        (as_json && has_names ? put_json_string : put_plain)(
            out, name_of(&found->nodes, found->best.order[i], &room));
    }
}

void report_json_amount(FILE *out, const char *key, bool is_known, int64_t amount,
                        uint32_t decimals) {
    fprintf(out, ", \"%s\": %s", key, is_known ? decimal_format(amount, decimals).chars : "null");
}

void report_json_search(FILE *out, const outcome *found) {
    fputs(", \"order\": [", out);
    put_order(out, found, true);
    fprintf(out, "], \"seconds\": %.6f, \"work\": %" PRIu64 ", \"arena_used\": %" PRIu32,
            found->seconds, found->best.work, found->best.arena_used);
}

void report_json_members(FILE *out, const outcome *found) {
    const sqb_result *best = &found->best;
    const uint32_t decimals = found->decimals;
    fprintf(out, "\"status\": \"%s\"", status_text(found));
    report_json_amount(out, "cost", best->order != NULL, best->cost, decimals);
    report_json_amount(out, "lower_bound", best->status != SQB_INFEASIBLE, best->lower_bound,
                       decimals);
    if (found->has_windows) {
        report_json_amount(out, "lateness", best->order != NULL, best->lateness, decimals);
    }
    report_json_search(out, found);
}

void report_bound(FILE *out, const outcome *found) {
    const sqb_result *best = &found->best;
    fprintf(out, "lower bound  %s", decimal_format(best->lower_bound, found->decimals).chars);
    if (best->status == SQB_FEASIBLE) {
        fprintf(out, " (%.2f%% below)",
                100 * (double)(best->cost - best->lower_bound) / (double)best->cost);
    }
    fputc('\n', out);
}

void report_effort(FILE *out, const outcome *found) {
    fprintf(out, "search       %.3f s, %" PRIu64 " units of work, %" PRIu32 " bytes of arena\n",
            found->seconds, found->best.work, found->best.arena_used);
}

static void report_text(FILE *out, const outcome *found) {
    const sqb_result *best = &found->best;
    fprintf(out, "status       %s\n", status_text(found));
    if (best->order != NULL) {
        fprintf(out, "cost         %s\n", decimal_format(best->cost, found->decimals).chars);
    }
    if (best->status == SQB_LATE) {
        fprintf(out, "lateness     %s\n", decimal_format(best->lateness, found->decimals).chars);
    } else if (best->status != SQB_INFEASIBLE) {
        report_bound(out, found);
    }
    if (best->order != NULL) {
        fputs("order        ", out);
        put_order(out, found, false);
        fputc('\n', out);
    }
    report_effort(out, found);
}

void report(FILE *out, const outcome *found, bool as_json) {
    if (as_json) {
        fputc('{', out);
        report_json_members(out, found);
        fputs("}\n", out);
    } else {
        report_text(out, found);
    }
}
