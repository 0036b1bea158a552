"""The benchmark program, on a tiny set of its own. SEQBEAM names the built command."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

BENCH = Path(__file__).resolve().parents[2] / "examples" / "bench"
sys.path.insert(0, str(BENCH))
import checker  # noqa: E402

FILES = {
    "path.sop": "0 1 5 9\n-1 0 2 7\n-1 -1 0 3\n-1 -1 -1 0\n",
    "square.tsp": "NAME: square\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                  "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n",
    "timed.tw": "3\n0 4 1\n2 0 5\n3 1 0\n0 50\n0 4\n6 20\n",
    "shop.fsp": "3 2\n4 2 0\n1 5 3\n",
    "best_known.csv": "set,name,file,lower_bound,best_known\nsoplib,path,path.sop,6,6\n"
                      "tsp,square,square.tsp,14,14\nafg,timed,timed.tw,12,12\n"
                      "taillard,shop,shop.fsp,9,9\n",
    "page.md": "Before\n<!-- table all: summary --time 1 -->\nstale\n<!-- end -->\n"
               "<!-- table curve: chart --time 1 2 -->\n<!-- end -->\nAfter\n",
    "liar": '#!/bin/sh\necho \'{"status": "optimal", "cost": 5, "lower_bound": 5, '
            '"order": [1, 2, 3, 4]}\'\n',
}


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
        self.assertRegex(page.read_text(), r"(?s)^Before\n.*All \| 4 \| 0.000%, 4 best.*After\n$")
        self.assertNotIn("stale", page.read_text())
        self.assertTrue(ElementTree.parse(self.folder / "curve.svg").findall(".//{*}circle"))

    def test_a_wrong_answer_stops_the_run(self):
        ran = self.bench("run", "--names", "path", "--seqbeam", "./liar")
        self.assertEqual(ran.returncode, 2)
        self.assertIn("it costs 6", ran.stderr)


if __name__ == "__main__":
    unittest.main()
