/* Each command returns the exit code. What it reads lasts as long as `reader`. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "request.h"

int run_solve(const request *asked, reading *reader);
int run_jobs(const request *asked, reading *reader);
int run_crane(const request *asked, reading *reader);
int run_serve(const request *asked, reading *reader);
int run_simulate(const request *asked, reading *reader);
int run_check(const request *asked, reading *reader);
int run_size(const request *asked, reading *reader);
int run_export(const request *asked, reading *reader);
int run_help(void);

#endif
