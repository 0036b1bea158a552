"""The crane command with a stock or two forks. No test depends on the planner's preferences."""
import csv
import random
from xml.etree import ElementTree

from harness import DEMO, CommandTest
from miniload import ONE_FORK, RACK, SLOTS, ZONES, Aisle, carriage, fork_ms, move_ms

JOBS = (DEMO / "totes.csv").read_text()
FULL = (DEMO / "stock.csv").read_text().split()[1:]
HEADER = "id,from,to,release,due,after,priority\n"


class StopsTest(CommandTest):
    def arguments(self, jobs, full=FULL, rack=RACK, work=40000):
        content = full if isinstance(full, (str, bytes)) else "\n".join(full or ())
        stock = ("--stock", self.file(content, "stock")) if full is not None else ()
        return ("crane", self.file(jobs, "jobs"), "--rack", self.file(rack, "rack"), *stock,
                "--work", work, "--memory", "1M")

    def plan(self, jobs, *options, code=0, **files):
        return self.result(*self.arguments(jobs, **files), *options, code=code)

    def replay(self, plan, jobs, full=FULL, park=None):
        """Checks every stop, and every figure that follows from them."""
        aisle = Aisle(self, full, list(csv.DictReader(jobs.splitlines())))
        here, time, working, moments = carriage("IN"), 0, 0, {}
        for stop in plan["stops"]:
            aisle.make(stop, stop["begin"])
            self.assertEqual(stop["start"], time)
            self.assertGreaterEqual(stop["wait"], 0)
            self.assertAlmostEqual(stop["begin"] - stop["wait"] - time,
                                   move_ms(here, stop["position"]), delta=1)
            self.assertEqual(stop["finish"] - stop["begin"],
                             max(fork_ms(each["place"]) for each in stop["operations"]))
            working += stop["finish"] - stop["wait"] - time
            here, time = stop["position"], stop["finish"]
            moments.update({(each["job"], each["action"]): (stop, each["fork"])
                            for each in stop["operations"]})
        parking = move_ms(here, park or here)
        self.assertAlmostEqual(plan["working"], working + parking, delta=1)
        self.assertAlmostEqual(plan["finish"], time + parking, delta=1)
        self.assertEqual(plan["order"], [job for job, action in moments
                                         if action == "pick" and job in aisle.delivered])
        for job, row in zip(plan["order"], plan["timeline"]):
            (pick, fork), (drop, _) = moments[job, "pick"], moments[job, "drop"]
            late = max(0, drop["finish"] - int(aisle.jobs[job]["due"] or drop["finish"]))
            self.assertEqual(row, {
                "id": job, "from": aisle.delivered[job][0], "to": aisle.delivered[job][1],
                "start": pick["start"], "wait": pick["wait"], "pick": pick["begin"],
                "finish": drop["finish"], "late": late, "fork": fork})
        self.assertEqual(plan["lateness"], sum(row["late"] for row in plan["timeline"]))
        self.assertEqual(plan["relocations"], aisle.relocations)
        self.assertEqual([job["id"] for job in plan["undone"]],
                         [job for job in aisle.jobs if job not in aisle.delivered])
        return aisle


class Plans(StopsTest):
    def test_the_samples(self):
        costs = []
        for rack in (RACK, ONE_FORK):
            plan = self.plan(JOBS, rack=rack)
            self.assertGreater(self.replay(plan, JOBS).relocations, 0)
            self.assertEqual((plan["status"], plan["cost"], plan["lower_bound"]),
                             ("feasible", plan["working"], 0))
            costs.append(plan["cost"])
        self.assertLess(*costs)

    def test_random_lists(self):
        for seed in range(6):
            draw = random.Random(seed)
            full = draw.sample(SLOTS, 170)
            rows = [f"s{i},IN,{draw.choice(list(ZONES))},,," for i in range(8)]
            rows += [f"r{i},{slot},OUT,{draw.choice((0, 0, 90000, 400000))},900000,"
                     + (f"r{i - 1}" if i % 4 == 3 else "") for i, slot in enumerate(full[:12])]
            jobs = HEADER + "\n".join(rows)
            with self.subTest(seed):
                rack = (RACK, ONE_FORK)[seed % 2] + "[crane]\npark = 5000, 900\n"
                plan = self.plan(jobs, "--minimise", "finish", full=full, rack=rack)
                self.replay(plan, jobs, full, park=(5000, 900))
                self.assertEqual(plan["cost"], plan["finish"])
                self.assertLessEqual((plan["lateness"], plan["cost"]),
                                     (plan["nearest_lateness"], plan["nearest_cost"]))

    def test_two_forks_without_a_stock(self):
        jobs = HEADER + "a,IN,L-9-2-1\nb,IN,L-10-2-1\nc,R-12-5-1,OUT\nd,R-13-5-2,OUT,,,c\n"
        plan = self.plan(jobs, full=None)
        self.replay(plan, jobs, ["R-12-5-1", "R-13-5-2"])
        self.assertEqual({row["fork"] for row in plan["timeline"]}, {1, 2})

    def test_whole_jobs_in_a_real_rack(self):
        plan = self.plan(HEADER + "a,L-3-5-2,R-8-2-1\n", full=None, rack=ONE_FORK)
        path = [carriage(place) for place in ("IN", "L-3-5-2", "R-8-2-1")]
        self.assertAlmostEqual(plan["cost"], sum(map(move_ms, path, path[1:])) + 5300, delta=2)
        self.assertEqual((plan["status"], "stops" in plan), ("optimal", False))

    def test_the_crane_sets_off_before_a_release(self):
        jobs = HEADER + "a,R-6-5-1,OUT,50000,51000\n"
        plan = self.plan(jobs, code=1)
        self.replay(plan, jobs)
        self.assertEqual((plan["status"], plan["timeline"][0]["pick"]), ("late", 50000))

    def test_priority_goes_first(self):
        jobs = HEADER + "near,L-1-1-1,OUT\nfar,R-10-3-1,OUT,,,,1\n"
        self.assertEqual(self.plan(jobs, rack=ONE_FORK)["order"], ["far", "near"])

    def test_the_work_that_is_reported_repeats_the_plan(self):
        for work in (1, 5555, 10**9):
            plan = self.plan(JOBS.replace("90000", ""), work=work)
            again = self.plan(JOBS.replace("90000", ""), work=plan["work"])
            self.assertEqual({**plan, "seconds": 0}, {**again, "seconds": 0})

    def test_no_jobs(self):
        plan = self.plan(HEADER)
        self.assertEqual((plan["cost"], plan["stops"], plan["order"]), (0, [], []))

    def test_a_full_zone_stops_nothing_else(self):
        jobs, full = HEADER + "a,IN,SLOW\nb,IN,ANY\nc,L-1-1-1,OUT\n", [*ZONES["SLOW"], "L-1-1-1"]
        plan = self.plan(jobs, full=full, code=1)
        self.replay(plan, jobs, full)
        self.assertEqual((plan["status"], plan["order"], plan["nearest_cost"]),
                         ("incomplete", ["c"], None))
        self.assertEqual([job["standing"] for job in plan["undone"]], ["no_room", "behind"])
        self.assertRegex(self.run_command(*self.arguments(jobs, full), code=1).stderr,
                         "jobs:2: 'a' is not done: SLOW has no slot.*\n.*jobs:3: 'b' .*'a' must")

    def test_jobs_that_the_stock_rules_out(self):
        jobs = HEADER + "a,L-9-1-1,OUT\nb,IN,L-1-1-1\nc,L-2-2-1,OUT\nd,L-2-2-1,OUT\n"
        self.refusal("jobs:2: 'a' .*L-9-1-1 is empty.*\n.*jobs:3: 'b' .*L-1-1-1 is full.*\n"
                     ".*jobs:5: 'd' .*emptied by an earlier job", *self.arguments(jobs))

    def test_text_and_picture(self):
        jobs, plot = HEADER + "<a>&,L-3-2-2,TALL\nb,L-3-2-1,OUT,99000\n", self.folder / "plot.svg"
        plan = self.plan(jobs, "--plot", plot)
        slot = plan["timeline"][plan["order"].index("<a>&")]["to"]
        text = self.run_command(*self.arguments(jobs)).stdout
        self.assertRegex(text, f"drop +<a>& +{slot} .* chosen in TALL")
        self.assertRegex(text, "drop +- .* relocation from L-3-2-1, the load of b")
        self.assertRegex("\n".join(ElementTree.parse(plot).getroot().itertext()),
                         f"<a>&: fork [12] drops at {slot}")


class Files(StopsTest):
    def test_a_zone_needs_a_stock(self):
        for rack in (RACK, ONE_FORK):
            self.refusal("jobs:2: .*'ANY'.*--stock", *self.arguments(JOBS, None, rack))

    def test_a_station_may_be_called_any(self):
        rack = ONE_FORK + "[stations]\nANY = 0, 3000\n"
        for full in (None, ()):
            plan = self.plan(HEADER + "a,IN,any\n", full=full, rack=rack)
            self.assertEqual(plan["timeline"][0]["to"], "ANY")

    def test_stocks_as_people_save_them(self):
        jobs = HEADER + "a,L-3-2-2,OUT\n"
        for full in ("L-3-2-1\nL-3-2-2", "l-3-2, l-3-2-2\n", '"L-3-2-1";tea\r\n"L-3-2-2";1,5\r\n',
                     "Stock of 3 May\n\nSlot\nL-3-2-1\nL-3-2-2\n", "Platz\nL-3-2-1\nL-3-2-2\n",
                     "load\tLocation\n7\tL-3-2-1\n8\tL-3-2-2\n".encode("utf-16"),
                     "L-3-2-1,bin\nL-3-2-2,bin\n"):
            with self.subTest(full):
                self.assertEqual(self.plan(jobs, full=full, work=1)["relocations"], 1)

    def test_bad_stocks(self):
        for full, message in (
                ("X-1-1\nL-1-1", "stock:1: 'X-1-1' is not a slot"),
                ("slot\nIN\n", "stock:2: 'IN' is not a slot"),
                ("load,slot\n7,\n", "stock:2: this row has no slot"),
                ("L-1-1\nL-15-1", "stock:2: .*outside the rack"),
                ("L-1-1\nR-1-1\nL-1-1-1", "stock:3: .*L-1-1-1 is listed twice"),
                ("slot,state\nL-1-1,full\nL-2-1,Empty", "stock:3: .*only the full slots")):
            with self.subTest(message):
                self.refusal(message, *self.arguments(HEADER, full))

    def test_bad_jobs(self):
        for row, message in (("a,ANY,OUT", "'ANY' can only be a job's `to`"),
                             ("a,IN,TAL", "'TAL' is neither a station or zone")):
            self.refusal("jobs:2: " + message, *self.arguments(HEADER + row))

    def test_bad_racks(self):
        many_zones = "".join(f"Z{i} = 1, 1\n" for i in range(63))
        for old, new, message in (
                (", 3450", "", "rack:23: .*each of the 6 levels.* has 5"),
                ("2550", "255", "rack:23: .*level 3 is at 2100 mm and level 4 at 255 mm"),
                ("forks = 2", "forks = 3", "rack:31: .*from 1 to 2"),
                ("fork_pitch = 700", "fork_pitch = -999000", "limit of 1000000 mm"),
                ("IN, OUT", "IN, DOCK", r"rack:33: \[stations\] has no 'DOCK'"),
                ("9-14", "9-15", "rack:37: .*outside the rack of 14 columns"),
                ("9-14", "14-9", "rack:37: .*not a zone"), (", 3-6", "", "not a zone"),
                ("SLOW", "out", "'out' names a station"), ("SLOW", "L-99-1", "names a slot"),
                ("SLOW", "Any", "names the whole rack"), ("SLOW", "TALL", "rack:37: .*twice"),
                ("SLOW", many_zones + "SLOW", "over 64 zones")):
            with self.subTest(message):
                self.refusal(message, *self.arguments(HEADER, rack=RACK.replace(old, new)))

    def test_the_stock_file_is_not_overwritten(self):
        self.refusal("stock", *self.arguments(JOBS), "--plot", self.folder / "stock")
        self.assertEqual((self.folder / "stock").read_text().split(), FULL)
