#include "commands/load.h"

#include "messages.h"
#include "output/explain.h"
#include "search.h"
#include "system/files.h"

static bool find_node(const instance *read, const char *option, const char *name, sqb_node *node) {
    uint32_t index = 0;
    if (!name_find(&read->nodes, span_trim(span_of(name)), &index)) {
        return COMPLAIN("%s: the problem has no node '%s'", option, name);
    }
    *node = (sqb_node)index;
    return true;
}

static bool set_ends(const request *asked, instance *read) {
    sqb_problem *problem = &read->problem;
    if (asked->start != NULL && !find_node(read, "--start", asked->start, &problem->start)) {
        return false;
    }
    if (asked->end == NULL) {
        return problem->ending != SQB_END_AT_NODE || problem->end != problem->start ||
               problem->node_count == 1 ||
               COMPLAIN("--start %s is where the order ends; give --end too", asked->start);
    }
    const span end = span_of(asked->end);
    /* The two words win only in lower case, which leaves a way to name a node "Start". */
    const bool is_word = span_compare(end, span_of("any"), false) == 0 ||
                         span_compare(end, span_of("start"), false) == 0 ||
                         !name_find(&read->nodes, end, &(uint32_t){0});
    if (is_word && (span_is(end, "any") || span_is(end, "start"))) {
        problem->ending = span_is(end, "any") ? SQB_END_ANYWHERE : SQB_END_AT_START;
        return true;
    }
    problem->ending = SQB_END_AT_NODE;
    return find_node(read, "--end", asked->end, &problem->end);
}

static bool suits_flow_shop(const request *asked) {
    if (asked->precedences != NULL || asked->start != NULL || asked->end != NULL ||
        asked->options.bound != NULL) {
        return COMPLAIN(
            "%s is a flow shop, which takes no --precedences, --start, --end or --bound",
            asked->file);
    }
    return asked->method->flow_shop != NULL || (asked->command & (SOLVE | SIZE)) == 0 ||
           COMPLAIN("%s is a flow shop, which --method %s does not solve", asked->file,
                    asked->method->name);
}

bool load_instance(const request *asked, reading *reader, instance *read) {
    span text;
    if (!load_text(reader, asked->file, &text) ||
        !accepted(read_instance(reader, text, asked->format, asked->instance, read), asked->file,
                  reader)) {
        return false;
    }
    if (read->is_flow_shop) {
        return suits_flow_shop(asked);
    }
    if (asked->method->sequence == NULL) {
        return COMPLAIN("--method %s is for flow shops, and %s is not one", asked->method->name,
                        asked->file);
    }
    if (asked->precedences != NULL &&
        !(load_text(reader, asked->precedences, &text) &&
          accepted(read_precedences(reader, text, read), asked->precedences, reader))) {
        return false;
    }
    if (!set_ends(asked, read)) {
        return false;
    }
    instance_narrow(read);
    return true;
}

bool complain_of_fault(const request *asked, const instance *read, const sqb_fault *fault) {
    const char *path = asked->file;
    if (fault->error >= SQB_ERROR_ORDER_REPEATS && fault->error <= SQB_ERROR_ORDER_FORBIDDEN) {
        path = asked->initial;
    } else if (fault->error == SQB_ERROR_CYCLE && asked->precedences != NULL) {
        path = asked->precedences;
    }
    return COMPLAIN("%s: %s", path, explain_fault(fault, &read->nodes, read->decimals).text);
}

bool check_rules(const request *asked, reading *reader, const instance *read) {
    const sqb_problem *problem = &read->problem;
    if (read->matrix == NULL && problem->precedence_count == 0) {
        return true;
    }
    sqb_fault fault = {0};
    const sqb_options options = {.fault = &fault};
    const size_t size = sqb_arena_minimum(problem, &sqb_method_local, &options);
    void *arena = reading_reserve(reader, size);
    if (!accepted(arena != NULL, asked->file, reader)) {
        return false;
    }
    const uint64_t arcs = (uint64_t)problem->node_count * problem->node_count;
    sqb_solver *solver = NULL;
    sqb_start(&solver, arena, size, problem, &sqb_method_local, &options);
    search_through_checks(solver, arcs + problem->precedence_count);
    return fault.error != SQB_ERROR_CYCLE || complain_of_fault(asked, read, &fault);
}

bool load_order(const request *asked, reading *reader, const instance *read,
                const sqb_node **order) {
    span text;
    sqb_node *nodes = TAKE(reader, sqb_node, read->nodes.count);
    *order = nodes;
    return load_text(reader, asked->initial, &text) &&
           accepted(nodes != NULL && read_tour(reader, text, read, nodes), asked->initial, reader);
}

bool check_outputs(const request *asked) {
    const char *const inputs[] = {asked->file,  asked->changeovers, asked->costs,  asked->rack,
                                  asked->stock, asked->precedences, asked->initial};
    if (is_same_target(asked->tour, asked->plot)) {
        return COMPLAIN("--tour and --plot both name %s", asked->tour);
    }
    if (is_same_target(asked->output, asked->plot)) {
        return COMPLAIN("--output and --plot both name %s", asked->output);
    }
    /* A tour or a plan may replace the one that it has started from. */
    return can_save(asked->tour, inputs, COUNT_OF(inputs) - 1) &&
           can_save(asked->output, inputs, COUNT_OF(inputs) - 1) &&
           can_save(asked->plot, inputs, COUNT_OF(inputs));
}
