"""Options, tours, exports, pictures and output files."""
import json
import os
import random
import resource
import select
import signal
import subprocess
from xml.etree import ElementTree

from harness import CC, SAMPLES, SEQBEAM, CommandTest, matrix_text, sample, tsplib

OVEN = SAMPLES / "oven.sop"
NASTY = 'a"<b>&\\??/*/\x1b'
NASTY_CSV = ',"{0}",b\n"{0}",0,2\nb,3,0\n'.format(NASTY.replace('"', '""'))
NASTY_RULE = '"{0}",b\n'.format(NASTY.replace('"', '""'))


def hard_problem():
    draw = random.Random(1)
    points = [(i + 1, draw.randrange(999), draw.randrange(999)) for i in range(150)]
    return tsplib("TSP", 150, "EUC_2D", matrix_text(points))


class Solving(CommandTest):
    def test_usage(self):
        self.assertIn("Examples:", self.run_command("solve", "--help").stdout)
        self.assertRegex(self.run_command("--version").stdout, r"^seqbeam \d+\.\d+\.\d+\n$")
        for message, *arguments in (
                ("a command is needed",), ("unknown command", "sovle"), ("needs a file", "solve"),
                ("unknown option --tmie", "solve", OVEN, "--tmie=1"),
                ("--time needs", "solve", OVEN, "--time"),
                ("--time needs", "solve", OVEN, "--time", "-1"),
                ("--memory needs", "solve", OVEN, "--memory", "5G"),
                ("--method needs", "solve", OVEN, "--method", "magic"),
                ("--name needs", "export", OVEN, "--name", "a;b"),
                ("does not take --rack", "solve", OVEN, "--rack", "x"),
                ("one file too many", "solve", OVEN, OVEN),
                ("No such file", "solve", self.folder / "absent")):
            with self.subTest(message):
                self.refusal(message, *arguments)

    def test_text_report_from_standard_input(self):
        report = self.run_command("solve", "-", input=sample("oven.sop")).stdout
        self.assertRegex(report, "status +optimal\ncost +24\nlower bound +24\norder +1 2 4 5 3 6\n")

    def test_work_repeats_a_result(self):
        first, second = (self.solve(hard_problem(), "--seed", 5) for _ in range(2))
        self.assertEqual({**first, "seconds": 0}, {**second, "seconds": 0})
        self.assertEqual(list(first), ["status", "cost", "lower_bound", "order", "seconds", "work",
                                       "arena_used"])

    def test_time_limit_holds_while_input_stalls(self):
        source, sink = os.pipe()
        done = self.run_command("solve", "-", "--time", "0.01", "--json", stdin=source, code=1)
        os.close(source)
        os.close(sink)
        self.assertEqual(json.loads(done.stdout)["status"], "unknown")

    def test_progress_and_interrupt(self):
        try:
            ours, theirs = os.openpty()
        except OSError:
            self.skip("progress and Ctrl-C", "no pseudo-terminal can be opened")
        command = [SEQBEAM, "solve", self.file(hard_problem()), "--time", "100", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
            shown = b""
            while b"feasible" not in shown and select.select([ours], [], [], 100)[0]:
                shown += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            result = json.loads(process.communicate()[0])
        os.close(ours)
        os.close(theirs)
        self.assertIn(b"lower bound", shown)
        self.assertEqual((process.returncode, len(result["order"])), (0, 150))
        self.assertLess(result["seconds"], 100)

    def test_size_is_exact(self):
        for path in (OVEN, SAMPLES / "line.txt"):
            least = self.result("size", path)["minimum"]
            self.run_command("solve", path, "--work", 9999, "--memory", least)
            self.refusal(f"at least --memory {least}", "solve", path, "--memory", least - 1)


class Tours(CommandTest):
    def check(self, name, tour, code):
        return self.result("check", SAMPLES / name, self.file(tour, "tour"), code=code)

    def test_round_trip(self):
        tour = self.folder / "best.tour"
        for name in ("oven.sop", "rounds.tw", "glaze.csv", "line.txt"):
            cost = self.result("solve", SAMPLES / name, "--tour", tour)["cost"]
            self.assertEqual(self.result("check", SAMPLES / name, tour)["cost"], cost)
        self.assertTrue(tour.read_text().endswith("TOUR_SECTION\n2\n3\n1\n-1\nEOF\n"))

    def test_warm_start(self):
        problem, tour = self.file(hard_problem()), self.folder / "best.tour"
        good = self.result("solve", problem, "--work", 300000, "--tour", tour)["cost"]
        self.assertEqual(self.result("solve", problem, "--work", 30000, "--initial", tour)["cost"],
                         good)
        self.refusal("tour: .*node 2 must come before node 4",
                     "solve", OVEN, "--initial", self.file("1 4 2 3 5 6", "tour"))

    def test_check(self):
        self.assertEqual(self.check("oven.sop", sample("oven.tour"), 0)["cost"], 26)
        self.assertEqual(self.check("streets.atsp", "3 2 1 4 3", 0)["cost"], 13)
        self.assertEqual(self.check("glaze.csv", "clear\nblue, deep\nochre\ncrème", 1)["fault"],
                         "the order uses a forbidden arc: from 'ochre' to 'crème'")
        for names in ('clear\ncrème\nochre\n"blue, deep"', 'clear, crème, ochre, "blue, deep"',
                      "clear;crème;ochre;blue, deep;"):
            self.assertEqual(self.check("glaze.csv", names, 0)["cost"], 1.5)
        self.assertIn("repeats a node: node 2", self.check("oven.sop", "1 2 2 4 5 6", 1)["fault"])
        self.assertIn("node 3 by 5", self.check("rounds.tw", "1 2 3 4", 1)["fault"])
        self.refusal(":1: .*after 2 of 6", "check", OVEN, self.file("1 2"))
        self.refusal(":2: .*no node '7'", "check", OVEN, self.file("1\n7"))


class Outputs(CommandTest):
    def test_names_stay_text(self):
        self.assertEqual(self.solve(NASTY_CSV)["order"], [NASTY, "b"])
        self.assertNotIn("\x1b", self.run_command("solve", self.file(NASTY_CSV)).stdout)

    def test_export_compiles_to_the_same_problem(self):
        for name, path, *options in (
                ("sop", OVEN), ("timed", SAMPLES / "rounds.tw"), ("shop", SAMPLES / "line.txt"),
                ("named", self.file(NASTY_CSV), "--precedences", self.file(NASTY_RULE, "rules"))):
            self.run_command("export", path, "--name", name, "--output", self.folder / f"{name}.c",
                             *options)
        program = self.file("""
            #include "sop.c"
            #include "timed.c"
            #include "shop.c"
            #include "named.c"
            #include <stdio.h>
            int main(void) {
                printf("%d %d %d ", sop.costs8[1], sop.costs8[5], sop.end);
                printf("%d %d %d ", timed.costs16[1], timed.windows[2].latest, TIMED_DECIMALS);
                printf("%d %d %d ", shop.times[1], SHOP_IS_FLOWSHOP, named.precedences[0].after);
                return fputs(named_names[0], stdout) < 0;
            }""", "main.c")
        subprocess.run([CC, "-std=c11", "-Wall", "-Wextra", "-Werror", program, "-o", "main",
                        "-I", SAMPLES.parents[2] / "include"], cwd=self.folder, check=True)
        self.assertEqual(subprocess.check_output(self.folder / "main", text=True),
                         "8 127 5 250 450 2 2 1 1 " + NASTY)

    def test_a_cycle_is_not_sized_or_exported(self):
        rows = [[-1 if j == (i - 2) % 298 + 1 and 0 < i < 299 else 1 for j in range(300)]
                for i in range(300)]
        for command in ("size", "export"):
            self.refusal(r"cycle: node \d+( before node \d+)+ \.\.\.$",
                         command, self.file(matrix_text(rows)))

    def test_a_tour_on_standard_output_keeps_the_report(self):
        log = self.folder / "log"
        for target in ("-", log):
            with open(log, "w") as out:
                subprocess.run([SEQBEAM, "solve", OVEN, "--tour", target], stdout=out,
                               cwd=self.folder, check=True)
            self.assertIn("6\n-1\nEOF\nstatus       optimal", log.read_text())

    def test_files_are_saved_although_no_one_reads_the_report(self):
        source, sink = os.pipe()
        os.close(source)
        tour = self.folder / "tour"
        subprocess.run([SEQBEAM, "solve", OVEN, "--tour", tour], stdout=sink, check=False)
        os.close(sink)
        self.assertIn("Length = 24", tour.read_text())

    def test_pictures(self):
        plot = self.folder / "plot.svg"
        for content, words in ((sample("oven.sop"), "cost 24"), (sample("line.txt"), "makespan 13"),
                               ("0\n", "cost 0"), ("1 1\n0\n", "makespan 0")):
            self.run_command("solve", self.file(content, "<a&b>"), "--plot", plot)
            text = "".join(ElementTree.parse(plot).getroot().itertext())
            self.assertIn(words, text)
            self.assertIn("<a&b>", text)
            self.assertNotRegex(plot.read_text(), r"\bnan\b|\binf\b")

    def test_a_failed_write_leaves_the_old_file(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

        old = self.file("old", "old.tour")
        # The limit would also cut short the counts that a coverage build writes.
        environment = {**os.environ, "GCOV_PREFIX": "/dev/null"}
        self.run_command("solve", OVEN, "--tour", old, code=2, preexec_fn=limit_files,
                         env=environment)
        self.assertEqual((old.read_text(), list(self.folder.iterdir())), ("old", [old]))

    def test_bad_targets_are_refused_before_the_search(self):
        problem = self.file(sample("oven.sop"))
        self.refusal("is an input", "solve", problem, "--tour", problem)
        tour = self.file(sample("oven.tour"), "tour")
        self.refusal("is an input", "solve", problem, "--initial", tour, "--plot", tour)
        self.refusal("both name", "solve", problem, "--tour", tour, "--plot", tour)
        self.refusal("cannot write", "solve", problem, "--plot", self.folder / "absent" / "a.svg")
        self.refusal("directory", "solve", problem, "--plot", self.folder)
