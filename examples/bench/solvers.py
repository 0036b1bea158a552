"""Runs seqbeam or a peer on one instance, and checks what it answers."""

import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import checker
from instances import BenchError, Instance
from results import Outcome, Trial

# The kinds of file that each peer solves.
PEERS = {
    "treesearchsolver": (".sop", ".fsp"),
    "lkh-default": (".sop", ".tsp", ".atsp"),
    "lkh-special": (".sop", ".tsp", ".atsp"),
}
PEER_GRACE_SECONDS = 120


@dataclass(frozen=True)
class Programs:
    seqbeam: str
    treesearchsolver_sop: str | None
    treesearchsolver_flow_shop: str | None
    lkh: str | None


def can_solve(solver: str, instance: Instance) -> bool:
    return solver not in PEERS or instance.path.suffix in PEERS[solver]


def timed(command: list[str], timeout: float | None) -> tuple[str, float]:
    """What the command printed, and the seconds from its start to its exit."""
    began = time.perf_counter()
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              timeout=timeout, check=False)
    except OSError as error:
        raise BenchError(f"cannot run {command[0]}: {error.strerror}") from error
    except subprocess.TimeoutExpired:
        return "", time.perf_counter() - began
    if done.returncode not in (0, 1):
        raise BenchError(f"{' '.join(command)} ended with {done.returncode}: {done.stderr.strip()}")
    return done.stdout, time.perf_counter() - began


def input_words(path: Path) -> list[str]:
    """How seqbeam and on_target.sh are given an instance."""
    table = ["--changeovers", str(checker.changeovers_of(path))]
    return [*table, str(path)] if checker.is_job_list(path) else [str(path)]


def ask(program: str, path: Path, options: list[str]) -> tuple[checker.Answer, float]:
    """What seqbeam answers, unchecked, and the seconds of its whole process."""
    verb = "jobs" if checker.is_job_list(path) else "solve"
    printed, seconds = timed([program, verb, *input_words(path), "--json", *options], None)
    return json.loads(printed), seconds


def is_proved(answer: checker.Answer) -> bool:
    return answer["status"] == "optimal" or bool(answer.get("proved_best"))


def checked_lateness(instance: Instance, answer: checker.Answer) -> int:
    lateness = checker.check_jobs_answer(instance.path, answer).lateness
    if lateness < instance.lower_bound or (is_proved(answer) and lateness > instance.best_known):
        raise checker.BadOrder(f"its lateness of {lateness} contradicts the known figures")
    return lateness


def checked_cost(instance: Instance, answer: checker.Answer) -> int | None:
    """The cost of seqbeam's order, or None without a valid one. Raises BadOrder."""
    bound = answer["lower_bound"]
    if answer["status"] == "infeasible":
        raise checker.BadOrder("it is called infeasible, but has a known order")
    if checker.is_job_list(instance.path):
        return checked_lateness(instance, answer) if answer["order"] else None
    if bound > instance.best_known:
        raise checker.BadOrder("its lower bound is above the cost of a known order")
    if answer["status"] not in ("optimal", "feasible"):
        return None
    cost = checker.price(instance.path, [node - 1 for node in answer["order"]])
    if cost != answer["cost"] or bound > cost or is_proved(answer) != (bound == cost):
        raise checker.BadOrder(f"it costs {cost}, but was reported as {answer['status']} at "
                               f"{answer['cost']} with a lower bound of {bound}")
    return cost


def run_seqbeam(program: str, instance: Instance, trial: Trial) -> Outcome:
    method, *choices = trial.solver.split("/")
    options = ["--method", method, "--memory", trial.memory, "--seed", str(trial.seed)]
    for choice in choices:
        options += ["--no-dominance"] if choice == "no-dominance" else ["--bound", choice]
    options += ["--time", str(trial.time)] if trial.time is not None else []
    options += ["--work", str(trial.work)] if trial.work is not None else []
    answer, seconds = ask(program, instance.path, options)
    cost = checked_cost(instance, answer)
    if checker.is_job_list(instance.path):
        # Its lower bound is of the changeovers, and no order is less late than one on time.
        return Outcome(cost, None, cost == 0 or is_proved(answer), seconds)
    return Outcome(cost, answer["lower_bound"], is_proved(answer), seconds)


def peer_input(instance: Instance, folder: Path, with_header: bool) -> Path:
    """Bare matrices are written again, with tabs or in TSPLIB's format."""
    text = instance.path.read_text()
    if instance.path.suffix != ".sop" or "DIMENSION" in text:
        return instance.path
    lines = ["\t".join(map(str, row)) for row in checker.sop_matrix(text)]
    if with_header:
        lines = ["NAME: bench", "TYPE: SOP", f"DIMENSION: {len(lines)}",
                 "EDGE_WEIGHT_TYPE: EXPLICIT", "EDGE_WEIGHT_FORMAT: FULL_MATRIX",
                 "EDGE_WEIGHT_SECTION", str(len(lines)), *lines, "EOF"]
    copy = folder / "instance.sop"
    copy.write_text("\n".join(lines) + "\n")
    return copy


def required(program: str | None, option: str) -> str:
    if program is None:
        raise BenchError(f"give the peer's path with {option}")
    return program


def treesearchsolver_command(programs: Programs, instance: Instance, limit: float,
                             answer: Path) -> list[str]:
    source = peer_input(instance, answer.parent, with_header=False)
    if instance.path.suffix == ".fsp":
        command = [required(programs.treesearchsolver_flow_shop, "--treesearchsolver-flow-shop")]
    else:
        command = [required(programs.treesearchsolver_sop, "--treesearchsolver-sop"),
                   "--format", "tsplib" if source == instance.path else "soplib"]
    return command + ["--input", str(source), "--certificate", str(answer), "--time-limit",
                      str(limit), "--algorithm", "iterative-beam-search", "--verbosity-level", "0",
                      "--print-checker", "0", "--only-write-at-the-end"]


def lkh_command(programs: Programs, instance: Instance, trial: Trial, answer: Path) -> list[str]:
    settings = ["SPECIAL"] if trial.solver == "lkh-special" else []
    settings += [f"PROBLEM_FILE = {peer_input(instance, answer.parent, with_header=True)}",
                 f"TOUR_FILE = {answer}", f"TOTAL_TIME_LIMIT = {trial.time}", "RUNS = 1000000",
                 f"SEED = {trial.seed + 1}", "TRACE_LEVEL = 0"]
    file = answer.with_name("settings")
    file.write_text("\n".join(settings) + "\n")
    return [required(programs.lkh, "--lkh"), str(file)]


def peer_order(text: str, instance: Instance) -> list[int]:
    if "TOUR_SECTION" in text:
        tour = checker.integers(checker.section(text, "TOUR_SECTION"))
        return [node - 1 for node in tour if node > 0]
    start = [0] if instance.path.suffix == ".sop" else []
    return start + checker.integers(text)


def run_peer(programs: Programs, instance: Instance, trial: Trial) -> Outcome:
    """A peer's missing or invalid order is recorded as none."""
    if trial.time is None:
        raise BenchError(f"{trial.solver} needs --time")
    is_exact = trial.solver == "treesearchsolver"
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder) / "answer"
        command = (treesearchsolver_command(programs, instance, trial.time, answer) if is_exact
                   else lkh_command(programs, instance, trial, answer))
        _, seconds = timed(command, trial.time + PEER_GRACE_SECONDS)
        try:
            cost = checker.price(instance.path, peer_order(answer.read_text(), instance))
        except (FileNotFoundError, checker.BadOrder):
            return Outcome(None, None, False, seconds)
    # treesearchsolver stops ahead of its limit only after a pass that dropped nothing.
    return Outcome(cost, None, is_exact and seconds < trial.time, seconds)


def run(programs: Programs, instance: Instance, trial: Trial) -> Outcome:
    if trial.solver in PEERS:
        return run_peer(programs, instance, trial)
    try:
        return run_seqbeam(programs.seqbeam, instance, trial)
    except checker.BadOrder as fault:
        raise BenchError(f"wrong answer of {trial.solver} on {trial.name}: {fault}") from fault
