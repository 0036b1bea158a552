"""The readers of a machine's job list and of its tables."""
from machine import INKS, ORDERS, MachineTest


class JobFiles(MachineTest):
    def sums(self, jobs, *options, table=INKS, code=0):
        plan = self.plan(jobs, *options, table=table, code=code)
        return plan["from"], plan["lateness"], plan["cost"], plan["finish"]

    def refuses_list(self, jobs, message, *options, table=INKS):
        self.refusal(message, *self.arguments(jobs, table), *options)

    def test_files_as_people_save_them(self):
        for change in (
                lambda text: text, str.upper,
                lambda text: text.replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
                lambda text: "Press 2, week 9\n\n" + text.replace(",", " \t") + "\t\t\n",
                lambda text: "".join(f",{line},\n" for line in text.splitlines())):
            self.assertEqual(self.sums(change(ORDERS), table=change(INKS)), (None, 0, 6, 32))

    def test_tables_of_other_shapes(self):
        for table in ("yellow,cyan,black\nyellow,0,2,4\ncyan,9,0,3\nblack,20,12,1\n",
                      "to,black,red,yellow,cyan\ncyan,3,,9,-\nblack,1,?,20,12\nyellow,4,,x,2\n",
                      INKS + "All in minutes\n", INKS.replace("\n", "\n,min,min,min\n", 1)):
            self.assertEqual(self.sums(ORDERS, table=table), (None, 0, 6, 32))
        self.assertEqual(self.sums("id,product\na,x\nb,x\n", table=",x\nx,\n"), (None, 0, 0, 0))
        self.assertEqual(self.sums("id\nx\n", table=",x\nidle,4\nx,\n"), ("idle", 0, 4, 4))
        self.assertEqual(self.sums("id\n1\n2\n", table=",1,2\n0,2,1\n1,,5\n2,1,\n"), ("0", 0, 2, 2))

    def test_the_starting_state(self):
        washed = INKS + "washed,1,1,1\n"
        self.assertEqual(self.sums(ORDERS, table=washed), ("washed", 0, 7, 33))
        self.assertEqual(self.sums(ORDERS, "--from", "Black", table=washed), ("black", 0, 23, 49))
        self.assertIn("from         no state", self.run_jobs(ORDERS).stdout)
        self.refuses_list(ORDERS, "times.csv:6: the rows 'washed' and 'dry' .* --from",
                          table=washed + "dry,2,2,2\n")
        self.assertEqual(self.sums(ORDERS, "--from", "dry", table=washed + "dry,2,2,2\n")[2], 8)
        self.refuses_list(ORDERS, "no row for 'red', which --from names", "--from", "red")
        self.assertIn("though the column 'cyan' has no row",
                      self.run_jobs("id\nblack\n", table=INKS.replace("\ncyan", "\ncyna")).stderr)

    def test_totals_are_no_state(self):
        for row in ("Total,1,1,1", "yhteensä,29,14,8", ",29,14,8", "Mean:,9.66666666667,4.7,2.7"):
            done = self.run_jobs(ORDERS, table=f"{INKS}{row}\n")
            self.assertIn("from         no state", done.stdout)
            self.assertIn("times.csv:5: note: this row is taken for totals", done.stderr)
        self.assertEqual(self.sums(ORDERS, table=INKS + "washed,1,1,1\nSum,30,15,9\n")[0], "washed")

    def test_costs_have_their_own_order_and_scale(self):
        costs = ";black;cyan;yellow\ncyan;9;;0,25\nblack;0;0,125;9\nyellow;9;9;\n"
        self.assertEqual(self.sums(ORDERS, "--costs", self.file(costs)), (None, 0, 0.375, 48))
        self.assertEqual(self.sums(ORDERS, "--costs", self.file(costs.replace("0,25", "inf")))[2],
                         9.125)
        self.refuses_list(ORDERS, "input: there is no row for the starting state 'washed'",
                          "--costs", self.file(costs), table=INKS + "washed,1,1,1\n")
        self.refuses_list(ORDERS, "times.csv: there is no row for the starting state 'washed'",
                          "--costs", self.file(INKS + "washed,1,1,1\n"))
        self.refuses_list(ORDERS, "input: there is no column for the product 'cyan'",
                          "--costs", self.file(INKS.replace("cyan", "teal")))

    def test_decimals_are_exact(self):
        jobs = "id,duration,due,weight\nyellow,0.1,0.1,\ncyan,0.2,0.3,0.3\n"
        self.assertEqual(self.sums(jobs, table=INKS.replace(",2,", ",0.007,"), code=1),
                         (None, 0.0021, 0.007, 0.307))

    def test_due_dates_and_weights(self):
        for cells, lateness in (("0,", 5), ("-2.5,2", 15), ("0,0", 0), (",7", 0), ("inf,", 0),
                                ("1e15,", 0), ("5,", 0)):
            plan = self.plan(f"id,duration,due,weight\ncyan,5,{cells}\n", code=int(lateness != 0))
            self.assertEqual(plan["lateness"], lateness)

    def test_ids_with_spaces(self):
        plan = self.plan("id,product,after,Directly after\nlot 1,yellow,lot 2 lot 3,\n"
                         "lot 2,cyan,,lot 3\nlot 3,black,,\n")
        self.assertEqual(plan["order"], ["lot 3", "lot 2", "lot 1"])

    def test_unused_columns_are_named(self):
        self.assertIn("the columns 'deadline', 'customer' are ignored",
                      self.run_jobs("id,deadline,customer\ncyan,5,Ito\n").stderr)

    def test_faulty_lists(self):
        for jobs, message in (
                ("", "jobs.csv: there is no header with a column id"),
                ("id,product\n", "jobs.csv:1: no job follows"),
                (ORDERS + "C1,cyan,1\n", "jobs.csv:6: the name 'C1' is given twice"),
                (ORDERS + ",cyan,1\n", "jobs.csv:6: `id` is empty"),
                (ORDERS + "R1,red,1\n", "jobs.csv:6: .* no column for the product 'red'"),
                (ORDERS + "R1,,1\n", "jobs.csv:6: 'R1' has no `product`"),
                (ORDERS + "C2,cyan,1,5\n", "jobs.csv:6: the row has more cells"),
                (ORDERS + "C2,cyan,-1\n", "jobs.csv:6: `duration`: '-1' is negative"),
                (ORDERS + "C2,cyan,1e-10\n", "more than 9 decimals"),
                (ORDERS + "x" * 1001 + ",cyan,1\n", "limit of 1000 bytes"),
                ("id,due\ncyan,08:30\n", "jobs.csv:2: `due`: '08:30' is not a number"),
                ("id;due\ncyan;1.250\n", "jobs.csv:2: .* give --decimal"),
                ("id,due,DUE\ncyan,1,2\n", "two columns `due`"),
                ("id,after\ncyan,red\n", "jobs.csv:2: `after` names 'red'"),
                ("id,directly_after\ncyan,red\n", "jobs.csv:2: `directly_after` names 'red'"),
                ("id,directly_after\ncyan,\nblack,cyan\nyellow,cyan\n",
                 "jobs.csv:4: 'yellow' cannot .* since 'black' of line 3"),
                ("id\n" + "".join(f"{i}\n" for i in range(30000)), "30001: .* limit of 29999")):
            self.refuses_list(jobs, message)

    def test_faulty_tables(self):
        for table, message in (
                ("1,2\n3,4\n", "times.csv: no row of names"),
                (INKS.replace("9,,3", ",,3"), "times.csv:3: .* row 'cyan', column 'yellow': it is"),
                (INKS.replace("9,,3", "-1,,3"), "it is negative; write inf"),
                (INKS.replace("12,1", "12,x"), "column 'black': 'x' is not a number"),
                (INKS.replace("9,,3", "9,5,,3"), "times.csv:3: the row 'cyan' has 4 cells"),
                (INKS.replace("cyan,9,,3\n", ""), "no row for the product 'cyan'$"),
                (INKS.replace("\ncyan", "\ncyna"), "'cyan'; line 3 has one for 'cyna'"),
                (INKS + "cyan,1,1,1\n", "times.csv:5: the name 'cyan' is given twice")):
            self.refuses_list(ORDERS, message, table=table)

    def test_sums_past_the_limit_name_their_cause(self):
        for jobs, table, message in (
                (ORDERS, INKS.replace("20", "1e12"), r"2\^30; if '1e12' \(.*times.csv:4\) .* inf"),
                (ORDERS, INKS.replace("20", "3.333333333"),
                 r"2\^30; .* '3.333333333' \(.*times.csv:4\), that limit is 1.073741824"),
                (ORDERS + "C2,cyan,0.00000001\n", INKS, r"'0.00000001' \(.*jobs.csv:6\)"),
                ("id,release\ncyan,1800000000\n", INKS, r"jobs.csv:2: .* 2\^30; count times from"),
                ("id,due\ncyan,-2e9\n", INKS, "jobs.csv:2: `due` is before the limit"),
                ("id,due,weight\ncyan,1,2e9\n", INKS, r"jobs.csv:2: the weights .* 2\^30")):
            self.refuses_list(jobs, message, table=table)
        self.refuses_list(ORDERS, r"input: .* cost more .* '9999999999'",
                          "--costs", self.file(INKS.replace("20", "9999999999")))
