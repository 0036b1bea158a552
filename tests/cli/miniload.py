"""The aisle of examples/samples/miniload.ini in real numbers, as a check on the command's stops."""
import math

from harness import DEMO

RACK = (DEMO / "miniload.ini").read_text()
ONE_FORK = RACK.replace("forks = 2", "forks = 1")
STATIONS = {"IN": (0, 700), "OUT": (0, 1700)}
HEIGHTS = (500, 1300, 2100, 2550, 3000, 3450)
SLOTS = [f"{side}-{column}-{level}-{depth}" for side in "LR" for column in range(1, 15)
         for level in range(1, 7) for depth in (1, 2)]


def numbers(slot):
    return tuple(map(int, slot.split("-")[1:]))


ZONES = {"ANY": set(SLOTS), "TALL": {slot for slot in SLOTS if numbers(slot)[1] <= 2},
         "SLOW": {slot for slot in SLOTS if numbers(slot)[0] >= 9 and numbers(slot)[1] >= 3}}


def carriage(place, fork=1):
    if place in STATIONS:
        return STATIONS[place]
    column, level, _ = numbers(place)
    return 1400 + 700 * column - 700 * (fork - 1), HEIGHTS[level - 1]


def move_ms(a, b):
    def axis(length, speed):
        is_long = length > speed * speed / 2000
        return length / speed + speed / 2000 if is_long else 2 * math.sqrt(length / 2000)

    slower = max(axis(abs(a[0] - b[0]), 4000), axis(abs(a[1] - b[1]), 2000))
    return 1000 * slower + 250 if slower else 0


def fork_ms(place):
    return 3100 if place.endswith("-2") else 2200


class Aisle:
    """Follows every load, and fails the test at a stop that a crane could not make. A load has the
    name of the job that wants it, or "" if there is none. Jobs are rows of a job list."""

    def __init__(self, test, full, jobs):
        self.test = test
        self.jobs = {job["id"]: job for job in jobs}
        self.stock = dict.fromkeys(full, "")
        self.stock.update({job["from"]: job["id"] for job in jobs if job["from"] in full})
        self.conveyor = [job["id"] for job in jobs if job["from"] == "IN"]
        self.forks = {}  # the load, whether it is being relocated, and where it was
        self.delivered = {}
        self.relocations = 0

    def make(self, stop, now):
        operations = stop["operations"]
        self.test.assertEqual(len({each["fork"] for each in operations}), len(operations))
        for operation in operations:
            place = operation["place"]
            self.test.assertEqual(carriage(place, operation["fork"]), tuple(stop["position"]))
            self.test.assertFalse(place.endswith("-2") and place[:-1] + "1" in self.stock, stop)
            after = self.jobs.get(operation["job"], {}).get("after")
            if after and operation["action"] == "drop":
                self.test.assertIn(after, self.delivered)
        for operation in operations:
            if operation["action"] == "pick":
                self.pick(operation, now)
            else:
                self.drop(operation)

    def pick(self, operation, now):
        place, job = operation["place"], operation["job"]
        self.test.assertNotIn(operation["fork"], self.forks)
        load = self.conveyor.pop(0) if place == "IN" else self.stock.pop(place)
        self.forks[operation["fork"]] = (load, job is None, place)
        if job is None:
            self.relocations += 1
            self.test.assertEqual((operation["from"], operation["load_of"]), (place, load or None))
        else:
            self.test.assertEqual(load, job)
            self.test.assertGreaterEqual(now, int(self.jobs[job].get("release") or 0))

    def drop(self, operation):
        place, job = operation["place"], operation["job"]
        load, is_relocated, origin = self.forks.pop(operation["fork"])
        self.test.assertEqual(job, None if is_relocated else load)
        self.test.assertNotIn(place, self.stock)
        to = self.jobs[job]["to"] if job else "ANY"
        self.test.assertIn(place, ZONES.get(to, [to]))
        if job is None:
            self.test.assertEqual((operation["from"], operation["load_of"]), (origin, load or None))
        else:
            self.delivered[job] = (origin, place)
        if place not in STATIONS:
            self.stock[place] = load if is_relocated else ""
