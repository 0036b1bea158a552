#include "commands/commands.h"
#include "messages.h"

#include <stdio.h>
#include <string.h>

#define INDENT 22
#define WIDTH 80

static const char usage[] =
    "Finds the cheapest order of jobs under precedences.\n"
    "\n"
    "Usage:\n"
    "  seqbeam solve FILE [options]                 find an order\n"
    "  seqbeam jobs JOBS.csv --changeovers TIMES.csv\n"
    "                                               sequence one machine's job list\n"
    "  seqbeam crane JOBS.csv --rack RACK.ini       plan a stacker crane's jobs\n"
    "  seqbeam simulate [JOBS.csv] --rack RACK.ini  what will it do in an hour?\n"
    "  seqbeam serve --rack RACK.ini                run it by commands on stdin\n"
    "  seqbeam check FILE TOUR                      price an order, or name its fault\n"
    "  seqbeam size FILE                            the arena that firmware needs\n"
    "  seqbeam export FILE [--name C_NAME] [--output OUT.c]      C data for flash\n"
    "  seqbeam --help | --version\n"
    "\n"
    "FILE is TSPLIB (SOP, ATSP, TSP), a bare matrix, a CSV matrix with names, a matrix\n"
    "with time windows, or a flow shop, known by its content. - is standard input.\n"
    "\n"
    "Search:\n"
    "  --time SECONDS      stop after this long (default 10, unless --work is given)\n"
    "  --work UNITS        stop after this much work: the same result on any machine\n"
    "  --memory SIZE       the arena, such as 64K (default 256M, touched as needed)\n"
    "  --seed N            for the methods that use chance (default 0)\n"
    "  --initial TOUR      begin from this order; for jobs, from an earlier plan\n"
    "  --no-dominance      tree searches keep states that a cheaper one would remove";

static const char input[] =
    "\n\nInput:\n"
    "  --precedences FILE  further rules, as CSV rows of before,after\n"
    "  --start NODE        the first node, by name or number\n"
    "  --end NODE|any|start\n"
    "                      the last node; any leaves it free, start closes the tour\n"
    "  --decimal point|comma\n"
    "                      settles whether 1,250 has decimals or thousands\n"
    "  --instance N        which flow shop of a file that holds several";

static const char machine[] =
    "\n\nFor jobs, and for size and export of a job list:\n"
    "  JOBS.csv            the columns id, product, duration, release, due, weight,\n"
    "                      after and directly_after; all but id are optional\n"
    "  --changeovers TIMES.csv\n"
    "                      times from product (row) to product (column); inf forbids\n"
    "  --costs COSTS.csv   what they cost, in the same shape (default: their times)\n"
    "  --from STATE        the row in which the machine begins (default: the one\n"
    "                      that has no column, or else no first changeover)\n"
    "  --minimise changeover|finish\n"
    "                      the least cost of changeovers (default), or the earliest\n"
    "                      end; lateness comes first";

static const char crane[] =
    "\n\nFor crane:\n"
    "  --minimise working|finish\n"
    "                      the least working time (default), or the earliest end;\n"
    "                      lateness comes first. --minimize is the same\n"
    "  --stock STOCK.csv   the full slots: jobs may then go to ANY or to a zone,\n"
    "                      and loads that are in the way are relocated\n"
    "\n"
    "For serve and simulate, besides --memory:\n"
    "  --capacity JOBS     how many may be open at a time (default 30)\n"
    "  --haste N           1 ignores due times, 9 gives them most weight (default 5)\n"
    "  --overtake-limit N  how many later jobs may pass one (default 8 x JOBS)\n"
    "  --restore FILE      serve: go on from what `save FILE` wrote\n"
    "  --stock             serve: keep the stock, choose slots and relocate loads\n"
    "  --hours H           simulate: the shift (default 8, or all of JOBS.csv)\n"
    "  --work-rate UNITS   simulate: the planner's work a second (default 2000)\n"
    "  --fill PERCENT      simulate: keep a stock, with so many slots full at first\n"
    "  --stock STOCK.csv   simulate: the same, with the listed slots full\n"
    "\n"
    "For simulate without JOBS.csv, besides --seed:\n"
    "  --rate N|N%|full    orders an hour, a share of what nearest pick can do,\n"
    "                      or a list that is always full (default)\n"
    "  --mix S,R[,M]       shares of stores, retrievals and moves (default 1,1,0)\n"
    "  --due SECONDS[-SECONDS]\n"
    "                      a retrieval is due so long after it arrives\n"
    "  --inputs A,B        where stores come from (default: stations named IN*)\n"
    "  --outputs C,D       where retrievals go (default: the other stations)\n"
    "  --to ZONE[,ZONE]    where stores go, with a stock (default ANY)";

static const char output[] =
    "\n\nOutput:\n"
    "  --json              print one JSON object\n"
    "  --tour OUT          write the order as a TSPLIB tour\n"
    "  --output PLAN.csv   jobs: write the plan for a spreadsheet, and for --initial\n"
    "  --plot OUT.svg      draw the crane's path, a simulated shift, a Gantt chart,\n"
    "                      or cost against time\n"
    "\n"
    "Examples:\n"
    "  seqbeam solve jobs.sop --time 2 --json\n"
    "  seqbeam solve jobs.sop --memory 16K --work 100000\n"
    "  seqbeam solve paint.csv --precedences rules.csv --start white --end start\n"
    "  seqbeam solve line.txt --plot gantt.svg\n"
    "  seqbeam jobs orders.csv --changeovers minutes.csv --from white --plot day.svg\n"
    "  seqbeam crane jobs.csv --rack rack.ini --plot path.svg\n"
    "  seqbeam crane totes.csv --rack miniload.ini --stock stock.csv\n"
    "  seqbeam simulate --rack rack.ini --rate 90% --due 300-1200\n"
    "  seqbeam serve --rack rack.ini --capacity 30 --memory 16K < commands.log\n"
    "\n"
    "Ctrl-C prints the best order so far. The exit code is 0 with an order, 1 with\n"
    "none or a late or incomplete one, and 2 for bad usage or input.\n"
    "See also: man seqbeam\n";

/* Returns the column after the word, as put_listed does. */
static int begin_list(const char *option, const char *lead) {
    return printf("\n  %-*s%s", INDENT - 2, option, lead) - 1;
}

static int put_listed(int column, const char *word) {
    if (column + 1 + (int)strlen(word) > WIDTH) {
        return begin_list("", word);
    }
    return column + printf(" %s", word);
}

static void list_methods(const char *option, const char *lead, bool for_flow_shops) {
    int column = begin_list(option, lead);
    for (const named_method *method = named_methods; method->name != NULL; method++) {
        if (for_flow_shops ? method->flow_shop != NULL : method->sequence != NULL) {
            column = put_listed(column, method->name);
        }
    }
}

int run_help(void) {
    fputs(usage, stdout);
    list_methods("--method NAME", "(default auto) one of:", false);
    list_methods("", "for a flow shop:", true);
    int column = begin_list("--bound NAME", "what guides a tree search:");
    for (const named_bound *bound = named_bounds; bound->name != NULL; bound++) {
        column = put_listed(column, bound->name);
    }
    fputs(input, stdout);
    column = begin_list("--format NAME", "one of:");
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        column = put_listed(column, format_names[i]);
    }
    fputs(machine, stdout);
    fputs(crane, stdout);
    fputs(output, stdout);
    return EXIT_ORDER;
}
