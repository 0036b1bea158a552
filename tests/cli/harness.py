"""Runs the command under test, whose path is in SEQBEAM. CC names the compiler that built it."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SEQBEAM = os.environ["SEQBEAM"]
CC = os.environ.get("CC", "cc")
SAMPLES = Path(__file__).resolve().parent / "samples"
DEMO = SAMPLES.parents[2] / "examples" / "samples"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def matrix_text(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def tsplib(kind, n, weights, body, extra=""):
    section = "EDGE_WEIGHT_SECTION" if weights == "EXPLICIT" else "NODE_COORD_SECTION"
    return (f"TYPE: {kind}\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: {weights}\n"
            f"{extra}{section}\n{body}EOF\n")


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, content, name="input"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def skip(self, check, reason):
        """Leaves a test out, in the words that tests/run.sh gathers for its summary."""
        print(f"\nSkipped: {check}: {reason}", flush=True)
        self.skipTest(reason)

    def run_command(self, *arguments, code=0, **options):
        done = subprocess.run([SEQBEAM, *map(str, arguments)], capture_output=True,
                              encoding="utf-8", check=False, **options)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def result(self, *arguments, code=0):
        return json.loads(self.run_command(*arguments, "--json", code=code).stdout)

    def solve(self, content, *options, code=0):
        return self.result("solve", self.file(content), "--work", 300000, "--memory", "1M",
                           *options, code=code)

    def expect(self, content, cost, order=None, options=()):
        result = self.solve(content, *options)
        self.assertEqual((result["status"], result["cost"]), ("optimal", cost))
        if order is not None:
            self.assertEqual(result["order"], order)

    def refusal(self, message, *arguments):
        done = self.run_command(*arguments, code=2)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, message)

    def refuses(self, content, message, *options):
        self.refusal(message, "solve", self.file(content), *options)
