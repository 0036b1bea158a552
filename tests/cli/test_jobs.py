"""`seqbeam jobs`: its results, its reasons, and what it writes."""
import csv
import itertools
import json
import math
import random
import re
import subprocess
from xml.etree import ElementTree

from harness import CC, DEMO, SAMPLES, SEQBEAM
from machine import INKS, ORDERS, MachineTest, table_text

BAKERY = (DEMO / "bakes.csv", "--changeovers", DEMO / "oven-minutes.csv")
ODD_IDS = ["=1+1", "+49", "-x", "@home", "'=kept", 'a "b", c', "<i>&\\", "crème 🍮", "x;y"]
INF = math.inf


def list_text(rows):
    return "".join(",".join('"' + str(cell).replace('"', '""') + '"' for cell in row) + "\n"
                   for row in rows)


class Sample:
    """A small random list, and what trying every order makes of it."""

    def __init__(self, seed):
        dice = random.Random(seed)
        products = ["p", "q", "r", "s"][:dice.randint(2, 4)]
        self.state = dice.choice([None, "idle"])
        rows = products + ([self.state] if self.state else [])
        forbidden = dice.choice([0, 0.2, 0.5])
        self.times = {a: {b: INF if dice.random() < forbidden else dice.choice([0, 1, 2, 30])
                          for b in products} for a in rows}
        self.costs = {a: {b: dice.randint(0, 40) / 4 for b in products} for a in rows}
        self.aim = dice.choice(["changeover", "finish"])
        self.jobs = {}
        for index in range(dice.randint(1, 5)):
            earlier = list(self.jobs) or [""]
            self.jobs[f"j{index}"] = {
                "product": dice.choice(products), "duration": dice.randint(0, 12) / 2,
                "release": dice.choice([0, 0, 9]), "due": dice.choice(["", "", -2, 0, 8, 25]),
                "weight": dice.choice([0, 0.25, 1, 3]), "after": dice.choice(earlier + [""] * 6),
                "directly_after": earlier[-1] if dice.random() < 0.15 else ""}
        self.plans = [plan for plan in map(self.run, itertools.permutations(self.jobs)) if plan]

    def run(self, order):
        state, clock, cost, lateness, ends = self.state, 0, 0, 0, {}
        for before, name in zip(("", *order), order):
            job = self.jobs[name]
            if job["after"] not in ("", *ends) or job["directly_after"] not in ("", before):
                return None
            if state:
                clock += self.times[state][job["product"]]
                cost += self.costs[state][job["product"]]
            ends[name] = clock = max(clock, job["release"]) + job["duration"]
            lateness += job["weight"] * max(0, clock - job["due"]) if job["due"] != "" else 0
            state = job["product"]
        return clock != INF and {"lateness": lateness, "cost": cost, "finish": clock, "ends": ends}

    def text(self):
        return list_text([["id", *self.jobs["j0"]]] +
                         [[name, *job.values()] for name, job in self.jobs.items()])


class Results(MachineTest):
    def test_the_sample(self):
        plan = self.result("jobs", *BAKERY, "--work", 300000)
        self.assertEqual([plan[key] for key in ("status", "from", "lateness", "proved_best")],
                         ["optimal", "cold", 0, True])
        shown = self.run_command("jobs", *BAKERY, "--work", 300000).stdout
        manual = (DEMO.parents[1] / "docs" / "jobs.md").read_text(encoding="utf-8")
        self.assertIn(shown[shown.index("status"):shown.index("search")], manual)

    def test_the_timeline(self):
        plan = self.plan("id,product,duration,release,due,weight\n"
                         "a,cyan,1.5,,0,0.5\nb,black,2,20,21.25,\n", "--from", "black", code=1)
        self.assertEqual(plan["timeline"], [
            {"id": "a", "product": "cyan", "changeover": 12, "cost": 12, "wait": 0, "start": 12,
             "end": 13.5, "due": 0, "late": 13.5, "weight": 0.5, "lateness": 6.75},
            {"id": "b", "product": "black", "changeover": 3, "cost": 3, "wait": 3.5, "start": 20,
             "end": 22, "due": 21.25, "late": 0.75, "weight": 1, "lateness": 0.75}])
        self.assertEqual([plan[key] for key in ("status", "lateness", "cost", "finish")],
                         ["late", 7.5, 15, 22])

    def test_the_cost_stays_that_of_the_changeovers(self):
        jobs = "id,duration,release\ncyan,1,50\nblack,30,\n"
        keys = ("order", "cost", "finish", "lower_bound", "finish_lower_bound")
        plan = self.plan(jobs)
        self.assertEqual([plan[key] for key in keys], [["cyan", "black"], 3, 84, 3, None])
        plan = self.plan(jobs, "--minimise", "finish")
        self.assertEqual([plan[key] for key in keys], [["black", "cyan"], 12, 51, None, 51])

    def test_savings(self):
        jobs = "id,duration,due\nblack,1,\nyellow,1,99\ncyan,1,50\n"
        plan = self.plan(jobs)
        self.assertEqual([plan[key] for key in ("cost", "listed_cost", "earliest_due_cost")],
                         [5, 22, 13])
        self.assertIn("cost 17 (77.3%) against the listed order\n"
                      "saving       cost 8 (61.5%) against earliest due",
                      self.run_jobs(jobs).stdout)

    def test_a_simple_order_that_breaks_a_rule_has_no_price(self):
        for jobs, table, options, words in (
                ("id,after\ncyan,black\nblack,\n", INKS, (), "'black' must come before 'cyan'"),
                ("id,directly_after\ncyan,\nblack,\nyellow,cyan\n", INKS, (),
                 "'yellow' must come directly after 'cyan'"),
                ("id\nblack\ncyan\n", INKS.replace("12", "inf"), (), "from 'black' to 'cyan'"),
                ("id\ncyan\nyellow\n", INKS.replace("12", "inf"), ("--from", "black"),
                 "first changeover is forbidden")):
            self.assertIsNone(self.plan(jobs, *options, table=table)["listed_cost"])
            self.assertRegex(self.run_jobs(jobs, *options, table=table).stdout,
                             "not given against the listed order.*" + words)

    def test_all_that_is_said_agrees_with_trying_every_order(self):
        for seed in range(120):
            with self.subTest(seed=seed):
                self.check_sample(Sample(seed))

    def check_sample(self, sample):
        aim = "finish" if sample.aim == "finish" else "cost"
        best = min(((plan["lateness"], plan[aim]) for plan in sample.plans), default=None)
        done = subprocess.run(
            [SEQBEAM, *self.arguments(sample.text(), table_text(sample.times)), "--json", "--costs",
             self.file(table_text(sample.costs), "costs.csv"), "--minimise", sample.aim],
            capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0 if best and best[0] == 0 else 1, done.stderr)
        found = json.loads(done.stdout)
        if best is None:
            self.assertEqual((found["status"], found["cost"]), ("infeasible", None))
            self.assertIn("there is no order: ", done.stderr)
            return
        self.assertEqual((found["lateness"], found[aim]), best)
        self.assertEqual({row["id"]: row["end"] for row in found["timeline"]},
                         sample.run(found["order"])["ends"])
        self.assertLessEqual(found["finish_lower_bound" if aim == "finish" else "lower_bound"],
                             min(plan[aim] for plan in sample.plans if plan["lateness"] == best[0]))
        for name, end in re.findall(r"'(\w+)' is late .* before ([\d.]+)", done.stderr):
            self.assertLessEqual(float(end), min(plan["ends"][name] for plan in sample.plans))

    def test_usage(self):
        jobs, _, table = BAKERY
        for message, *arguments in (
                ("jobs needs --changeovers", "jobs", jobs),
                ("--from needs --changeovers", "size", jobs, "--from", "cold"),
                ("--start does not go with --changeovers", "export", *BAKERY, "--start", "B1"),
                ("does not take --bound", "jobs", *BAKERY, "--bound", "io"),
                ("does not take --costs", "solve", table, "--costs", table),
                ("changeover or finish", "jobs", *BAKERY, "--minimise", "working"),
                ("for flow shops", "jobs", *BAKERY, "--method", "neh"),
                (r"at least --memory \d+", "jobs", *BAKERY, "--memory", "100"),
                ("both name", "jobs", *BAKERY, "--output", self.folder / "a", "--plot",
                 self.folder / "a")):
            self.refusal(message, *arguments)
        self.refusal("is an input", *self.arguments(ORDERS), "--output", self.folder / "times.csv")

    def test_the_time_may_end_while_reading(self):
        with subprocess.Popen([SEQBEAM, "jobs", "-", *BAKERY[1:], "--time", "0.01", "--json"],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as process:
            plan = json.load(process.stdout)
        self.assertEqual([plan[key] for key in ("status", "lateness", "cost", "finish", "order")],
                         ["unknown", None, None, None, []])


class Reasons(MachineTest):
    def test_a_cycle_is_named(self):
        for command in ("jobs", "size", "export"):
            for jobs, names in (("id,after\ncyan,black\nyellow,\nblack,cyan\n", ("cyan", "black")),
                                ("id,directly_after\ncyan,cyan\n", ("cyan",)),
                                ("id,after,directly_after\ncyan,,\nyellow,cyan,\n"
                                 "black,yellow,cyan\n",
                                 ("'black' directly after 'cyan'", "'yellow' after 'cyan'",
                                  "'black' after 'yellow'"))):
                done = self.run_command(command, *self.arguments(jobs)[1:4], code=2)
                for word in ("cycle", *names):
                    self.assertIn(word, done.stderr)

    def test_a_cycle_is_refused_although_there_is_no_order_anyway(self):
        self.refusal("cycle", *self.arguments("id,after\na,b\nb,a\n", ",a,b\na,,inf\nb,inf,\n"))

    def test_forbidden_changeovers(self):
        one_way = ",a,b,c\na,,1,1\nb,inf,,1\nc,inf,inf,inf\n"
        for jobs, table, options, words in (
                ("id\na\nc\n", one_way, ("--from", "b"), r"reaches 'a' \(a\) from 'b'"),
                ("id\na\nc\n", ",a,b,c\nidle,1,1,inf\na,,1,inf\nb,1,,1\nc,1,1,\n", (),
                 "reaches 'c'"),
                ("id,product\nx,c\ny,c\n", one_way, (), "'c' may not follow itself, and has 2"),
                ("id,product\nx,c\ny,c\nz,a\n", one_way, (), "no allowed changeovers lead back"),
                ("id,directly_after\na,b\nb,\n", one_way, (), "'a' .* directly after 'b'"),
                ("id,after\na,c\nc,\n", one_way, (), "'a' .* must go after 'c'"),
                ("id\na\nb\nc\n", one_way.replace(",,1\n", ",,inf\n"), (), "from 'b' .* to 'c'"),
                ("id\na\nb\nc\n", ",a,b,c\nidle,1,inf,inf\na,,1,1\nb,1,,inf\nc,1,inf,\n", (),
                 "needs a forbidden changeover")):
            plan = self.folder / "plan.csv"
            done = self.run_jobs(jobs, *options, "--output", plan, table=table, code=1)
            self.assertIn("infeasible", done.stdout)
            self.assertRegex(done.stderr, words)
            self.assertFalse(plan.exists())

    def test_a_job_that_cannot_be_on_time(self):
        table = ",a,b\nidle,50,1\na,,1\nb,1,\n"
        for jobs, words in (
                ("a,5,,54\n", "csv:2: 'a' is late even if it goes first: .* 54, .* before 55\n"),
                ("a,5,70,60\n", "before 75, given its release"),
                ("a,5,,8\nb,2,,\n", "'a' is late wherever it goes: .* before 9\n")):
            done = self.run_jobs("id,duration,release,due\n" + jobs, table=table, code=1)
            self.assertRegex(done.stderr, words)

    def test_a_job_that_a_shortcut_can_save_is_not_blamed(self):
        done = self.run_jobs("id,product,duration,due\nx,a,5,9\ny,b,2,20\nz,b,15,16\n",
                             table=",a,b\nidle,50,1\na,,1\nb,1,\n", code=1)
        self.assertNotIn("is late", done.stderr)
        self.assertIn("no order has less lateness", done.stderr)

    def test_too_small_a_budget(self):
        jobs = "id,product\n" + "".join(f"{i},cyan\n" for i in range(500))
        done = self.run_jobs(jobs, "--work", 1, code=1)
        self.assertIn("unknown", done.stdout)
        self.assertIn("try more --time or --work", done.stderr)


class Outputs(MachineTest):
    odd_list = list_text([("id", "product", "due")] + [(name, "cyan", -1) for name in ODD_IDS])

    def test_no_cell_is_a_formula(self):
        sheet = self.folder / "plan.csv"
        plan = self.plan(self.odd_list.replace("cyan", "=cyan"), "--output", sheet, code=1,
                         table=INKS.replace("cyan", "=cyan"))
        self.assertCountEqual(plan["order"], ODD_IDS)
        with open(sheet, encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["id"] for row in rows],
                         ["'" * (name[0] in "=+-@'") + name for name in plan["order"]])
        self.assertEqual({(row["product"], row["due"]) for row in rows}, {("'=cyan", "-1")})

    def test_the_sheet_follows_the_list_s_notation(self):
        self.assertIn("id;product;changeover;cost;wait;start;end;due;late;weight;lateness\n"
                      "1;cyan;cyan;0;0;0;0;2,5;;0;;0\n",
                      self.run_jobs("id;duration\ncyan;2,5\n", "--output", "-").stdout)

    def test_an_earlier_plan_is_read_back(self):
        sheet = self.folder / "plan.csv"
        plan = self.plan(self.odd_list, "--output", sheet, code=1)
        changed = self.odd_list.replace('"+49"', "new") + "newer,black,\n"
        for earlier in (sheet.read_bytes(), json.dumps(plan, indent=1, sort_keys=True),
                        json.dumps(plan["order"]), "\n".join(plan["order"])):
            done = self.run_jobs(changed, "--initial", self.file(earlier, "earlier"), code=1)
            self.assertIn("kept 8, dropped 1, added 2", done.stderr)
        self.run_jobs(changed, "--initial", sheet, "--output", sheet, code=1)
        self.assertIn("newer", sheet.read_text(encoding="utf-8"))

    def test_an_earlier_plan_may_break_rules(self):
        for earlier in ("c,gone,b,a", "c gone b a", "id\nc\ngone\nb\na\nc\n"):
            plan = self.plan("id,product,after\na,cyan,\nb,black,a\nc,yellow,b\n",
                             "--initial", self.file(earlier, "earlier"))
            self.assertEqual([plan[key] for key in ("order", "dropped", "added")],
                             [["a", "b", "c"], 1, 0])

    def test_the_search_begins_from_the_earlier_plan(self):
        """All orders are equal here, so nothing replaces the first."""
        jobs = "id,product,release\n" + "".join(f"{name},cyan,1\n" for name in "abcde")
        plan = self.plan(jobs, "--initial", self.file("d\nb\ne\na\nc\n", "earlier"))
        self.assertEqual(plan["order"], list("dbeac"))

    def test_a_damaged_plan_is_refused(self):
        for earlier, message in (('{"cost": 3}', 'no array "order"'),
                                 ('{"order":\n["a", "b', "earlier:2: a string opens"),
                                 ('{"order": [1, 2]}', "a string or the end"),
                                 ('["\\x"]', "faulty escape"), ("a\n" * 100001, "limit of 100000")):
            self.refusal(message, *self.arguments(ORDERS), "--initial",
                         self.file(earlier, "earlier"))

    def test_pictures(self):
        plot = self.folder / "plot.svg"
        long_list = "id,product,duration,due\n" + "".join(f"{i},cyan,1,{i}\n" for i in range(90))
        for jobs, code, words in ((self.odd_list, 1, "<i>&\\"), ("id\ncyan\n", 0, "1 job, from no"),
                                  (long_list, 1, "89, cyan, changeover")):
            self.run_jobs(jobs, "--plot", plot, "--work", 20000, code=code)
            self.assertIn(words, "".join(ElementTree.parse(plot).getroot().itertext()))
            self.assertNotRegex(plot.read_text(encoding="utf-8"), r"\bnan\b|\binf\b")

    def test_export_compiles_to_the_same_list(self):
        files = (*BAKERY, "--costs", DEMO / "oven-energy.csv", "--minimise", "finish")
        self.run_command("export", *files, "--name", "oven", "--output", self.folder / "oven.c")
        program = self.file("""
            #include "oven.c"
            #include <stdio.h>
            int main(void) {
                printf("%s %s ", oven_names[7], oven_product_names[oven.jobs[7].product]);
                printf("%d %d %d ", oven.jobs[7].release, oven.jobs[7].weight, oven.times.first[1]);
                printf("%d %d ", oven.costs.between[5], OVEN_COST_DECIMALS);
                printf("%d %d ", oven.precedences[0].before, oven.couplings[0].after);
                return printf("%d", oven.objective == SQB_EARLIEST_FINISH) < 0;
            }""", "main.c")
        subprocess.run([CC, "-std=c11", "-Wall", "-Wextra", "-Werror", program, "-o", "main",
                        "-I", SAMPLES.parents[2] / "include"], cwd=self.folder, check=True)
        self.assertEqual(subprocess.check_output(self.folder / "main", text=True),
                         "B8 brioche 290 0 30 55 1 1 3 1")

    def test_size_names_the_least_memory(self):
        size = self.result("size", *BAKERY)
        self.assertEqual((size["nodes"], size["data"]), (8, 8 * 20 + 30 * 4 + 2 * 4))
        self.refusal(f"at least --memory {size['minimum']}$", "jobs", *BAKERY, "--memory", 64)
