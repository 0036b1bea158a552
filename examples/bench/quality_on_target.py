#!/usr/bin/env python3
"""Prints the gap of `auto` on the emulated Cortex-M4, by arena size and instructions."""

import argparse
import json
import subprocess
from pathlib import Path

import checker
import solvers
from instances import SETS, Instance, overall_gap, select

ON_TARGET = Path(__file__).with_name("on_target.sh")


def solve(instance: Instance, memory: str, millions: int) -> checker.Answer:
    budget = ["--memory", memory, "--instructions", f"{millions}000000"]
    run = subprocess.run([str(ON_TARGET), *budget, *solvers.input_words(instance.path)],
                         stdout=subprocess.PIPE, text=True, check=False)
    answer: checker.Answer = json.loads(run.stdout)
    return answer


def cell(instances: list[Instance], answers: list[checker.Answer]) -> str:
    """Checks the answers. A dash means that one has no order, as when the arena is too small."""
    costs: list[tuple[Instance, float]] = []
    for instance, answer in zip(instances, answers):
        cost = None if "error" in answer else solvers.checked_cost(instance, answer)
        if cost is None:
            return "–"
        costs.append((instance, cost))
    best = sum(cost <= instance.best_known for instance, cost in costs)
    has_lists = any(checker.is_job_list(instance.path) for instance in instances)
    return f"{overall_gap(costs):.2f}%" + (f", {best} best" if has_lists else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", nargs="+", choices=SETS, required=True)
    parser.add_argument("--names", nargs="+", default=["*"], help="shell patterns")
    parser.add_argument("--memory", nargs="+", required=True)
    parser.add_argument("--millions", nargs="+", type=int, required=True, help="of instructions")
    asked = parser.parse_args()
    instances = select(asked.sets, asked.names)

    solved = []
    print("| Arena |", " | ".join(f"{millions} million" for millions in asked.millions), "|")
    print("|---|" + "---:|" * len(asked.millions))
    for memory in asked.memory:
        cells = []
        for millions in asked.millions:
            answers = [solve(instance, memory, millions) for instance in instances]
            cells.append(cell(instances, answers))
            solved += [answer for answer in answers if "error" not in answer]
        print(f"| {memory} |", " | ".join(cells), "|", flush=True)
    for key in ("longest_step_instructions", "stack_bytes"):
        print(f"Largest {key}:", max((answer[key] for answer in solved), default=0))


if __name__ == "__main__":
    main()
