/* The table has a row for each measure, and the JSON an object for each policy. */
#include "output/shift_table.h"

#include "formats/decimal.h"
#include "output/escape.h"

#include <inttypes.h>
#include <math.h>

#define LABEL_WIDTH 18
#define COLUMN_WIDTH 14
#define JSON_DECIMALS 3

static void put_names(FILE *out, const name_list *known, index_set set,
                      void (*put_name)(FILE *out, span name)) {
    for (uint32_t i = 0; i < set.count; i++) {
        fputs(i == 0 ? "" : ", ", out);
        put_name(out, known->names[set.indices[i]]);
    }
}

static void put_json_number(FILE *out, double value) {
    fputs(isnan(value)
              ? "null"
              : decimal_format(llround(value * pow(10, JSON_DECIMALS)), JSON_DECIMALS).chars,
          out);
}

static void put_json_traffic(FILE *out, const comparison *compared) {
    const traffic *pattern = compared->pattern;
    fputs(", \"rate\": ", out);
    put_json_number(out, pattern->mean_gap != ALWAYS_FULL ? rate_of(pattern) : NAN);
    fprintf(out, ", \"seed\": %" PRIu32 ", \"inputs\": [", compared->seed);
    put_names(out, &compared->aisle->stations, pattern->inputs, put_json_string);
    fputs("], \"outputs\": [", out);
    put_names(out, &compared->aisle->stations, pattern->outputs, put_json_string);
    fputs("], \"to\": [", out);
    if (!pattern->host_chooses_slots) {
        put_names(out, &compared->aisle->zones, pattern->zones, put_json_string);
    }
    fputc(']', out);
}

static void put_json(FILE *out, const comparison *compared) {
    fprintf(out, "{\"capacity\": %" PRIu32 ", \"fill_percent\": ", compared->capacity);
    put_json_number(out, fill_of(compared));
    if (compared->pattern != NULL) {
        put_json_traffic(out, compared);
    }
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        fprintf(out, ", \"%s\": {", policy_words[chooser].key);
        for (measure which = AN_HOUR; which < MEASURE_COUNT; which++) {
            fprintf(out, "%s\"%s\": ", which == AN_HOUR ? "" : ", ", measure_words[which].key);
            put_json_number(out, measure_of(&compared->results[chooser], which));
        }
        fprintf(out, ", \"jammed\": %s}", compared->results[chooser].is_jammed ? "true" : "false");
    }
    fputs("}\n", out);
}

static void put_notice(FILE *out, const traffic *pattern) {
    if (pattern->most_notice == 0) {
        fputs(", without due times", out);
        return;
    }
    fputs(", due ", out);
    if (pattern->least_notice != pattern->most_notice) {
        fprintf(out, "%" PRIu32 " to ", pattern->least_notice / SECOND);
    }
    fprintf(out, "%" PRIu32 " s after they arrive", pattern->most_notice / SECOND);
}

static void put_mix(FILE *out, const comparison *compared) {
    const traffic *pattern = compared->pattern;
    const order_mix *mix = &pattern->mix;
    const double per_cent = 100.0 / (mix->stores + mix->retrievals + mix->moves);
    if (mix->stores != 0) {
        fprintf(out, "%3.0f%% stores from ", mix->stores * per_cent);
        put_names(out, &compared->aisle->stations, pattern->inputs, put_plain);
        if (pattern->host_chooses_slots) {
            fputs(" to random slots", out);
        } else {
            fputs(" to each policy's choice of slot in ", out);
            put_names(out, &compared->aisle->zones, pattern->zones, put_plain);
        }
        fputc('\n', out);
    }
    if (mix->retrievals != 0) {
        fprintf(out, "%3.0f%% retrievals to ", mix->retrievals * per_cent);
        put_names(out, &compared->aisle->stations, pattern->outputs, put_plain);
        put_notice(out, pattern);
        fputc('\n', out);
    }
    if (mix->moves != 0) {
        fprintf(out, "%3.0f%% moves from slot to slot\n", mix->moves * per_cent);
    }
}

static void put_table(FILE *out, const comparison *compared) {
    fprintf(out, "\n%*s", LABEL_WIDTH, "");
    for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
        fprintf(out, "%*s", COLUMN_WIDTH, policy_words[chooser].label);
    }
    for (measure which = AN_HOUR; which < MEASURE_COUNT; which++) {
        if (!is_of_interest(compared, which)) {
            continue;
        }
        fprintf(out, "\n%-*s", LABEL_WIDTH, measure_words[which].label);
        for (policy chooser = PLANNER; chooser < POLICY_COUNT; chooser++) {
            fprintf(out, "%*s", COLUMN_WIDTH,
                    format_measure(&compared->results[chooser], which).chars);
        }
    }
    fputc('\n', out);
}

void report_shift(FILE *out, const comparison *compared, bool as_json) {
    if (as_json) {
        put_json(out, compared);
        return;
    }
    fprintf(out, "%s\n", describe_load(compared).text);
    if (compared->pattern != NULL) {
        put_mix(out, compared);
    }
    if (compared->has_stock) {
        fprintf(out, "%3.0f%% of the %" PRIu32 " slots are full at the start\n", fill_of(compared),
                slot_count(&compared->aisle->crane));
    }
    put_table(out, compared);
}
