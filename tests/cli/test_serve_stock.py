"""The serve command with a stock and two forks. No test depends on the planner's preferences."""
import csv
import json
import subprocess
from contextlib import contextmanager

from harness import DEMO, SAMPLES, SEQBEAM
from miniload import ONE_FORK, RACK, ZONES, Aisle
from test_serve import ServeTest

JOBS = list(csv.DictReader((DEMO / "totes.csv").read_text().splitlines()))
FULL = (DEMO / "stock.csv").read_text().split()[1:]
BLOCKED = ("stock L-3-2-1 full", "stock L-3-2-2 full", "add front L-3-2-1 OUT release=9",
           "add rear L-3-2-2 OUT")


class Stock(ServeTest):
    def ask(self, *lines, rack=ONE_FORK):
        return self.last(*lines, options=("--stock",), rack=rack)

    @contextmanager
    def served(self, *options, rack=RACK):
        """Gives a function from a line, which must be accepted, to its reply."""
        with subprocess.Popen([SEQBEAM, *map(str, self.arguments(*options, rack=rack))], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              cwd=self.folder) as process:
            def tell(line):
                print(line, file=process.stdin, flush=True)
                reply = json.loads(process.stdout.readline())
                self.assertTrue(reply["ok"], (line, reply))
                return reply

            yield tell

    def test_a_list_with_a_restart_in_every_stop(self):
        aisle, now, ended = Aisle(self, FULL, JOBS), 0, []
        with self.served("--stock") as tell:
            for slot in FULL:
                tell(f"stock {slot} full")
            for job in JOBS:
                keys = [f"{key}={job[key]}" for key in ("release", "after") if job[key]]
                tell(" ".join(["add", job["id"], job["from"], job["to"], *keys]))
            stop = tell("next")
            tell("save state")
        while len(ended) < len(JOBS):
            self.assertLess(now, 400000)
            with self.served("--stock", "--restore", "state") as tell:
                if stop["operations"]:
                    self.assertEqual(tell("next"), {**stop, "repeated": True})
                    aisle.make(stop, now)
                    ended += tell("done")["ended"]
                now += 5000
                tell(f"time {now}")
                tell("step 2000")
                stop = tell("next")
                tell("save state")
        self.assertEqual(ended, list(aisle.delivered))
        slots = sorted(ZONES["ANY"])
        replies = self.replies([f"stock {slot}" for slot in slots], "--stock", "--restore", "state",
                               rack=RACK)
        self.assertEqual({slot for slot, reply in zip(slots, replies) if reply["full"]},
                         set(aisle.stock))

    def test_a_job_follows_its_load(self):
        with self.served("--stock", rack=ONE_FORK) as tell:
            for line in BLOCKED:
                tell(line)
            relocation = {"job": None, "fork": 1, "from": "L-3-2-1", "load_of": "front"}
            self.assertEqual(tell("next")["operations"],
                             [{**relocation, "action": "pick", "place": "L-3-2-1"}])
            self.assertEqual(tell("done")["ended"], [])
            self.assertTrue(tell("why front")["being_relocated"])
            drop, = tell("next")["operations"]
            self.assertEqual(drop, {**relocation, "action": "drop", "place": drop["place"]})
            tell("done")
            self.assertEqual(tell("why front")["from"], drop["place"])

    def test_bin_errors_go_by_the_fork(self):
        with self.served() as tell:
            tell("add a L-5-5 OUT")
            tell("add b R-6-5 OUT")
            ended = []
            while operations := tell("next")["operations"]:
                errors = [f"{each['fork']}=empty" for each in operations if each["job"] == "b"]
                self.assertNotIn(("b", "drop"), [(each["job"], each["action"])
                                                 for each in operations])
                ended += tell(" ".join(["done", *errors]))["ended"]
            self.assertEqual(sorted(ended), ["a", "b"])

    def test_an_occupied_bin_is_chosen_again(self):
        with self.served("--stock", rack=ONE_FORK) as tell:
            for line in ("add a IN SLOW", "next", "done"):
                tell(line)
            first = tell("next")["operations"][0]["place"]
            tell("done 1=occupied")
            self.assertTrue(tell(f"stock {first}")["full"])
            self.assertIn(tell("next")["operations"][0]["place"], ZONES["SLOW"] - {first})

    def test_a_named_slot_may_be_tried_again(self):
        reply = self.ask("add a IN L-1-1-2", "next", "done", "next", "done 1=occupied",
                         "update a to=L-1-1-2", "next")
        self.assertEqual(reply["operations"][0]["place"], "L-1-1-2")

    def test_room(self):
        self.assertEqual(self.ask("room")["room"], len(ZONES["ANY"]))
        self.assertEqual(self.ask("stock L-9-3-2 full", "stock L-1-1-2 full", "room slow")["room"],
                         len(ZONES["SLOW"]) - 1)

    def test_standings(self):
        no_zone = [f"stock {slot} full" for slot in ZONES["SLOW"]]
        no_rack = [f"stock {slot} full" for slot in ZONES["ANY"]]
        for lines, standing, place, reason in (
                (["stock L-1-1 full", "add a L-1-1 OUT", "stock L-1-1 empty"],
                 "no_load", "L-1-1-1", "is empty"),
                (["add a IN L-1-1", "stock L-1-1 full"], "no_room", "L-1-1-1", "is full"),
                ([*no_zone, "add a IN SLOW"], "no_room", "SLOW", "no slot to spare"),
                ([*no_rack, "add a L-1-1-2 OUT"], "no_room", "L-1-1-1", "in the way")):
            with self.subTest(reason):
                reply = self.ask(*lines, "why a")
                self.assertEqual((reply["standing"], reply["place"]), (standing, place))
                self.assertIn(reason, reply["reason"])
                self.assertIn(reason, self.ask(*lines, "next a")["error"])

    def test_refusals(self):
        bad = (("stock", "`stock SLOT"), ("stock IN full", "'IN' is a station"),
               ("stock TALL full", "one station or slot"), ("stock L-1-1 half", "not 'half'"),
               ("stock L-1-1 full now", "'now'"), ("room L-1-1", "only a zone"),
               ("room TAL", "'TAL' is neither"), ("hold ANY", "one station or slot"),
               ("add x ANY OUT", "only be a job's `to`"), ("add x L-9-1 OUT", "L-9-1-1 is empty"),
               ("add x L-3-2-1 OUT", "emptied by an earlier job"),
               ("add x IN R-1-1", "R-1-1-1 is full.*`stock`"), ("update rear to=R-1-1", "is full"))
        ready = [*BLOCKED, "stock R-1-1 full"]
        replies = self.replies([*ready, "jobs", *(line for line, _ in bad), "jobs"], "--stock",
                               rack=RACK)[len(ready):]
        for (line, message), reply in zip(bad, replies[1:]):
            with self.subTest(line):
                self.assertRegex(reply["error"], message)
        self.assertEqual(replies[0], replies[-1])

    def test_without_the_option(self):
        for reply in self.replies(["stock L-1-1 full", "room", "add a IN TALL"], rack=RACK):
            self.assertIn("--stock", reply["error"])

    def test_a_file_is_restored_as_it_was_saved(self):
        for saved, restored, word in ((["--stock"], [], "with"), ([], ["--stock"], "without")):
            self.last("save state", options=saved, rack=RACK)
            self.refusal(f"saved {word} --stock",
                         *self.arguments("--restore", self.folder / "state", *restored, rack=RACK))

    def test_a_file_with_an_image_of_version_2_opens(self):
        """The sample is never written again. It was saved in a stop of both forks."""
        with self.served("--stock", "--restore", SAMPLES / "serve-1-stock.saved") as tell:
            self.assertEqual(
                [(job["job"], job["from"], job["to"], job["standing"])
                 for job in tell("jobs")["jobs"]],
                [("front", "L-3-2-1", "OUT", "under_way"), ("rear", "L-3-2-2", "OUT", "under_way"),
                 ("far", "R-9-4-2", "OUT", "behind"), ("slow", "IN", "SLOW", "ready")])
            self.assertEqual(tell("next")["operations"], [
                {"job": "rear", "action": "pick", "place": "L-3-2-2", "fork": 1},
                {"job": None, "action": "drop", "place": "L-4-2-2", "fork": 2, "from": "L-3-2-1",
                 "load_of": "front"}])
            tell("done")
            front = tell("why front")
            self.assertEqual((front["from"], front["release"]), ("L-4-2-2", 900000))
            self.assertEqual({slot for slot in ZONES["ANY"] if tell(f"stock {slot}")["full"]},
                             {"L-2-2-2", "L-4-2-2", "R-9-4-2"})
            tell("add probe IN R-1-1-2")
            self.assertEqual(tell("why probe")["standing"], "held")
