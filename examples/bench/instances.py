"""The benchmark sets, as listed in best_known.csv of the folder that SEQBEAM_DATA names."""

import csv
import os
import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from statistics import fmean

from checker import is_job_list

SETS = ("tsplib", "soplib", "compilers", "tsp", "afg", "taillard", "wtsds")


class BenchError(Exception):
    """Something that the user can put right."""


def gap(cost: float, best_known: int) -> float:
    """In percent of the best known cost."""
    return 100 * (cost - best_known) / max(best_known, 1)


@dataclass(frozen=True)
class Instance:
    """The cost of a job list is its lateness."""

    set: str
    name: str
    path: Path
    lower_bound: int
    best_known: int

    def family(self) -> str:
        """The size of a flow shop, the density of a SOPLIB instance, or else the name's stem."""
        if self.set == "taillard":
            return " × ".join(self.path.read_text().split()[:2])
        if self.set == "soplib":
            return "R.\\*." + self.name.rsplit(".", 1)[-1]
        return re.split(r"[\d.]", self.name)[0]


def overall_gap(costs: list[tuple[Instance, float]]) -> float:
    """The mean gap. A job list's optimum may be 0, so each counts with the gap of their sum."""
    lists = [(each.best_known, cost) for each, cost in costs if is_job_list(each.path)]
    summed = gap(sum(cost for _, cost in lists), sum(best_known for best_known, _ in lists))
    return fmean(summed if is_job_list(each.path) else gap(cost, each.best_known)
                 for each, cost in costs)


def select(sets: list[str], patterns: list[str]) -> list[Instance]:
    """The instances of these sets whose names match any of the shell patterns."""
    folder = Path(os.environ.get("SEQBEAM_DATA", ""))
    index = folder / "best_known.csv"
    if not index.is_file():
        raise BenchError("set SEQBEAM_DATA to the folder that holds best_known.csv and the sets")
    with index.open(newline="") as file:
        chosen = [
            Instance(row["set"], row["name"], folder.resolve() / row["file"],
                     int(row["lower_bound"]), int(row["best_known"]))
            for row in csv.DictReader(file)
            if row["set"] in sets and any(fnmatchcase(row["name"], each) for each in patterns)
        ]
    if not chosen:
        raise BenchError(f"no instance of {', '.join(sets)} matches {' or '.join(patterns)}")
    return chosen
