"""Runs a release's commands.txt with the command in SEQBEAM, and fails if a promise is broken.

    replay.py RELEASE            checks
    replay.py RELEASE --record   writes the answers that are missing, for a new release

Each `$ seqbeam` line runs, in order, in one copy of the release's samples. The line below it is the
answer: {"exit": CODE, "json": OUTPUT}, where OUTPUT may gain keys. What may improve is kept only as
"<number>", "<string>", "<list>" or "<at most N>". Optional lines between the two:

    shows TEXT          standard output or error holds TEXT
    writes FILE TEXT    FILE holds TEXT afterwards
"""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

PROMPT = "$ seqbeam"
KINDS = {"<number>": (int, float), "<string>": (str,), "<list>": (list,)}
ALWAYS_FREE = {"order", "seconds", "work", "arena_used", "fault", "timeline", "nearest_cost",
               "nearest_lateness"}
FREE_WITHOUT_PROOF = {"status", "cost", "lower_bound", "lateness"}
MAY_NOT_GROW = {"minimum", "recommended", "data"}


@dataclass
class Case:
    command: str
    last_line: int
    notes: list = field(default_factory=list)
    answer: dict | None = None


def read_cases(lines):
    cases = []
    for index, line in enumerate(lines):
        if line.startswith(PROMPT):
            cases.append(Case(line, index))
        elif line.startswith(("shows ", "writes ")):
            cases[-1].notes.append(line)
            cases[-1].last_line = index
        elif line.startswith("{"):
            cases[-1].answer = json.loads(line)
        elif line and not line.startswith("#"):
            sys.exit(f"commands.txt:{index + 1}: not a command, a note or an answer")
    return cases


def run(case, folder):
    words = shlex.split(case.command[len(PROMPT):])
    given = b""
    if words[-2:-1] == ["<"]:
        words, given = words[:-2], (folder / words[-1]).read_bytes()
    done = subprocess.run([Path(os.environ["SEQBEAM"]).resolve(), *words], cwd=folder, input=given,
                          capture_output=True, check=False)
    answer = {"exit": done.returncode}
    if "--json" in words and done.stdout:
        answer["json"] = json.loads(done.stdout)
    return answer, (done.stdout + done.stderr).decode()


def kind_of(value):
    """A list of objects keeps their keys."""
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [{key: kind_of(item) for key, item in value[0].items()}]
    return next((kind for kind, types in KINDS.items() if type(value) in types), value)


def promised_part(output):
    is_proved = "work" not in output or output["status"] in ("optimal", "infeasible")
    free = ALWAYS_FREE if is_proved else ALWAYS_FREE | FREE_WITHOUT_PROOF
    return {key: kind_of(value) if key in free and value != [] else
            f"<at most {value}>" if key in MAY_NOT_GROW else value
            for key, value in output.items()}


def keeps(promised, found):
    if isinstance(promised, dict):
        return isinstance(found, dict) and all(
            key in found and keeps(value, found[key]) for key, value in promised.items())
    if isinstance(promised, list) and promised:
        return isinstance(found, list) and found != [] and all(
            keeps(promised[0], item) for item in found)
    if isinstance(promised, str) and promised in KINDS:
        return type(found) in KINDS[promised]
    if limit := re.fullmatch(r"<at most (\d+)>", str(promised)):
        return type(found) is int and 0 < found <= int(limit[1])
    return found == promised


def holds(note, shown, folder):
    verb, text = note.split(" ", 1)
    if verb == "shows":
        return text in shown
    name, text = text.split(" ", 1)
    return (folder / name).is_file() and text in (folder / name).read_text(encoding="utf-8")


def main():
    release = Path(__file__).resolve().parent / sys.argv[1]
    script = release / "commands.txt"
    lines = script.read_text(encoding="utf-8").splitlines()
    cases = read_cases(lines)
    is_recording = sys.argv[2:] == ["--record"]
    broken = 0
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(shutil.copytree(release / "samples", Path(temporary) / "samples"))
        for case in cases:
            answer, shown = run(case, folder)
            if is_recording and case.answer is None:
                case.answer = {key: promised_part(value) if key == "json" else value
                               for key, value in answer.items()}
                lines[case.last_line] += "\n" + json.dumps(case.answer, ensure_ascii=False)
            if not keeps(case.answer, answer) or not all(
                    holds(note, shown, folder) for note in case.notes):
                broken += 1
                print(case.command, *case.notes, f"promised: {json.dumps(case.answer)}",
                      f"exit {answer['exit']}: {shown}", sep="\n")
    if is_recording:
        script.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{len(cases) - broken} of {len(cases)} commands of {release.name} hold")
    return 1 if broken or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
