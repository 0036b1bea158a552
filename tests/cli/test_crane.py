"""The crane command and its two files."""
import itertools
import math
from xml.etree import ElementTree

from harness import DEMO, CommandTest

RACK = (DEMO / "rack.ini").read_text()
JOBS = (DEMO / "jobs.csv").read_text()
HEADER = "id,from,to,priority,release,due,after\n"


def point(place):
    if place in ("IN", "OUT"):
        return 0, 800 if place == "IN" else 4100
    column, level = map(int, place.split("-")[1:3])
    return 2700 + 1300 * column, -850 + 1650 * level


def move_ms(a, b):
    def axis(length, speed, up, down):
        k = 1 / up + 1 / down
        if length > speed * speed * k / 2:
            return length / speed + speed * k / 2
        return math.sqrt(2 * length * k)

    slower = max(axis(abs(a[0] - b[0]), 3500, 550, 700), axis(abs(a[1] - b[1]), 1100, 800, 800))
    return 0 if a == b else 1000 * slower + 500


class Crane(CommandTest):
    def arguments(self, jobs, rack):
        return ("crane", self.file(jobs, "jobs"), "--rack", self.file(rack, "rack"),
                "--work", 300000, "--memory", "1M")

    def plan(self, jobs, *options, rack=RACK, code=0):
        return self.result(*self.arguments(jobs, rack), *options, code=code)

    def test_demo_against_real_numbers(self):
        plan = self.plan(JOBS)
        here, total = point("IN"), 0
        for job in plan["timeline"]:
            pick, drop = point(job["from"]), point(job["to"])
            total += move_ms(here, pick) + move_ms(pick, drop) + 8000
            here = drop
        self.assertAlmostEqual(plan["cost"], total, delta=len(plan["order"]))
        self.assertEqual(plan["cost"], plan["timeline"][-1]["finish"])
        self.assertLess(plan["cost"], min(plan["listed_cost"], plan["nearest_cost"]))
        self.assertEqual([job for job in plan["order"] if job.startswith("in-")],
                         [f"in-{i}" for i in range(1, 7)])
        self.assertLess(plan["order"].index("clear"), plan["order"].index("out-1"))

    def test_priorities_and_after(self):
        jobs = HEADER + "a,L-1-1,OUT,-7\nb,L-2-1,OUT\nc,L-3-1,OUT,1000,,,job d;e\n" \
                        "job d,L-4-1,OUT,,,,e\ne,L-9-9,OUT,-9\n"
        self.assertEqual(self.plan(jobs)["order"], ["e", "job d", "c", "b", "a"])

    def test_release_and_due(self):
        plan = self.plan(HEADER + "a,IN,L-1-1,,5000,0\n", code=1)
        job = plan["timeline"][0]
        self.assertEqual((plan["status"], job["wait"], job["pick"]), ("late", 5000, 5000))
        self.assertEqual((plan["lateness"], job["finish"]), (plan["cost"] + 5000,) * 2)

    def warnings(self, jobs, *options, code=0):
        return self.run_command(*self.arguments(jobs, RACK), *options, code=code).stderr

    def test_the_earliest_finish_against_every_order(self):
        jobs = [("IN", "L-30-2", 200000), ("R-31-2", "OUT", 0), ("R-8-9", "OUT", 215000),
                ("L-40-11", "L-3-3", 30000), ("R-15-1", "OUT", 0)]

        def finish(order):
            here, time = point("IN"), 0
            for pick, drop, release in order:
                time = max(time + move_ms(here, point(pick)), release)
                here = point(drop)
                time += move_ms(point(pick), here) + 8000
            return time + move_ms(here, (9000, 800))

        text = "id,from,to,release\n" + "".join(
            f"{i},{pick},{drop},{release}\n" for i, (pick, drop, release) in enumerate(jobs))
        rack = RACK + "park = 9000, 800\n"
        usual = self.plan(text, rack=rack)
        plan = self.plan(text, "--minimise", "finish", rack=rack)
        self.assertAlmostEqual(plan["finish"], min(map(finish, itertools.permutations(jobs))),
                               delta=len(jobs))
        self.assertEqual((plan["status"], plan["cost"], plan["lower_bound"]),
                         ("optimal", plan["finish"], plan["finish"]))
        self.assertEqual(usual["cost"], usual["working"])
        self.assertLess(usual["working"], plan["working"])
        self.assertGreater(usual["finish"], plan["finish"])
        self.assertAlmostEqual(plan["listed_cost"], finish(jobs), delta=len(jobs))

    def test_waiting_beside_a_ready_job_is_pointed_out(self):
        jobs = HEADER + "store,IN,L-30-2,,300000\nfetch,R-31-2,OUT\n"
        self.assertRegex(self.warnings(jobs, "--json"),
                         "waits 300.000 s for 'store' while 'fetch' is ready.*--minimise finish")
        self.assertEqual(self.warnings(jobs, "--minimise", "finish"), "")

    def test_minimise_is_suggested_only_where_it_gains(self):
        warning = self.warnings(HEADER + "store,IN,L-30-2,,1000\nfetch,R-31-2,OUT\n")
        self.assertIn("'fetch' is ready", warning)
        self.assertNotIn("--minimise", warning)

    def test_waiting_that_cannot_be_helped_is_not_pointed_out(self):
        for other in ("fetch,R-31-2,OUT,,300000", "fetch,R-31-2,OUT,,,,store", "next,IN,R-1-1"):
            with self.subTest(other):
                self.assertEqual(self.warnings(f"{HEADER}store,IN,L-30-2,,300000\n{other}\n"), "")

    def test_an_urgent_job_that_holds_others_up_is_named(self):
        jobs = HEADER + "idle,R-2-2,OUT\nurgent,L-9-9,OUT,1,500000\ndue,R-31-2,OUT,,,90000\n"
        for aim in ("working", "finish"):
            warning = self.warnings(jobs, "--minimise", aim, code=1)
            self.assertRegex(warning, "for 'urgent' while 'due' is ready, .* late.*priority")
            self.assertNotIn("--minimise", warning)

    def test_parking_with_no_jobs(self):
        plan = self.plan(HEADER, rack=RACK + "park = 9000, 800\n")
        self.assertAlmostEqual(plan["cost"], move_ms((0, 0), (9000, 0)), delta=1)

    def test_as_people_save_them(self):
        jobs = "ID,From,To,due\nü,in,l-3-2-1,\nb,R-9-9,out,90000\n"
        expected = self.plan(jobs)
        for content, rack in (
                (jobs.encode("utf-16"), RACK.upper().encode("utf-16")),
                (("Monday\r\n\r\n" + jobs.replace(",", " ; ")).encode("cp1252"),
                 "Aisle 3\n" + RACK),
                (jobs.replace(",", "\t").replace("90000", "90000,0"), RACK.replace(", ", "; "))):
            plan = self.plan(content, rack=rack)
            self.assertEqual((plan["cost"], plan["order"]), (expected["cost"], expected["order"]))

    def test_an_unknown_column_is_pointed_out(self):
        done = self.run_command(*self.arguments("id,from,to,prio\na,IN,OUT,3\n", RACK))
        self.assertIn("'prio' is ignored", done.stderr)
        self.assertIn("against nearest neighbour", done.stdout)

    def test_picture(self):
        plot = self.folder / "plot.svg"
        self.plan(HEADER + "<b>&,IN,L-5-5\n", "--plot", plot)
        self.assertIn("<b>&", ElementTree.parse(plot).getroot().itertext())

    def test_bad_jobs(self):
        for rows, message in (
                ("a,IN,L-43-1\n", "jobs:2: .*outside the rack"),
                ("a,INN,L-1-1\n", "jobs:2: 'INN' is neither"),
                ("a,IN,OUT\na,IN,OUT\n", "jobs:3: .*'a' is given twice"),
                ("a,IN\n", "jobs:2: `to` is empty"),
                ("a,IN,OUT,,8:30\n", "jobs:2: `release` must be"),
                ("a,IN,OUT,,,30.000\n", "jobs:2: .*decimals or thousands"),
                ("a,IN,OUT,,,,z\n", "jobs:2: `after` names 'z'"),
                ("a,IN,OUT,,,,b\nb,IN,OUT\n", "jobs:2: .*cycle: '[ab]' before '[ab]' before"),
                ("a,IN,L-1-1-1\nb,IN,OUT\nc,IN,OUT\nd,IN,L-1-1-2\n",
                 "jobs:5: .*cycle: '[ad]' before '[ad]' before '[ad]'$")):
            with self.subTest(message):
                self.refusal(message, *self.arguments(HEADER + rows, RACK))

    def test_bad_racks(self):
        for old, new, message in (
                ("speed = 3500", "speed = 3.5", "rack:5: '3.5' is not a whole number"),
                ("speed = 3500", "sped = 3500", r"rack:5: \[travel\] has no setting `sped`"),
                ("speed = 1100", "", r"`speed` is missing from \[hoist\]"),
                ("1300, 1650", "1300", "rack:22: .*not a point"),
                ("1300, 1650", "130000, 1650", "limit of 1000000 mm"),
                ("position = IN", "position = DOCK", "'DOCK' is neither")):
            with self.subTest(message):
                self.refusal(message, *self.arguments(JOBS, RACK.replace(old, new)))
