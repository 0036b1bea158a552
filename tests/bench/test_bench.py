"""The benchmark program, on a tiny set of its own. SEQBEAM names the built command."""

import os
import subprocess
import sys
import tempfile
import unittest
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

BENCH = Path(__file__).resolve().parents[2] / "examples" / "bench"
sys.path.insert(0, str(BENCH))
import checker  # noqa: E402
import instances  # noqa: E402
import plants  # noqa: E402
import quality_on_target  # noqa: E402

FILES = {
    "path.sop": "0 1 5 9\n-1 0 2 7\n-1 -1 0 3\n-1 -1 -1 0\n",
    "square.tsp": "NAME: square\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                  "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n",
    "timed.tw": "3\n0 4 1\n2 0 5\n3 1 0\n0 50\n0 4\n6 20\n",
    "shop.fsp": "3 2\n4 2 0\n1 5 3\n",
    "line.csv": "id,product,duration,release,due,weight\n"
                "a,red,5,,9,2\nb,blue,3,20,,\nc,red,4,,0,\n",
    "line-changeovers.csv": ",red,blue\nidle,2,inf\nred,1,6\nblue,7,\n",
    "best_known.csv": "set,name,file,lower_bound,best_known\nsoplib,path,path.sop,6,6\n"
                      "tsp,square,square.tsp,14,14\nafg,timed,timed.tw,12,12\n"
                      "taillard,shop,shop.fsp,9,9\nwtsds,line,line.csv,12,12\n",
    "page.md": "Before\n<!-- table all: summary --time 1 -->\nstale\n<!-- end -->\n"
               "<!-- table curve: chart --time 1 2 -->\n<!-- end -->\nAfter\n",
    "liar": '#!/bin/sh\necho \'{"status": "optimal", "cost": 5, "lower_bound": 5, '
            '"order": [1, 2, 3, 4]}\'\n',
}
# An answer for line.csv: a ends at 7, c at 12, and b waits from 18 to 20.
HONEST = {"status": "late", "order": ["a", "c", "b"], "lateness": 12, "cost": 9, "finish": 23,
          "lower_bound": 0}


class BenchTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for name, text in FILES.items():
            (self.folder / name).write_text(text)
        (self.folder / "liar").chmod(0o755)

    def bench(self, *words):
        places = {"SEQBEAM_DATA": str(self.folder), "SEQBEAM_RESULTS": str(self.folder)}
        return subprocess.run([sys.executable, BENCH / "bench.py", *words], cwd=self.folder,
                              env={**os.environ, **places}, capture_output=True, text=True)

    def test_the_checker_prices_orders(self):
        for name, order, cost in [("path.sop", [0, 1, 2, 3], 6), ("square.tsp", [0, 2, 1, 3], 18),
                                  ("timed.tw", [0, 1, 2], 12), ("shop.fsp", [0, 1, 2], 14)]:
            self.assertEqual(checker.price(self.folder / name, order), cost)

    def test_the_checker_refuses_broken_orders(self):
        for name, order in [("path.sop", [0, 2, 1, 3]), ("path.sop", [1, 0, 2, 3]),
                            ("square.tsp", [0, 1, 1, 3]), ("timed.tw", [0, 2, 1]),
                            ("shop.fsp", [0, 1])]:
            with self.assertRaises(checker.BadOrder):
                checker.price(self.folder / name, order)

    def test_tables_are_written_from_kept_results_only(self):
        page = self.folder / "page.md"
        self.assertEqual(self.bench("write", "--page", page).returncode, 1)
        self.assertEqual(page.read_text(), FILES["page.md"])
        ran = self.bench("run", "all", "curve", "--page", page, "--seqbeam", os.environ["SEQBEAM"])
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.assertEqual(self.bench("write", "--page", page).returncode, 0)
        self.assertRegex(page.read_text(), r"(?s)^Before\n.*All \| 5 \| 0.000%, 5 best.*After\n$")
        self.assertNotIn("stale", page.read_text())
        self.assertTrue(ElementTree.parse(self.folder / "curve.svg").findall(".//{*}circle"))

    def test_a_wrong_answer_stops_the_run(self):
        ran = self.bench("run", "--names", "path", "--seqbeam", "./liar")
        self.assertEqual(ran.returncode, 2)
        self.assertIn("it costs 6", ran.stderr)

    def test_the_checker_prices_job_lists(self):
        line = self.folder / "line.csv"
        self.assertEqual(checker.check_jobs_answer(line, HONEST), checker.JobsPrice(12, 9, 23))
        late = checker.JobsPrice(6 + 2 * 26, 15, 35)
        self.assertEqual(checker.price_jobs(line, ["c", "b", "a"]), late)
        checker.changeovers_of(line).write_text(",red,blue\nred,1,6\nblue,7,\n")
        self.assertEqual(checker.check_jobs_answer(line, HONEST | {"lateness": 10, "cost": 7}),
                         checker.JobsPrice(10, 7, 23))

    def test_the_checker_refuses_wrong_answers_for_job_lists(self):
        for lie in [{"order": ["a", "c"]}, {"order": ["a", "c", "c"]}, {"order": ["b", "a", "c"]},
                    {"lateness": 11}, {"cost": 8}, {"finish": 21}, {"status": "feasible"}]:
            with self.subTest(lie), self.assertRaises(checker.BadOrder):
                checker.check_jobs_answer(self.folder / "line.csv", HONEST | lie)

    def job_list(self, least_lateness):
        return instances.Instance("wtsds", "line", self.folder / "line.csv", least_lateness,
                                  least_lateness)

    def test_job_lists_have_the_gap_of_their_summed_lateness(self):
        lists = [self.job_list(12), self.job_list(8), self.job_list(0)]
        self.assertEqual(quality_on_target.cell(lists, [HONEST] * 3), "80.00%, 1 best")
        self.assertEqual(quality_on_target.cell(lists, [HONEST, {"error": "no room"}]), "–")

    def test_a_lateness_that_contradicts_the_known_optimum_is_refused(self):
        for optimum, answer in [(13, HONEST), (11, HONEST | {"proved_best": True})]:
            with self.subTest(optimum), self.assertRaises(checker.BadOrder):
                quality_on_target.cell([self.job_list(optimum)], [answer])

    def test_a_plant_has_what_its_name_says_and_no_more(self):
        for features in plants.MIXES:
            path = plants.write(plants.Plant(60, features, 0), self.folder)
            jobs = checker.read_jobs(path).values()
            rows = checker.changeovers_of(path).read_text().splitlines()[2:]
            times = [[int(cell) for cell in row.split(",")[1:]] for row in rows]
            found = {"due-dates": any(job.due < float("inf") for job in jobs),
                     "releases": any(job.release for job in jobs),
                     "shortcuts": any(times[a][b] + times[b][c] < times[a][c]
                                      for a, b, c in product(range(8), repeat=3))}
            self.assertEqual(tuple(name for name in found if found[name]), features)
            self.assertEqual((len(jobs), len({job.product for job in jobs})), (60, 8))

    def test_a_plant_depends_only_on_its_seed(self):
        texts = [plants.write(plants.Plant(60, (), seed), self.folder).read_text()
                 for seed in (0, 1, 0)]
        self.assertEqual([text == texts[0] for text in texts], [True, False, True])

    def test_earliest_due_first_puts_jobs_without_a_date_last(self):
        self.assertEqual(plants.earliest_due_first(self.folder / "line.csv"),
                         checker.JobsPrice(6 + 2 * 3, 9, 23))

    def test_plants_are_run_and_set_beside_earliest_due_first(self):
        ran = self.bench("plants", "--jobs", "60", "--time", "0.1", "--seqbeam",
                         os.environ["SEQBEAM"])
        self.assertEqual(ran.returncode, 0, ran.stderr)
        rows = [line.strip("| ").split(" | ") for line in ran.stdout.splitlines()[2:]]
        self.assertEqual(len(rows), len(plants.MIXES))
        title, first, proof, lateness, cost, bound, _, simple_cost = rows[0]
        self.assertEqual((title, lateness, bound), ("60 jobs of 8 products", "0", cost))
        self.assertTrue(first.endswith(" s") and proof.endswith(" s"))
        self.assertLess(int(cost), int(simple_cost.replace(",", "")))


if __name__ == "__main__":
    unittest.main()
