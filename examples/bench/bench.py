#!/usr/bin/env python3
"""Runs seqbeam and its peers on the benchmark sets, and writes the tables of docs/benchmarks.md."""

import argparse
import os
import sys
from pathlib import Path

import page
import plants
import solvers
import tables
from instances import BenchError
from results import Store
from study import MissingResults, Study, add_options

PAGE = Path(__file__).resolve().parents[2] / "docs" / "benchmarks.md"


def parse_arguments() -> argparse.Namespace:
    cache = Path(os.environ.get("XDG_CACHE_HOME", "~/.cache")).expanduser() / "seqbeam"
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser("run", help="run a choice of solvers, or what some tables need")
    show = commands.add_parser("show", help="print a table of kept results")
    write = commands.add_parser("write", help="write tables into the page from kept results")
    plant = commands.add_parser("plants", help="make job lists like a plant's, and run them")
    for each in (run, show, write, plant):
        each.add_argument("--results", type=Path, default=os.environ.get("SEQBEAM_RESULTS", cache),
                          help="the folder of kept results (default: SEQBEAM_RESULTS or "
                               "~/.cache/seqbeam)")
    for each in (run, write):
        each.add_argument("tables", nargs="*", metavar="TABLE", help="as marked in the page")
        each.add_argument("--page", type=Path, default=PAGE)
    show.add_argument("kind", choices=tables.KINDS)
    add_options(show)
    add_options(run)
    run.add_argument("--resume", action="store_true", help="skip the trials that have a result")
    for each in (run, plant):
        each.add_argument("--seqbeam", default="seqbeam", metavar="PATH")
    for peer in ("--treesearchsolver-sop", "--treesearchsolver-flow-shop", "--lkh"):
        run.add_argument(peer, metavar="PATH")
    plant.add_argument("--jobs", nargs="+", type=int, choices=plants.SIZES, default=plants.SIZES)
    plant.add_argument("--time", type=float, default=10.0, metavar="SECONDS", help="for each list")
    plant.add_argument("--seed", type=int, default=0, help="of the lists")
    return parser.parse_args()


def run_studies(options: argparse.Namespace, store: Store) -> None:
    programs = solvers.Programs(options.seqbeam, options.treesearchsolver_sop,
                                options.treesearchsolver_flow_shop, options.lkh)
    marked = page.places(options.page, options.tables) if options.tables else []
    studies = [Study(place.options, store) for place in marked] or [Study(options, store)]
    for instance, trial in dict.fromkeys(each for study in studies for each in study.runs()):
        if not (options.resume and store.find(trial)):
            outcome = solvers.run(programs, instance, trial)
            store.add(trial, outcome)
            print(f"{trial.name:16} {trial.solver:24} {outcome.seconds:8.3f} s  cost {outcome.cost}"
                  f"{', proved' if outcome.proved else ''} (best known {instance.best_known})",
                  file=sys.stderr)
    for study in studies:
        print(tables.summary(study))


def write_tables(options: argparse.Namespace, store: Store) -> int:
    left = 0
    for place in page.places(options.page, options.tables):
        try:
            page.fill(options.page, place, Study(place.options, store))
        except MissingResults as reason:
            print(f"{place.name} is left as it was: {reason}", file=sys.stderr)
            left += 1
    return 1 if left else 0


def main() -> int:
    options = parse_arguments()
    try:
        store = Store(options.results)
        if options.command == "write":
            return write_tables(options, store)
        if options.command == "show":
            print(tables.KINDS[options.kind](Study(options, store)), end="")
        elif options.command == "plants":
            print(plants.table(options.seqbeam, options.results / "plants", options.jobs,
                               options.time, options.seed), end="")
        else:
            run_studies(options, store)
    except (BenchError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
