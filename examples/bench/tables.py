"""The kinds of table, as Markdown."""

import math
from collections.abc import Callable
from statistics import fmean

from instances import Instance, overall_gap
from results import Outcome
from study import Contender, Study

Runs = list[tuple[Instance, Outcome]]


def markdown(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [header, rule, *rows])


def runs_of(study: Study, group: list[Instance], contender: Contender) -> Runs:
    return [(each, outcome) for each in group for outcome in study.outcomes(each, contender)]


def amount(value: float) -> str:
    return f"{value:.0f}" if value == round(value) else f"{value:.1f}"


def duration(seconds: float) -> str:
    return f"{seconds:,.0f} s" if seconds >= 100 else f"{seconds:.3g} s"


def mean_gap(runs: Runs) -> float | None:
    """Over the runs that gave a valid order."""
    costs = [(instance, run.cost) for instance, run in runs if run.cost is not None]
    return overall_gap(costs) if costs else None


def figure(name: str, runs: Runs) -> str:
    """One figure over some runs. Counts and times are means over the seeds."""
    seeds = len(runs) / len({instance for instance, _ in runs})
    if name == "gap":
        gap = mean_gap(runs)
        if gap is None:
            return ""
        digits = 3 if gap < 1 else 2 if gap < 10 else 0
        return f"{round(gap, digits) + 0.0:.{digits}f}%"  # adding 0.0 takes the sign off a zero
    if name == "best":
        hits = sum(run.cost is not None and run.cost <= each.best_known for each, run in runs)
        return f"{amount(hits / seeds)} best"
    if name == "proved":
        return f"{amount(sum(run.proved for _, run in runs) / seeds)} proved"
    if name == "seconds":
        times = [run.seconds for _, run in runs if run.seconds is not None]
        return duration(sum(times) / seeds) if len(times) == len(runs) else ""
    values = [run.cost if name == "cost" else run.lower_bound for _, run in runs]
    known = [value for value in values if value is not None]
    return ("" if name == "cost" else "≥ ") + amount(fmean(known)) if known else ""


def cell(study: Study, group: list[Instance], contender: Contender) -> str:
    runs = runs_of(study, group, contender)
    if not runs:
        return "–"
    names = study.options.show
    if len(group) == 1 and "proved" in names:
        left_out = ["proved", "seconds"] if not all(run.proved for _, run in runs) else []
        names = [name for name in names if name not in left_out]
    parts = [figure(name, runs) for name in names]
    if len(group) == 1:
        parts = ["proved" if part == "1 proved" else part for part in parts]
    failures = sum(run.cost is None for _, run in runs)
    parts += [f"{failures} without an order"] if failures else []
    return ", ".join(part for part in parts if part) or "–"


def titled_groups(study: Study) -> dict[str, list[Instance]]:
    groups = study.groups()
    if len(groups) > 1 and study.options.by != "name":
        groups["All"] = study.instances
    return groups


def summary(study: Study) -> str:
    """A row a group of instances, a column a solver."""
    by_name = study.options.by == "name"
    rows = [[title, str(group[0].best_known if by_name else len(group))]
            + [cell(study, group, each) for each in study.contenders]
            for title, group in titled_groups(study).items()]
    header = ["Instance", "Best known"] if by_name else ["Instances", "Count"]
    return markdown(header + [study.label(each) for each in study.contenders], rows)


def ranking(study: Study) -> str:
    """A row a solver, a column a group of instances."""
    groups = study.groups()
    rows = [[study.label(each)] + [cell(study, group, each) for group in groups.values()]
            for each in study.contenders]
    return markdown(["Solver", *groups], rows)


def proofs(study: Study) -> str:
    """Whole-process times, and how many times longer each other solver took than the first."""
    rows = []
    groups = study.groups()
    for title, group in (groups | {"All": study.instances} if len(groups) > 1 else groups).items():
        runs = [runs_of(study, group, each) for each in study.contenders]
        totals = [sum(run.seconds or 0 for _, run in each) / study.options.seeds for each in runs]
        at_least = ["" if all(run.proved for _, run in each) else "over " for each in runs]
        rows.append([title] + [mark + duration(total) for mark, total in zip(at_least, totals)]
                    + ["–" if at_least[0] else f"{mark}{total / totals[0]:.1f}"
                       for mark, total in zip(at_least[1:], totals[1:])])
    labels = [study.label(each) for each in study.contenders]
    return markdown(["Instances", *labels] + ["Ratio"] * (len(labels) - 1), rows)


def versus(study: Study) -> str:
    """The first solver against the best of the others, instance by instance."""
    def least_cost(instance: Instance, contenders: list[Contender]) -> float:
        costs = (run.cost for each in contenders for run in study.outcomes(instance, each))
        return min((cost for cost in costs if cost is not None), default=math.inf)

    rows = []
    for title, group in titled_groups(study).items():
        pairs = [(least_cost(each, study.contenders[:1]), least_cost(each, study.contenders[1:]))
                 for each in group]
        worse = [each.name for each, (ours, theirs) in zip(group, pairs) if ours > theirs]
        named = f" ({', '.join(worse)})" if 0 < len(worse) <= 5 and title != "All" else ""
        rows.append([title, str(sum(ours < theirs for ours, theirs in pairs)),
                     str(sum(ours == theirs for ours, theirs in pairs)), f"{len(worse)}{named}"])
    return markdown(["Instances", f"{study.label(study.contenders[0])} is better", "Equal",
                     "Worse"], rows)


KINDS: dict[str, Callable[[Study], str]] = {
    "summary": summary, "ranking": ranking, "proofs": proofs, "versus": versus,
}
