"""Prices an order from the instance file alone. It shares no code with any solver."""

import csv
import math
import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

Matrix = list[list[int]]
Point = tuple[float, float]
Answer = dict[str, Any]  # what seqbeam prints as JSON


class BadOrder(Exception):
    """The order breaks a rule of the instance."""


def integers(text: str) -> list[int]:
    words = (word for line in text.splitlines() for word in line.split("#")[0].split())
    return [int(word) for word in words if word != "EOF"]


def rows_of(values: list[int], width: int) -> Matrix:
    return [values[first:first + width] for first in range(0, len(values), width)]


def keyword(text: str, name: str) -> str:
    found = re.search(rf"^{name}\s*:\s*(\S+)", text, re.MULTILINE)
    return found[1] if found else ""


def section(text: str, name: str) -> str:
    return re.split(r"[A-Z_]{3,}", text.split(name)[1])[0]


def sop_matrix(text: str) -> Matrix:
    """TSPLIB or bare. Either may repeat the dimension ahead of the matrix."""
    if "EDGE_WEIGHT_SECTION" in text:
        text = section(text, "EDGE_WEIGHT_SECTION")
    values = integers(text)
    size = math.isqrt(len(values))
    return rows_of(values[-size * size:], size)


def radians(degrees_and_minutes: float) -> float:
    minutes, degrees = math.modf(degrees_and_minutes)
    return 3.141592 * (degrees + minutes * 5 / 3) / 180


def distance(metric: str, a: Point, b: Point) -> int:
    if metric == "EUC_2D":
        return math.floor(math.dist(a, b) + 0.5)
    if metric == "ATT":
        return math.ceil(math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10))
    if metric == "GEO":
        north_a, north_b = radians(a[0]), radians(b[0])
        cosine = (math.sin(north_a) * math.sin(north_b) + math.cos(north_a) * math.cos(north_b)
                  * math.cos(radians(a[1]) - radians(b[1])))
        return int(6378.388 * math.acos(min(cosine, 1.0))) + 1
    raise ValueError(f"the checker does not know the metric {metric}")


def tour_matrix(text: str) -> Matrix:
    size = int(keyword(text, "DIMENSION"))
    metric = keyword(text, "EDGE_WEIGHT_TYPE")
    if metric != "EXPLICIT":
        lines = [line.split() for line in section(text, "NODE_COORD_SECTION").splitlines()]
        points = [(float(line[1]), float(line[2])) for line in lines if line]
        return [[distance(metric, a, b) for b in points] for a in points]
    values = integers(section(text, "EDGE_WEIGHT_SECTION"))
    layout = keyword(text, "EDGE_WEIGHT_FORMAT")
    if layout == "FULL_MATRIX":
        return rows_of(values, size)
    matrix = [[0] * size for _ in range(size)]
    stream = iter(values)
    for row in range(size):
        columns = {"UPPER_ROW": range(row + 1, size), "UPPER_DIAG_ROW": range(row, size),
                   "LOWER_ROW": range(row), "LOWER_DIAG_ROW": range(row + 1)}[layout]
        for column in columns:
            matrix[row][column] = matrix[column][row] = next(stream)
    return matrix


def require_all(order: list[int], size: int) -> None:
    if sorted(order) != list(range(size)):
        raise BadOrder(f"it does not hold each of the {size} nodes once")


def price_path(text: str, order: list[int]) -> int:
    matrix = sop_matrix(text)
    require_all(order, len(matrix))
    if order[0] != 0 or order[-1] != len(matrix) - 1:
        raise BadOrder("it does not run from the first node to the last")
    for place, node in enumerate(order):
        if any(matrix[node][later] == -1 for later in order[place + 1:]):
            raise BadOrder(f"node {node + 1} stands ahead of a predecessor")
    return sum(matrix[a][b] for a, b in pairwise(order))


def price_tour(text: str, order: list[int]) -> int:
    matrix = tour_matrix(text)
    require_all(order, len(matrix))
    return sum(matrix[a][b] for a, b in pairwise(order + order[:1]))


def price_timed_tour(text: str, order: list[int]) -> int:
    size, *values = integers(text)
    matrix, windows = rows_of(values[:size * size], size), rows_of(values[size * size:], 2)
    require_all(order, size)
    if order[0] != 0:
        raise BadOrder("it does not begin at the first node")
    arcs = list(pairwise(order + [0]))
    clock = windows[0][0]
    for a, b in arcs:
        opens, closes = windows[b]
        clock = max(clock + matrix[a][b], opens)
        if clock > closes:
            raise BadOrder(f"node {b + 1} is late")
    return sum(matrix[a][b] for a, b in arcs)


def price_shop(text: str, order: list[int]) -> int:
    jobs, _, *times = integers(text)
    require_all(order, jobs)
    leaves = [0] * jobs
    for machine in rows_of(times, jobs):
        clock = 0
        for job in order:
            clock = leaves[job] = max(clock, leaves[job]) + machine[job]
    return leaves[order[-1]]


def price(path: Path, order: list[int]) -> int:
    """The cost of an order of nodes numbered from 0. Raises BadOrder."""
    pricer = {".sop": price_path, ".tsp": price_tour, ".atsp": price_tour,
              ".tw": price_timed_tour, ".fsp": price_shop}[path.suffix]
    return pricer(path.read_text(), order)


@dataclass(frozen=True)
class Job:
    product: str
    duration: int
    release: int
    due: float  # infinite if there is none
    weight: int


@dataclass(frozen=True)
class JobsPrice:
    lateness: int
    cost: int
    finish: int


def is_job_list(path: Path) -> bool:
    return path.suffix == ".csv"


def changeovers_of(path: Path) -> Path:
    return path.with_name(f"{path.stem}-changeovers.csv")


def read_jobs(path: Path) -> dict[str, Job]:
    """By id, in the listed order. The numbers are whole, and there are no rules."""
    rows = list(csv.DictReader(path.read_text().splitlines()))
    if unknown := set(rows[0]) - {"id", "product", "duration", "release", "due", "weight"}:
        raise ValueError(f"the checker does not know the column {min(unknown)}")
    return {row["id"]: Job(row.get("product") or row["id"], int(row.get("duration") or 0),
                           int(row.get("release") or 0), float(row.get("due") or math.inf),
                           int(row.get("weight") or 1)) for row in rows}


def price_jobs(path: Path, order: list[str]) -> JobsPrice:
    """The machine begins in the state that has a row of changeovers but no column, if any."""
    jobs = read_jobs(path)
    if sorted(order) != sorted(jobs):
        raise BadOrder(f"it does not hold each of the {len(jobs)} jobs once")
    (_, *products), *rows = csv.reader(changeovers_of(path).read_text().splitlines())
    times = {name: dict(zip(products, cells)) for name, *cells in rows}
    state = next((name for name in times if name not in products), None)
    lateness = cost = clock = 0
    for name in order:
        job = jobs[name]
        cell = times[state][job.product] if state is not None else ""
        if cell == "inf":
            raise BadOrder(f"the changeover to {name} is forbidden")
        changeover = int(cell or 0)
        cost += changeover
        clock = max(clock + changeover, job.release) + job.duration
        lateness += job.weight * int(max(clock - job.due, 0))
        state = job.product
    return JobsPrice(lateness, cost, clock)


def check_jobs_answer(path: Path, answer: Answer) -> JobsPrice:
    """The price of an answer's order, for the least changeover. Raises BadOrder."""
    found = price_jobs(path, answer["order"])
    bound = answer["lower_bound"]
    status = "late" if found.lateness else "optimal" if bound == found.cost else "feasible"
    reported = JobsPrice(answer["lateness"], answer["cost"], answer["finish"])
    if reported != found or answer["status"] != status or (status != "late" and bound > found.cost):
        raise BadOrder(f"it has {found}, but was reported as {answer['status']} at {reported} "
                       f"with a lower bound of {bound}")
    return found
