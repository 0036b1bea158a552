"""What the tests of `seqbeam jobs` share."""
import json

from harness import CommandTest

INKS = ",yellow,cyan,black\nyellow,,2,4\ncyan,9,,3\nblack,20,12,1\n"
ORDERS = "id,product,duration\nK1,black,5\nC1,cyan,7\nY1,yellow,6\nK2,black,8\n"


def table_text(rows):
    columns = next(iter(rows.values()))
    return "".join(",".join(map(str, cells)) + "\n" for cells in
                   [["", *columns]] + [[name, *row.values()] for name, row in rows.items()])


class MachineTest(CommandTest):
    def arguments(self, jobs, table=INKS):
        return ("jobs", self.file(jobs, "jobs.csv"), "--changeovers", self.file(table, "times.csv"),
                "--work", "200000", "--memory", "1M")

    def run_jobs(self, jobs, *options, table=INKS, code=0):
        return self.run_command(*self.arguments(jobs, table), *options, code=code)

    def plan(self, jobs, *options, table=INKS, code=0):
        return json.loads(self.run_jobs(jobs, *options, "--json", table=table, code=code).stdout)
