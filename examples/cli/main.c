/* The seqbeam command. */
#include "commands/commands.h"
#include "messages.h"
#include "system/timing.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static int run(const request *asked, reading *reader) {
    switch (asked->command) {
    case SOLVE:
        return run_solve(asked, reader);
    case JOBS:
        return run_jobs(asked, reader);
    case CRANE:
        return run_crane(asked, reader);
    case SERVE:
        return run_serve(asked, reader);
    case SIMULATE:
        return run_simulate(asked, reader);
    case CHECK:
        return run_check(asked, reader);
    case SIZE:
        return run_size(asked, reader);
    case EXPORT:
        return run_export(asked, reader);
    case VERSION:
        puts("seqbeam " SQB_VERSION);
        return EXIT_ORDER;
    default:
        return run_help();
    }
}

int main(int count, char **arguments) {
    seconds_elapsed();
    request asked;
    if (!request_parse(&asked, count, arguments)) {
        return EXIT_BAD_INPUT;
    }
    reading reader = {.decimal_mark = asked.decimal_mark};
    int code = run(&asked, &reader);
    deadline_disarm();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write the result: %s", strerror(errno));
        code = EXIT_BAD_INPUT;
    }
    reading_close(&reader);
    return code;
}
