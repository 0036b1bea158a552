"""The simulate command, against formulas and shifts worked out by hand."""
import random
from xml.etree import ElementTree

from harness import DEMO, CommandTest

DEEP_RACK = (DEMO / "rack.ini").read_text()
RACK = DEEP_RACK.replace("depth = 2", "depth = 1")
POLICIES = ("planner", "nearest", "first_come")
HEADER = "id,from,to,arrival,release,due,priority,after\n"
RAMP = 0.01  # seconds that a move of the cranes below loses to acceleration


def plain_rack(slots, pitch, fork, more=""):
    """So many columns and levels, served at 1 m/s from a station in the corner of their face."""
    drives = "speed = 1000\nacceleration = 100000\n"
    return (f"[travel]\n{drives}[hoist]\n{drives}[handling]\nfork = {fork}\n"
            f"[rack]\ncolumns = {slots}\nlevels = {slots}\npitch = {pitch[0]}, {pitch[1]}\n"
            f"first_slot = {pitch[0] // 2}, {pitch[1] // 2}\n"
            f"[stations]\nIO = 0, 0\n[crane]\nposition = IO\n{more}")


class SimulateTest(CommandTest):
    def arguments(self, *options, rack=RACK):
        return ("simulate", "--rack", self.file(rack, "rack"), "--memory", "64K", *options)

    def simulate(self, *options, rack=RACK):
        return self.result(*self.arguments(*options, rack=rack))


class Formulas(SimulateTest):
    """Bozer and White's cycle times, for a face that takes T to cross and bT to climb."""
    T = 6
    SHAPES = (1, 0.4)
    QUICK = ("--capacity", 2, "--work-rate", 0)

    def face(self, b):
        return plain_rack(200, (30, round(30 * b)), 0)

    def test_single_cycles(self):
        for b, mix in zip(self.SHAPES, ("1,0", "0,1")):
            done = self.simulate("--mix", mix, "--hours", 20, *self.QUICK, rack=self.face(b))
            cycle = 3600 / done["first_come"]["an_hour"] - 2 * RAMP
            self.assertAlmostEqual(cycle / (self.T * (1 + b**2 / 3)), 1, delta=0.015)
            self.assertEqual(done["first_come"]["dual_percent"], 0)

    def test_dual_cycles(self):
        """Each column and level is drawn equally often, which leaves less to chance."""
        draw = random.Random(1)
        numbers = [draw.sample([*range(1, 201)] * 12, 2400) for _ in range(4)]
        jobs = self.file("id,from,to\n" + "".join(
            "s{0},IO,L-{1}-{2}\nr{0},R-{3}-{4},IO\n".format(i, *row)
            for i, row in enumerate(zip(*numbers))))
        for b in self.SHAPES:
            done = self.simulate(jobs, *self.QUICK, rack=self.face(b))["first_come"]
            cycle = 2 * 3600 / done["an_hour"] - 3 * RAMP
            self.assertAlmostEqual(cycle / (self.T * (4 / 3 + b**2 / 2 - b**3 / 30)), 1, delta=0.01)
            self.assertEqual(done["dual_percent"], 100)

    def test_a_queue_with_random_arrivals(self):
        """Each job takes 1 s, so at a load of 0.6 the mean wait is 0.6 / (2 (1 - 0.6)) s."""
        done = self.simulate("--mix", "1,0", "--rate", 2160, "--hours", 8, "--work-rate", 0,
                             rack=plain_rack(1, (0, 0), 500))["first_come"]
        self.assertAlmostEqual(done["an_hour"], 2160, delta=50)
        self.assertAlmostEqual(done["busy_percent"], 60, delta=1.5)
        self.assertAlmostEqual(done["mean_s"], 1.75, delta=0.08)


class AgainstNearestPick(SimulateTest):
    """The planner's gains, with room for another tuning. The orders are seeded."""

    def ratios(self, *options, rack=RACK):
        shift = self.simulate("--hours", 24, "--work-rate", 100, *options, rack=rack)
        return {key: shift["planner"][key] / figure
                for key, figure in shift["nearest"].items() if figure}

    def test_a_full_list_loses_no_throughput(self):
        ratios = self.ratios()
        self.assertGreater(ratios["an_hour"], 0.995)
        self.assertLess(ratios["worst_s"], 0.7)

    def test_spare_time_goes_to_due_times(self):
        ratios = self.ratios("--rate", "85%", "--due", "200-900")
        self.assertLess(ratios["lateness_s"], 0.2)
        self.assertLess(ratios["mean_s"], 1.2)

    def test_due_times_that_cannot_be_met_cost_little_throughput(self):
        self.assertGreater(self.ratios("--rate", "130%", "--due", 300)["an_hour"], 0.985)


class ListTest(SimulateTest):
    """Column c of this rack is 10 c - 5 seconds from the station, and the fork takes 1 s."""

    def shift(self, rows, *options, more=""):
        return self.simulate(self.file(HEADER + rows, "jobs"), *options,
                             rack=plain_rack(9, (10000, 0), 1000, more))

    def assert_figures(self, figures, **expected):
        for key, value in expected.items():
            self.assertAlmostEqual(figures[key], value, delta=0.1, msg=key)


class JobLists(ListTest):
    def test_the_two_rules(self):
        done = self.shift("far,L-5-1,IO\nnear,L-1-1,IO,,,50000\n")
        self.assert_figures(done["first_come"], mean_s=98, worst_s=104, lateness_s=54,
                            late_percent=100)
        self.assert_figures(done["nearest"], mean_s=58, worst_s=104, lateness_s=0, late_percent=0)

    def test_priority_and_after_bind_every_policy(self):
        for rows in ("near,L-1-1,IO\nfar,L-5-1,IO,,,,1\n", "near,L-1-1,IO,,,,,far\nfar,L-5-1,IO\n"):
            done = self.shift(rows)
            for policy in POLICIES:
                self.assert_figures(done[policy], mean_s=98, delivered=2)

    def test_arrival_release_and_parking(self):
        rows = "in,IO,L-3-1,1797876000000\nout,L-2-1,IO,1797876010000,1797876100000\n"
        for policy in POLICIES:
            self.assert_figures(self.shift(rows)[policy], length_s=127, mean_s=27, dual_percent=0)
            self.assert_figures(self.shift(rows, more="park = IO")[policy], length_s=132,
                                busy_percent=100 * (27 + 25 + 32) / 132)

    def test_without_an_arrival_a_job_comes_at_its_release(self):
        done = self.shift("late,L-1-1,IO,,500000\nearly,L-1-1,L-2-1\n", "--capacity", 1)
        self.assert_figures(done["planner"], length_s=517, worst_s=17)

    def test_an_order_waits_for_one_that_arrives_later(self):
        done = self.shift("b,L-1-1,IO,0,,,,a\na,L-2-1,IO,100000\n")
        self.assert_figures(done["nearest"], worst_s=144, length_s=44)

    def test_unfinished_jobs_count_as_far_as_they_have_got(self):
        rows = "a,L-5-1,IO\nb,L-5-1,IO,,,2000\nc,L-5-1,IO,,,900000\nd,L-5-1,IO,900000\n"
        done = self.shift(rows, "--hours", 0.02, "--capacity", 1)
        self.assert_figures(done["planner"], delivered=1, unfinished=2, length_s=92, lateness_s=90)

    def test_bad_lists(self):
        for rows, message, *options in (
                ("", "no job"), ("a,IN,OUT,8:30\n", "jobs:2: `arrival` must be"),
                ("a,IN,OUT,,,,,b\nb,IN,OUT\n", "jobs:2: .*cycle: '[ab]' before '[ab]' before"),
                ("a,IN,OUT,,,,,b\nb,L-1-1,OUT\n", "'a' after 'b'; raise", "--capacity", 1),
                ("a,IN,OUT\n", "--rate describes random orders", "--rate", 50)):
            with self.subTest(message):
                self.refusal(message, *self.arguments(self.file(HEADER + rows, "jobs"), *options))

    def test_crane_ignores_the_arrivals(self):
        done = self.run_command("crane", self.file(HEADER + "a,IN,OUT,noon\n"), "--rack",
                                DEMO / "rack.ini", "--work", 1000)
        self.assertIn("'arrival' is ignored", done.stderr)


class ListsWithStock(ListTest):
    DEEP = "[rack]\ndepth = 2\n"
    TWO_FORKS = "forks = 2\nfork_pitch = 10000\ntwin_stations = IO\n"

    def stock(self, *slots):
        return "--stock", self.file("slot\n" + "".join(f"{slot}\n" for slot in slots), "stock")

    def test_uneven_levels_and_the_rear(self):
        more = ("[handling]\nfork_rear = 3000\n" + self.DEEP
                + "level_y = 0, 20000, 21000, 22000, 23000, 24000, 25000, 26000, 27000\n")
        for policy in POLICIES:
            self.assert_figures(self.shift("a,L-1-2-2,IO\n", more=more)[policy], length_s=44)

    def test_two_forks_share_stops_without_a_stock(self):
        done = self.shift("a,IO,L-3-1\nb,IO,L-4-1\n", more=self.TWO_FORKS)
        for rule in ("nearest", "first_come"):
            self.assert_figures(done[rule], length_s=27, shared_percent=100)
        self.assertIsNone(done["fill_percent"])

    def test_a_rule_fills_both_forks_before_it_unloads(self):
        done = self.shift("a,L-3-1,IO\nb,L-6-1,IO\n", more=self.TWO_FORKS)
        self.assert_figures(done["nearest"], length_s=15 + 1 + 40 + 1 + 55 + 1, shared_percent=50)

    def test_a_rule_takes_the_nearest_open_slot_of_the_zone(self):
        for to, seconds in (("ANY", 7), ("FAR", 67)):
            done = self.shift(f"a,IO,{to}\n", more="[zones]\nFAR = 7-9, 1-9\n")
            self.assert_figures(done["nearest"], length_s=seconds)

    def test_a_rule_does_not_bury_a_wanted_load(self):
        """The only free slots of column 1 are in front of a load."""
        full = [f"{side}-1-{level}-{depth}" for side in "LR" for level in range(1, 10)
                for depth in "12"]
        for wanted, seconds in (("L-1-1-2", 17), ("R-1-1-2", 7)):
            done = self.shift(f"in,IO,ANY\nout,{wanted},IO,0,900000\n", "--hours", 0.1,
                              *self.stock(*full[1:]), more=self.DEEP)
            self.assert_figures(done["nearest"], mean_s=seconds, delivered=1)

    def test_an_order_finds_a_load_that_was_relocated(self):
        done = self.shift("rear,L-2-1-2,IO\nfront,L-2-1-1,IO,500000\n",
                          *self.stock("L-2-1-1", "L-2-1-2"), more=self.DEEP)
        for policy in POLICIES:
            self.assert_figures(done[policy], relocations=1, delivered=2)
        self.assert_figures(done["nearest"], worst_s=15 + 3 + 15 + 1)

    def test_a_slot_that_a_policy_has_filled_is_replaced(self):
        rows = "".join(f"any{i},IO,ANY\n" for i in range(18)) + "named,IO,L-1-1,900000\n"
        done = self.shift(rows)["nearest"]
        self.assert_figures(done, delivered=19, length_s=900 + 5 + 1 + 15 + 1)

    def test_a_filling_leaves_the_list_its_slots(self):
        done = self.shift("out,L-9-9-2,IO\nin,IO,L-1-1-2\n", "--fill", 100, more=self.DEEP)
        self.assertAlmostEqual(done["fill_percent"], 100 * 322 / 324, delta=0.01)
        self.assert_figures(done["nearest"], delivered=2, relocations=1)

    def test_a_full_rack_ends_the_shift(self):
        done = self.shift("a,IO,ANY\nb,L-1-1,IO\nc,IO,ANY\n", "--fill", 100)
        for policy in POLICIES:
            self.assert_figures(done[policy], delivered=2, unfinished=1, jammed=True)

    def test_a_deep_rack_without_a_stock_is_noted(self):
        jobs = self.file(HEADER + "a,L-1-1-2,OUT\n")
        done = self.run_command(*self.arguments(jobs, rack=DEEP_RACK))
        self.assertIn("no relocations", done.stderr)

    def test_a_list_must_fit_the_stock(self):
        for rows, message in (("a,L-2-1,OUT\n", "jobs:2: the slot L-2-1 is empty"),
                              ("a,L-1-1,OUT\nb,L-1-1,OUT\n", "jobs:3: the slot L-1-1 is empty"),
                              ("a,IN,L-1-1\n", "jobs:2: the slot L-1-1 is full")):
            self.refusal(message, *self.arguments(self.file(HEADER + rows, "jobs"),
                                                  *self.stock("L-1-1")))


class RandomOrdersWithStock(SimulateTest):
    QUICK = ("--hours", 3, "--work-rate", 20)
    SMALL = DEEP_RACK.replace("columns = 42", "columns = 3").replace("levels = 12", "levels = 2")

    def test_a_deep_rack_has_relocations_unasked(self):
        deep = self.simulate(*self.QUICK, rack=DEEP_RACK)
        shallow = self.simulate(*self.QUICK)
        self.assertEqual((round(deep["fill_percent"]), deep["to"]), (80, []))
        self.assertIsNone(shallow["fill_percent"])
        for policy in POLICIES:
            self.assertGreater(deep[policy]["relocations"], deep[policy]["delivered"] / 10)
            self.assertLess(deep[policy]["an_hour"], shallow[policy]["an_hour"])

    def test_a_second_fork_pays(self):
        forks = "forks = 2\nfork_pitch = 1300\ntwin_stations = IN, OUT\n"
        one, two = (self.simulate("--fill", 85, *self.QUICK, rack=DEEP_RACK + more)
                    for more in ("", forks))
        for policy in POLICIES:
            self.assertGreater(two[policy]["an_hour"], 1.15 * one[policy]["an_hour"])
            self.assertEqual(one[policy]["shared_percent"], 0)
            self.assertGreater(two[policy]["shared_percent"], 25)

    def test_stores_keep_to_their_zones(self):
        rack = RACK + "[zones]\nNEAR = 1-6, 1-3\n<Far> = 37-42, 1-3\n"
        near, far = (self.simulate("--to", zone, "--fill", 50, *self.QUICK, rack=rack)
                     for zone in ("near", "<Far>"))
        self.assertEqual((near["to"], far["to"]), (["NEAR"], ["<Far>"]))
        self.assertAlmostEqual(far["fill_percent"], 100 * 18 / 1008, delta=0.01)
        for policy in POLICIES:
            self.assertGreater(near[policy]["an_hour"], 1.4 * far[policy]["an_hour"])

    def test_an_uneven_mix_ends_at_a_full_or_empty_rack(self):
        for mix, state, delivered in (("1,0", "full", 10), ("0,1", "empty", 12)):
            arguments = self.arguments("--fill", 50, "--mix", mix, *self.QUICK, rack=self.SMALL)
            self.assertIn(f"left the rack {state}", self.run_command(*arguments).stderr)
            done = self.result(*arguments)
            self.assertEqual([done[policy]["delivered"] for policy in POLICIES], [delivered] * 3)

    def test_retrievals_ask_for_the_listed_stock(self):
        stock = self.file("L-1-1-1\nL-1-1-2\nR-3-2-2\n", "stock")
        done = self.simulate("--stock", stock, "--mix", "0,1", *self.QUICK, rack=self.SMALL)
        self.assertEqual(done["fill_percent"], 12.5)
        self.assertEqual([done[policy]["delivered"] for policy in POLICIES], [3] * 3)

    def test_a_crowded_rack_keeps_going(self):
        for forks in ("", "forks = 2\nfork_pitch = 1300\n"):
            done = self.simulate("--fill", 90, *self.QUICK, rack=self.SMALL + forks)
            for policy in POLICIES:
                self.assertGreater(done[policy]["delivered"], 50)
                self.assertFalse(done[policy]["jammed"])

    def test_a_move_goes_to_another_slot(self):
        """To the nearest open slot it would take about 10 s."""
        done = self.simulate("--fill", 50, "--mix", "0,0,1", *self.QUICK, rack=DEEP_RACK)
        for policy in POLICIES:
            self.assertTrue(60 < done[policy]["an_hour"] < 180)

    def test_the_table_and_the_picture(self):
        plot = self.folder / "plot.svg"
        table = self.run_command(*self.arguments("--fill", 50, "--hours", 1, "--work-rate", 0,
                                                 "--plot", plot, rack=self.SMALL)).stdout
        self.assertIn("50% of the 24 slots are full at the start", table)
        self.assertRegex(table, r"\nrelocations( +\d+){3}\n")
        self.assertNotIn("sharing a stop", table)
        self.assertIn("relocations", ElementTree.parse(plot).getroot().itertext())

    def test_usage(self):
        self.refusal("--fill needs", *self.arguments("--fill", 101))
        self.refusal("no zone 'COLD'", *self.arguments("--to", "ANY,COLD"))
        self.refusal("give one", *self.arguments("--fill", 5, "--stock", self.file("L-1-1\n")))
        self.refusal("180000 slots, and .* at most 100000",
                     *self.arguments("--fill", 5, rack=plain_rack(300, (9, 9), 9)))


class RandomOrders(SimulateTest):
    def test_the_bare_command(self):
        table = self.run_command(*self.arguments("--hours", 1)).stdout
        self.assertRegex(table, r"always full(.*\n)+ +planner +nearest pick +first come\n"
                                r"jobs an hour( +\d+\.\d){3}\n")

    def test_every_policy_gets_the_same_orders(self):
        options = ("--rate", "90%", "--due", "200-600", "--mix", "9,9,2", "--hours", 2)
        done = self.simulate(*options)
        arrived = [done[policy]["delivered"] + done[policy]["unfinished"] for policy in POLICIES]
        self.assertLessEqual(max(arrived) - min(arrived), 3)  # the last stop may overrun
        self.assertLess(done["planner"]["lateness_s"], done["first_come"]["lateness_s"])
        self.assertEqual(self.simulate(*options), done)
        self.assertNotEqual(self.simulate(*options, "--seed", 1)["nearest"], done["nearest"])

    def test_a_rate_as_a_share(self):
        options = ("--hours", 1, "--work-rate", 0)
        full = self.simulate(*options)
        self.assertIsNone(full["rate"])
        self.assertAlmostEqual(self.simulate("--rate", "50%", *options)["rate"],
                               full["nearest"]["an_hour"] / 2, delta=0.01)

    def test_which_stations_are_inputs(self):
        rack = RACK + "[stations]\nInbound 2 = 0, 6000\n<Pick> = 0, 9000\n"
        for options, inputs, outputs in (
                ((), ["IN", "Inbound 2"], ["OUT", "<Pick>"]),
                (("--outputs", "in, out"), ["Inbound 2", "<Pick>"], ["IN", "OUT"]),
                (("--inputs", "OUT", "--outputs", "OUT"), ["OUT"], ["OUT"])):
            done = self.simulate("--hours", 0.1, *options, rack=rack)
            self.assertEqual((done["inputs"], done["outputs"]), (inputs, outputs))

    def test_crowded_lanes_do_not_stall(self):
        rack = RACK.replace("columns = 42", "columns = 1").replace("levels = 12", "levels = 2")
        done = self.simulate("--mix", "1,1,1", "--hours", 1, "--work-rate", 50, rack=rack)
        self.assertEqual([done[policy]["busy_percent"] for policy in POLICIES], [100] * 3)

    def test_picture(self):
        plot = self.folder / "plot.svg"
        done = self.simulate(self.file((DEMO / "arrivals.csv").read_text(), "<b>&"), "--plot", plot)
        texts = list(ElementTree.parse(plot).getroot().itertext())
        self.assertIn("<b>&", texts)
        self.assertIn(f"{done['nearest']['an_hour']:.1f}", texts)
        self.simulate("--rate", 0.1, "--hours", 0.001, "--plot", plot)
        self.assertNotIn("nan", plot.read_text())

    def test_usage(self):
        self.refusal("simulate needs --rack", "simulate")
        for option, value in (("--rate", 0), ("--rate", 10001), ("--rate", "1,200"),
                              ("--mix", "0,0"), ("--mix", 50), ("--mix", "1,1,1,1"),
                              ("--due", "9-8"), ("--due", 0), ("--hours", 1001)):
            self.refusal(f"{option} needs .*, not '{value}'", *self.arguments(option, value))
        self.refusal("no station 'DOCK'", *self.arguments("--inputs", "IN,DOCK"))
        self.refusal("is an input", *self.arguments("--plot", self.folder / "rack"))
        bare = plain_rack(2, (9, 9), 9).replace("IO = 0, 0", "").replace("IO", "0, 0")
        self.refusal("only moves", *self.arguments(rack=bare))
