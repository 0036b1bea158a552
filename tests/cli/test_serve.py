"""The protocol of the serve command. No test depends on which job the planner prefers."""
import json
import subprocess
import zlib

from harness import DEMO, SAMPLES, SEQBEAM, CommandTest, sample

RACK = (DEMO / "rack.ini").read_text()
LOG = sample("serve.log").splitlines()
UNTIL_SAVED = LOG[:LOG.index("save state") + 1]


def operation(job, action, place):
    return [{"job": job, "action": action, "place": place, "fork": 1}]


class ServeTest(CommandTest):
    def arguments(self, *options, rack=RACK):
        return ("serve", "--rack", self.file(rack, "rack"), "--memory", "64K", *options)

    def replies_to_bytes(self, data, *options, rack=RACK):
        done = subprocess.run([SEQBEAM, *map(str, self.arguments(*options, rack=rack))],
                              input=data, capture_output=True, check=True, cwd=self.folder)
        self.assertEqual(done.stderr, b"")
        return [json.loads(line) for line in done.stdout.splitlines()]

    def replies(self, lines, *options, rack=RACK):
        data = "".join(line + "\n" for line in lines).encode()
        replies = self.replies_to_bytes(data, *options, rack=rack)
        self.assertEqual(len(replies), len(lines))
        return replies

    def last(self, *lines, options=(), rack=RACK):
        """The reply to the last line. All the others must be accepted."""
        *earlier, reply = self.replies(lines, *options, rack=rack)
        self.assertEqual([each for each in earlier if not each["ok"]], [])
        return reply


class Commands(ServeTest):
    def test_each_reply_comes_before_the_next_line(self):
        with subprocess.Popen([SEQBEAM, *map(str, self.arguments())], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as served:
            def tell(line):
                print(line, file=served.stdin, flush=True)
                return json.loads(served.stdout.readline())

            self.assertEqual(tell("add a IN L-2-3"), {"ok": True})
            self.assertEqual(tell("next"), {"ok": True, "operations": operation("a", "pick", "IN"),
                                            "position": [0, 800], "repeated": False})
            self.assertEqual(tell("done")["ended"], [])
            self.assertEqual(tell("next")["operations"], operation("a", "drop", "L-2-3-1"))
            self.assertEqual(tell("done")["ended"], ["a"])
            self.assertEqual(tell("add a L-2-3 OUT after=a"), {"ok": True})
        self.assertEqual(served.returncode, 0)

    def test_a_slot_has_its_depth_in_any_rack(self):
        reply = self.last("add a L-2-3 OUT", "next", rack=RACK.replace("depth = 2", ""))
        self.assertEqual(reply["operations"], operation("a", "pick", "L-2-3-1"))

    def test_next_repeats_the_stop_under_way(self):
        reply = self.last("add a L-9-9 OUT", "next", "add b IN L-1-1 priority=9", "next")
        self.assertEqual((reply["operations"], reply["repeated"]),
                         (operation("a", "pick", "L-9-9-1"), True))

    def test_where_to_wait(self):
        for rack, position in ((RACK, [7000, -20]), (RACK + "park = OUT\n", [0, 4100])):
            reply = self.last("position 7000 -20", "add a IN OUT release=5", "next", rack=rack)
            self.assertEqual((reply["operations"], reply["position"]), ([], position))

    def test_bin_errors(self):
        self.assertEqual(self.last("add a L-1-1 OUT", "next", "done 1=empty")["ended"], ["a"])
        occupied = ("add a IN L-1-1", "next", "done", "next", "done 1=occupied")
        self.assertEqual(self.last(*occupied, "next")["operations"], [])
        for change in ("priority=0", "priority=1"):
            self.assertIn("L-1-1-1 was occupied",
                          self.last(*occupied, "update a " + change, "next a")["error"])
        for place in ("R-2-2-1", "L-1-1-1"):
            change = "update a priority=3 to=" + place
            self.assertEqual(self.last(*occupied, change, "next")["operations"],
                             operation("a", "drop", place))

    def test_update_keeps_what_it_does_not_name(self):
        added = "add a IN L-1-1 due=900 release=5 priority=3"
        for change, expected in (("due=none", ["L-1-1-1", 3, 5, None]),
                                 ("to=OUT release=0", ["OUT", 3, None, 900])):
            reply = self.last(added, "update a " + change, "why a")
            self.assertEqual([reply[key] for key in ("to", "priority", "release", "due")], expected)

    def test_standings(self):
        jobs = self.last(*UNTIL_SAVED, "jobs")["jobs"]
        self.assertEqual([(job["job"], job["standing"], job.get("place") or job.get("other"))
                          for job in jobs],
                         [("in-1", "under_way", None), ("in-2", "ready", None),
                          ("out-1", "ready", None), ("out-2", "behind", "out-1"),
                          ("später", "not_released", None), ("move", "held", "R-25-11-1")])
        self.assertEqual(self.last(*UNTIL_SAVED, "why out-2"), {"ok": True, **jobs[3]})

    def test_after_several(self):
        for after in ("after=a after=b", "after=gone,a,b"):
            for cancelled, left in ("ab", "ba"):
                reply = self.last("add a L-1-1 OUT", "add b L-2-2 OUT", "add c L-3-3 OUT " + after,
                                  "cancel " + cancelled, "why c")
                self.assertEqual(reply["other"], left)

    def test_a_step_ends_whatever_it_is_granted(self):
        self.assertTrue(self.last(*LOG[:7], f"step {2**63 - 1}")["finished"])

    def test_names_stay_text(self):
        names = ['"a\\"', "</b>&'", "ü\x01\u2028", "null", "A", "a", "k=v,w", "x" * 128]
        jobs = self.last(*(f"add {name} IN OUT" for name in names), "jobs")["jobs"]
        self.assertEqual([job["job"] for job in jobs], names)

    def test_a_station_with_a_blank_in_its_name(self):
        reply = self.last('add a "Dock 1" OUT', 'update a to="dock 1" priority=1', "why a",
                          rack=RACK + "[stations]\nDock 1 = 0, 9000\n")
        self.assertEqual((reply["from"], reply["to"], reply["priority"]), ("Dock 1", "Dock 1", 1))


class Refusals(ServeTest):
    BAD_LINES = (
        ("", "empty"), ("nxet", "no command 'nxet'.* next"), ("time", "`time MS`"),
        ("time 1.000", "whole number"), ("time -1", "from 0"), ("time 1 2", "'2' is out of place"),
        ("step 1e3", "whole number"), ("add x IN", "missing"),
        ("add x IN ANY", "'ANY'.*use --stock"), ("add x IN L-43-1", "outside the rack"),
        ('add x "IN OUT', "not closed"), ("add in-2 IN OUT", "'in-2' is already open"),
        (f"add {'x' * 129} IN OUT", "128 bytes"), ("add x IN OUT due", "'due' is out of place"),
        ("add x IN OUT due= 5", "no value"), ("add x IN OUT to=IN", "no key 'to'"),
        ("add x IN OUT due=1 due=2", "twice"), ("add x IN OUT priority=256", "0 to 255"),
        ("add x IN OUT after=in-2,out-1,out-2,move,später", "over 4"),
        ("update x due=1", "no open job 'x'"), ("update move", "missing"),
        ("update move priority=7 to=X", "'X' is neither"), ("update in-1 to=OUT", "begun"),
        ("link out-2 out-1", "cycle: 'out-[12]' before 'out-[12]' before"),
        ("link out-1 in-1", "begun"), ("cancel in-1", "begun"), ("cancel move now", "'now'"),
        ("hold OUT IN", "'IN' is out of place"), ("next move", "under way"),
        ("position 0 0", "under way"), ("done 1=empty", "`occupied`, but not 'empty'"),
        ("done 2=occupied", "fork 2"), ("done 1=occupied 1=occupied", "twice"),
        ("abort 1", "out of place"), ("save", "`save FILE`"), ("save -", "stream"),
        ("save /dev/stdout", "stream"), ("save rack", "the rack file"), ("save .", "directory"),
        ("save nowhere/state", "No such file"), ("done\0", "NUL"),
        ("done" + " " * 4093, "4096 bytes"), ("done" + " " * 100000, "4096 bytes"))

    def test_a_bad_line_is_explained_and_changes_nothing(self):
        bad = [line for line, _ in self.BAD_LINES]
        rest = LOG[len(UNTIL_SAVED):] + ["save end"]
        expected = self.replies(UNTIL_SAVED + rest)[len(UNTIL_SAVED):]
        saved = (self.folder / "end").read_bytes()
        replies = self.replies(UNTIL_SAVED + ["jobs"] + bad + ["jobs"] + rest)[len(UNTIL_SAVED):]
        for (line, message), reply in zip(self.BAD_LINES, replies[1:]):
            with self.subTest(line[:40]):
                self.assertFalse(reply["ok"])
                self.assertRegex(reply["error"], message)
        self.assertEqual(replies[0], replies[len(bad) + 1])
        self.assertEqual(replies[len(bad) + 2:], expected)
        self.assertEqual(len((self.folder / "end").read_bytes()), len(saved))
        self.assertEqual([reply for reply in expected if not reply["ok"]], [])

    def test_out_of_turn(self):
        for lines, message in (
                (["done"], "no stop"), (["abort"], "no stop"),
                (["add a IN OUT", "hold OUT", "next a"], "'a' cannot go: OUT is held"),
                (["add a IN OUT", "add b L-1-1 OUT", "next a", "done", "next b"], "on the fork"),
                (["add a IN L-1-1-1", "add b IN L-1-1-2"], "cycle: '[ab]' before '[ab]' before"),
                (["add a IN OUT", "add b IN OUT", "add c IN OUT"], "--capacity is 2")):
            with self.subTest(message):
                self.assertRegex(self.last(*lines, options=("--capacity", 2))["error"], message)

    def test_odd_bytes_and_line_ends(self):
        replies = self.replies_to_bytes(b"\xef\xbb\xbftime 1\r\nadd \xff IN OUT\n\tNEXT \n"
                                        b"time 1\rtime 2\n" + b"jobs".ljust(4096) + b"\r\njobs")
        self.assertEqual([reply["ok"] for reply in replies], [True, False, True, False, True, True])

    def test_usage(self):
        self.refusal("serve needs --rack", "serve")
        for message, *options in (
                ("1 to 5000", "--capacity", 5001), ("1 to 9", "--haste", 10),
                ("at least --memory", "--memory", 100), ("standard input", "log.txt"),
                ("carries the commands", "--restore", "-"), ("does not take", "--json")):
            with self.subTest(message):
                self.refusal(message, *self.arguments(*options))


class SavedFiles(ServeTest):
    def setUp(self):
        super().setUp()
        self.before = self.last(*UNTIL_SAVED, "jobs")
        self.saved = (self.folder / "state").read_bytes()

    def assert_goes_on_in_mid_stop(self, path, *options):
        options = ("--restore", path, *options)
        listed, stop = self.replies(["jobs", "next"], *options)
        self.assertEqual(listed["jobs"], self.before["jobs"])
        self.assertEqual((stop["operations"], stop["repeated"]),
                         (operation("in-1", "drop", "L-36-10-2"), True))
        self.assertEqual(self.last("done", options=options)["ended"], ["in-1"])

    def refuses_to_restore(self, content, message, *options, rack=RACK):
        path = self.file(content, "bad")
        self.refusal("bad: .*" + message, *self.arguments("--restore", path, *options, rack=rack))

    def test_restore_with_another_capacity(self):
        for capacity in (6, 200):
            self.assert_goes_on_in_mid_stop("state", "--capacity", capacity)
        self.refuses_to_restore(self.saved, "--capacity of at least 6", "--capacity", 5)

    def test_a_file_of_version_1_opens(self):
        """The sample is never written again: a new version gets a sample of its own."""
        self.assert_goes_on_in_mid_stop(SAMPLES / "serve-1.saved")

    def test_save_replaces_the_file_and_leaves_no_other(self):
        self.assertTrue(self.last("save state")["ok"])
        self.assertEqual(self.last("jobs", options=("--restore", "state"))["jobs"], [])
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["rack", "state"])

    def test_a_torn_file_is_refused(self):
        for cut in (0, 5, 12, 40, len(self.saved) - 1):
            self.refuses_to_restore(self.saved[:cut], "torn")
        self.refuses_to_restore(self.saved.replace(b"move", b"mole"), "damaged")
        self.refuses_to_restore(self.saved + b"\n", "damaged")
        self.refuses_to_restore(RACK, "not written by `save`")

    def test_a_whole_file_that_does_not_fit_is_refused(self):
        def sealed(body):
            return body + zlib.crc32(body).to_bytes(4, "little")

        body = self.saved[:-4]
        self.assertEqual(sealed(body), self.saved)
        self.refuses_to_restore(sealed(body[:8] + b"\2" + body[9:]), "version 2")
        self.refuses_to_restore(sealed(body.replace(b"out-2", b"out-1")), "damaged")
        self.refuses_to_restore(self.saved, "another rack",
                                rack=RACK.replace("columns = 42", "columns = 43"))
