/* seqbeam crane: reads a closed list, and hands it to the search that can plan it. */
#include "commands/commands.h"
#include "commands/load.h"
#include "messages.h"
#include "planning/planning.h"
#include "search.h"

int run_crane(const request *asked, reading *reader) {
    closed_list work;
    if (!check_outputs(asked)) {
        return EXIT_BAD_INPUT;
    }
    search_guard_reading(asked, report);
    if (!closed_list_load(&work, asked, reader)) {
        return EXIT_BAD_INPUT;
    }
    const bool needs_stops = asked->has_stock || work.crane.aisle.crane.forks > 1;
    return needs_stops ? plan_stops(&work, reader) : plan_whole_jobs(&work, reader);
}
