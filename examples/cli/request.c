#include "request.h"

#include "formats/crane_files.h"
#include "formats/decimal.h"
#include "messages.h"
#include "seqbeam/stops.h"

#include <string.h>

#define DEFAULT_SECONDS 10
#define DEFAULT_MEMORY ((size_t)256 << 20)
#define DEFAULT_CAPACITY 30
#define DEFAULT_WORK_RATE 2000
#define LARGEST_MEMORY ((uint64_t)4 << 30)
#define LONGEST_SECONDS 1e9
#define LONGEST_HOURS 1000
#define LARGEST_WORK_RATE 1000000

#define SEARCHES (SOLVE | JOBS | CRANE)
#define RUNS_CRANE (SERVE | SIMULATE)
#define READS_PROBLEM (SOLVE | CHECK | SIZE | EXPORT)

/* Marks the options that `simulate` takes only without a job list. */
#define WITHOUT_LIST ((uint32_t)VERSION << 1)
#define RANDOM_ORDERS (SIMULATE | WITHOUT_LIST)

/* Mark the options that `size` and `export` take only with --changeovers, and only without. */
#define WITH_CHANGEOVERS ((uint32_t)VERSION << 2)
#define WITHOUT_CHANGEOVERS ((uint32_t)VERSION << 3)
#define READS_MATRIX (READS_PROBLEM | WITHOUT_CHANGEOVERS)
#define READS_LIST (JOBS | SIZE | EXPORT | WITH_CHANGEOVERS)

static bool set_time(request *asked, span value) {
    return positive_parse(value, LONGEST_SECONDS, &asked->seconds);
}

static bool set_work(request *asked, span value) {
    int64_t work = 0;
    const bool is_valid = whole_parse(value, '.', 1, INT64_MAX, &work);
    asked->work = (uint64_t)work;
    return is_valid;
}

static bool set_memory(request *asked, span value) {
    static const char *const units[] = {"",  "B",  "B",   "K", "KB", "KiB",
                                        "M", "MB", "MiB", "G", "GB", "GiB"};
    const span number = span_before(value, "BKMGbkmg");
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        decimal amount;
        if (span_is((span){number.end, value.end}, units[i]) &&
            decimal_parse(span_trim(number), '.', &amount)) {
            const double bytes = decimal_to_double(amount) * (double)(1U << (i / 3 * 10));
            const bool fits = bytes >= 1 && bytes <= LARGEST_MEMORY && bytes <= (double)SIZE_MAX;
            asked->memory = fits ? (size_t)bytes : 0;
            return fits;
        }
    }
    return false;
}

static bool set_method(request *asked, span value) {
    for (asked->method = named_methods; asked->method->name != NULL; asked->method++) {
        if (span_is(value, asked->method->name)) {
            return true;
        }
    }
    return false;
}

static bool set_bound(request *asked, span value) {
    const named_bound *known = named_bounds;
    while (known->name != NULL && !span_is(value, known->name)) {
        known++;
    }
    asked->options.bound = known->bound;
    return known->name != NULL;
}

static bool set_count(uint32_t *count, span value, int64_t least, int64_t most) {
    int64_t number = 0;
    const bool is_valid = whole_parse(value, '.', least, most, &number);
    *count = (uint32_t)number;
    return is_valid;
}

static bool set_seed(request *asked, span value) {
    return set_count(&asked->options.seed, value, 0, UINT32_MAX);
}

static bool set_instance(request *asked, span value) {
    return set_count(&asked->instance, value, 1, UINT32_MAX);
}

static bool set_capacity(request *asked, span value) {
    return set_count(&asked->capacity, value, 1, MAX_JOBS);
}

static bool set_haste(request *asked, span value) {
    return set_count(&asked->haste, value, 1, SQB_MAX_HASTE);
}

static bool set_overtake_limit(request *asked, span value) {
    return set_count(&asked->overtake_limit, value, 1, UINT16_MAX);
}

static bool set_work_rate(request *asked, span value) {
    return set_count(&asked->work_rate, value, 0, LARGEST_WORK_RATE);
}

static bool set_hours(request *asked, span value) {
    return positive_parse(value, LONGEST_HOURS, &asked->hours);
}

static bool set_rate(request *asked, span value) {
    return parse_rate(&asked->orders, value);
}

static bool set_mix(request *asked, span value) {
    return parse_mix(&asked->orders, value);
}

static bool set_due(request *asked, span value) {
    return parse_notice(&asked->orders, value);
}

static bool set_fill(request *asked, span value) {
    return parse_fill(&asked->orders, value);
}

static bool set_format(request *asked, span value) {
    for (asked->format = 0; asked->format < FORMAT_COUNT; asked->format++) {
        if (span_is(value, format_names[asked->format])) {
            return true;
        }
    }
    return false;
}

static bool set_decimal(request *asked, span value) {
    asked->decimal_mark = span_is(value, "comma") ? ',' : '.';
    return span_is(value, "comma") || span_is(value, "point");
}

static bool set_name(request *asked, span value) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    asked->name = value.begin;
    return !span_is_empty(value) && !is_digit(*value.begin) &&
           strspn(value.begin, letters) == span_length(value);
}

static bool set_minimise(request *asked, span value) {
    asked->minimises_finish = span_is(value, "finish");
    return asked->minimises_finish || span_is(value, "working");
}

static bool set_objective(request *asked, span value) {
    asked->minimises_finish = span_is(value, "finish");
    return asked->minimises_finish || span_is(value, "changeover");
}

static bool set_json(request *asked, span value) {
    (void)value;
    asked->json = true;
    return true;
}

static bool set_has_stock(request *asked, span value) {
    (void)value;
    asked->has_stock = true;
    return true;
}

static bool set_stock(request *asked, span value) {
    asked->stock = value.begin;
    return set_has_stock(asked, value) && !span_starts_with(value, "--");
}

static bool set_no_dominance(request *asked, span value) {
    (void)value;
    asked->options.flags |= SQB_NO_DOMINANCE;
    return true;
}

typedef struct option {
    const char *name;
    uint32_t commands;
    const char *needs; /* NULL: takes no value */
    bool (*set)(request *asked, span value);
    size_t text_offset; /* where the value goes if there is no `set` */
} option;

#define KEPT_AS(field) NULL, offsetof(request, field)

static const option options[] = {
    {"--time", SEARCHES, "a positive number of seconds", set_time, 0},
    {"--work", SEARCHES, "a positive whole number", set_work, 0},
    {"--memory", SEARCHES | RUNS_CRANE, "a size up to 4G, such as 64K or 256M", set_memory, 0},
    {"--method", SEARCHES | SIZE, "one of the methods that --help lists", set_method, 0},
    {"--bound", SOLVE | CRANE | SIZE | WITHOUT_CHANGEOVERS, "one of the bounds that --help lists",
     set_bound, 0},
    {"--no-dominance", SEARCHES | SIZE, NULL, set_no_dominance, 0},
    {"--seed", SEARCHES | RANDOM_ORDERS, "a whole number below 2^32", set_seed, 0},
    {"--json", SEARCHES | SIMULATE | CHECK | SIZE, NULL, set_json, 0},
    {"--format", READS_MATRIX, "one of the formats that --help lists", set_format, 0},
    {"--instance", READS_MATRIX, "a positive whole number", set_instance, 0},
    {"--decimal", READS_PROBLEM | JOBS | CRANE | RUNS_CRANE, "point or comma", set_decimal, 0},
    {"--minimise", CRANE, "working or finish", set_minimise, 0},
    {"--minimize", CRANE, "working or finish", set_minimise, 0},
    {"--minimise", READS_LIST, "changeover or finish", set_objective, 0},
    {"--minimize", READS_LIST, "changeover or finish", set_objective, 0},
    {"--changeovers", READS_LIST, "a file", KEPT_AS(changeovers)},
    {"--costs", READS_LIST, "a file", KEPT_AS(costs)},
    {"--from", READS_LIST, "a row of the changeover table", KEPT_AS(from)},
    {"--name", EXPORT, "a C identifier", set_name, 0},
    {"--precedences", READS_MATRIX, "a file", KEPT_AS(precedences)},
    {"--start", READS_MATRIX, "a node", KEPT_AS(start)},
    {"--end", READS_MATRIX, "a node, any or start", KEPT_AS(end)},
    {"--initial", SOLVE | JOBS, "a file", KEPT_AS(initial)},
    {"--tour", SOLVE, "a file", KEPT_AS(tour)},
    {"--plot", SEARCHES | SIMULATE, "a file", KEPT_AS(plot)},
    {"--output", JOBS | EXPORT, "a file", KEPT_AS(output)},
    {"--rack", CRANE | RUNS_CRANE, "a file", KEPT_AS(rack)},
    {"--restore", SERVE, "a file", KEPT_AS(restore)},
    {"--stock", SERVE, NULL, set_has_stock, 0},
    {"--stock", CRANE | SIMULATE, "a file that lists the full slots", set_stock, 0},
    {"--capacity", RUNS_CRANE, "a number of jobs from 1 to 5000", set_capacity, 0},
    {"--haste", RUNS_CRANE, "a whole number from 1 to 9", set_haste, 0},
    {"--overtake-limit", RUNS_CRANE, "a number of jobs from 1 to 65535", set_overtake_limit, 0},
    {"--hours", SIMULATE, "a positive number up to 1000", set_hours, 0},
    {"--work-rate", SIMULATE, "a whole number up to 1000000", set_work_rate, 0},
    {"--rate", RANDOM_ORDERS, "full, a share such as 80%, or 0.1 to 10000 orders an hour", set_rate,
     0},
    {"--mix", RANDOM_ORDERS, "whole shares of stores, retrievals and moves, such as 45,45,10",
     set_mix, 0},
    {"--due", RANDOM_ORDERS, "1 to 1000000 seconds, or a range such as 300-1200", set_due, 0},
    {"--inputs", RANDOM_ORDERS, "names of stations", KEPT_AS(orders.inputs)},
    {"--outputs", RANDOM_ORDERS, "names of stations", KEPT_AS(orders.outputs)},
    {"--fill", SIMULATE, "a share of the slots from 0 to 100 per cent", set_fill, 0},
    {"--to", RANDOM_ORDERS, "names of zones, or ANY", KEPT_AS(orders.zones)},
};

/* Of several with that name, the one that the command takes. */
static const option *option_named(span name, command asked) {
    const option *found = NULL;
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (span_compare(name, span_of(options[i].name), false) == 0 &&
            (found == NULL || (options[i].commands & asked) != 0)) {
            found = &options[i];
        }
    }
    return found;
}

/* Whether such an option suits the input shows only once all arguments are read. */
static void note_kind(request *asked, const option *given) {
    if ((given->commands & WITHOUT_LIST) != 0) {
        asked->order_option = given->name;
    }
    if ((given->commands & WITH_CHANGEOVERS) != 0) {
        asked->list_option = given->name;
    }
    if ((given->commands & WITHOUT_CHANGEOVERS) != 0) {
        asked->matrix_option = given->name;
    }
}

/* Takes `--name value` or `--name=value` at `*next`. */
static bool take_option(request *asked, const char *command_name, char *const **next) {
    const char *word = **next;
    const span name = span_before(span_of(word), "=");
    const option *known = option_named(name, asked->command);
    if (known == NULL) {
        return COMPLAIN("unknown option %.*s; see seqbeam --help", SHOWN(name));
    }
    if ((known->commands & asked->command) == 0) {
        return COMPLAIN("%s does not take %s", command_name, known->name);
    }
    note_kind(asked, known);
    const char *value = *name.end == '=' ? name.end + 1 : NULL;
    if (known->needs == NULL) {
        return value == NULL ? known->set(asked, name) : COMPLAIN("%s takes no value", known->name);
    }
    value = value != NULL ? value : *++*next;
    if (value == NULL) {
        return COMPLAIN("%s needs %s", known->name, known->needs);
    }
    if (known->set == NULL) {
        memcpy((char *)asked + known->text_offset, &value, sizeof value);
        return true;
    }
    return known->set(asked, span_of(value)) ||
           COMPLAIN("%s needs %s, not '%s'", known->name, known->needs, value);
}

static bool take_operand(request *asked, const char *word) {
    if (asked->command == SERVE) {
        return COMPLAIN("serve reads its commands from standard input, not from '%s'", word);
    }
    if (asked->file == NULL) {
        asked->file = word;
    } else if (asked->command == CHECK && asked->initial == NULL) {
        asked->initial = word;
    } else {
        return COMPLAIN("one file too many: '%s'", word);
    }
    return true;
}

static command command_named(const char *word) {
    static const struct {
        const char *name;
        command command;
    } commands[] = {{"solve", SOLVE}, {"jobs", JOBS},     {"crane", CRANE}, {"check", CHECK},
                    {"size", SIZE},   {"export", EXPORT}, {"serve", SERVE}, {"simulate", SIMULATE},
                    {"help", HELP},   {"--help", HELP},   {"-h", HELP},     {"--version", VERSION}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(word, commands[i].name) == 0) {
            return commands[i].command;
        }
    }
    return 0;
}

static bool complete(request *asked, const char *command_name) {
    const bool lacks_file = asked->file == NULL && (asked->command & RUNS_CRANE) == 0;
    if (lacks_file || (asked->command == CHECK && asked->initial == NULL)) {
        return COMPLAIN("%s needs %s; see seqbeam --help", command_name,
                        asked->command == CHECK ? "a problem file and a tour file" : "a file");
    }
    if ((asked->command & (CRANE | RUNS_CRANE)) != 0 && asked->rack == NULL) {
        return COMPLAIN("%s needs --rack RACK.ini", command_name);
    }
    if (asked->changeovers == NULL && (asked->command == JOBS || asked->list_option != NULL)) {
        return COMPLAIN("%s needs --changeovers TIMES.csv",
                        asked->command == JOBS ? command_name : asked->list_option);
    }
    if (asked->changeovers != NULL && asked->matrix_option != NULL) {
        return COMPLAIN("%s does not go with --changeovers", asked->matrix_option);
    }
    if (asked->command == SIMULATE && asked->file != NULL && asked->order_option != NULL) {
        return COMPLAIN("%s describes random orders, and does not go with the job list %s",
                        asked->order_option, asked->file);
    }
    if (asked->seconds == 0 && asked->work == 0) {
        asked->seconds = DEFAULT_SECONDS;
    }
    return true;
}

bool request_parse(request *asked, int count, char *const *arguments) {
    *asked = (request){.memory = DEFAULT_MEMORY,
                       .method = named_methods,
                       .name = "problem",
                       .capacity = DEFAULT_CAPACITY,
                       .orders.mix = {1, 1, 0},
                       .work_rate = DEFAULT_WORK_RATE};
    if (count < 2) {
        return COMPLAIN("a command is needed, as in `seqbeam solve FILE`; see seqbeam --help");
    }
    asked->command = command_named(arguments[1]);
    if (asked->command == 0) {
        return COMPLAIN("unknown command '%s'; see seqbeam --help", arguments[1]);
    }
    bool takes_options = true;
    for (char *const *next = arguments + 2; *next != NULL && asked->command < HELP; next++) {
        const bool is_option = takes_options && (*next)[0] == '-' && (*next)[1] != 0;
        if (is_option && strcmp(*next, "--") == 0) {
            takes_options = false;
        } else if (is_option && command_named(*next) != 0) {
            asked->command = command_named(*next);
        } else if (!(is_option ? take_option(asked, arguments[1], &next)
                               : take_operand(asked, *next))) {
            return false;
        }
    }
    return asked->command >= HELP || complete(asked, arguments[1]);
}
