"""Seeded job lists as a plant has them, with many orders for few products, and their table."""

import csv
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import checker
import solvers
from instances import BenchError
from tables import duration, markdown

SIZES = {60: 8, 600: 15, 5000: 30}  # jobs: products
MIXES = ((), ("shortcuts",), ("releases",), ("due-dates",), ("due-dates", "releases"),
         ("due-dates", "releases", "shortcuts"))

# In minutes. A changeover is under twice the shortest, so two are never shorter than one, but for
# those into and out of the first product of a list with shortcuts.
CHANGEOVER = range(40, 80)
SHORTCUT = range(1, 11)
DURATION = range(10, 51)
WEIGHT = range(1, 6)
# Due dates leave time for a changeover to every third job or so.
HORIZON_A_JOB = 50


@dataclass(frozen=True)
class Plant:
    jobs: int
    features: tuple[str, ...]
    seed: int

    def title(self) -> str:
        features = [each.replace("-", " ") for each in self.features]
        return ", ".join([f"{self.jobs:,} jobs of {SIZES[self.jobs]} products", *features])


def draw(luck: random.Random, values: range) -> int:
    """Only `random` gives the same numbers in every version of Python."""
    return values[int(luck.random() * len(values))]


def changeover_rows(plant: Plant, luck: random.Random) -> Iterator[Sequence[object]]:
    products = [f"p{number}" for number in range(SIZES[plant.jobs])]
    yield ["", *products]
    for last in ["idle", *products]:
        row: list[object] = [last]
        for following in products:
            is_shortcut = "shortcuts" in plant.features and products[0] in (last, following)
            minutes = draw(luck, SHORTCUT if is_shortcut else CHANGEOVER)
            row.append(0 if following == last else minutes)
        yield row


def job_rows(plant: Plant, luck: random.Random) -> Iterator[Sequence[object]]:
    horizon = range(plant.jobs * HORIZON_A_JOB)
    yield ["id", "product", "duration", "release", "due", "weight"]
    for number in range(plant.jobs):
        # The first jobs see to it that each product has one.
        kind = draw(luck, range(SIZES[plant.jobs])) if number >= SIZES[plant.jobs] else number
        minutes, weight = draw(luck, DURATION), draw(luck, WEIGHT)
        release, wait = draw(luck, horizon) // 2, draw(luck, horizon)
        release = release if "releases" in plant.features else 0
        due = (release + minutes + wait, weight) if "due-dates" in plant.features else ("", "")
        yield [f"j{number}", f"p{kind}", minutes, release, *due]


def write(plant: Plant, folder: Path) -> Path:
    """Writes the list and its table of changeovers, and returns the path of the list."""
    path = folder / f"{'-'.join(['plant', str(plant.jobs), *plant.features, str(plant.seed)])}.csv"
    luck = random.Random(plant.seed)
    folder.mkdir(parents=True, exist_ok=True)
    for target, rows in ((checker.changeovers_of(path), changeover_rows), (path, job_rows)):
        with target.open("w", newline="") as file:
            csv.writer(file).writerows(rows(plant, luck))
    return path


def earliest_due_first(path: Path) -> checker.JobsPrice:
    """Jobs without a due date go last, and ties stay as listed."""
    jobs = checker.read_jobs(path)
    return checker.price_jobs(path, sorted(jobs, key=lambda name: jobs[name].due))


def seconds_to_first_order(program: str, path: Path, limit: float) -> float | None:
    """Of a whole process that is given at most twice the work that the first order takes."""
    work = 1000
    while True:
        answer, seconds = solvers.ask(program, path, ["--work", str(work), "--time", str(limit)])
        if answer["order"]:
            return seconds
        if answer["work"] < work:
            return None
        work *= 2


def row_of(program: str, plant: Plant, folder: Path, limit: float) -> list[str]:
    path = write(plant, folder)
    first = seconds_to_first_order(program, path, limit)
    answer, seconds = solvers.ask(program, path, ["--time", str(limit)])
    simple = earliest_due_first(path)
    ours = ["–"] * 5
    if answer["order"]:
        try:
            price = checker.check_jobs_answer(path, answer)
        except checker.BadOrder as fault:
            raise BenchError(f"wrong answer on {path.name}: {fault}") from fault
        ours = ["–" if first is None else duration(first),
                duration(seconds) if solvers.is_proved(answer) else "–",
                f"{price.lateness:,}", f"{price.cost:,}", f"{answer['lower_bound']:,}"]
    return [plant.title(), *ours, f"{simple.lateness:,}", f"{simple.cost:,}"]


def table(program: str, folder: Path, sizes: list[int], limit: float, seed: int) -> str:
    """Runs each mix of features at each size, for up to `limit` seconds."""
    rows = [row_of(program, Plant(jobs, features, seed), folder, limit)
            for jobs, features in product(sizes, MIXES)]
    return markdown(["List", "First order", "Proof", "Lateness", "Changeovers", "Lower bound",
                     "Lateness by due date", "Changeovers by due date"], rows)
