"""Each format gives the right answer, however it was saved, or a refusal that names the cause."""
import os
import random
import re

from harness import SAMPLES, CommandTest, matrix_text, sample, tsplib

GLAZE = ["clear", "crème", "ochre", "blue, deep"]


class Matrices(CommandTest):
    def test_sop_in_each_form(self):
        rows = sample("oven.txt")
        for text in (sample("oven.sop"), sample("oven.sop").replace("\n6\n", "\n"), rows,
                     "6\n" + rows, "6\n" + "\n".join(rows.split()), "Oven, week 12\n\n" + rows,
                     re.sub(r"(?<=\d) +", ",", rows), re.sub(" +", "\t", rows),
                     sample("oven.sop").lower().replace("\n", "\r")):
            with self.subTest(text):
                self.expect(text, 24, [1, 2, 4, 5, 3, 6])

    def test_smallest(self):
        self.expect("0\n", 0, [1])
        self.expect("1\n0\n", 0, [1])
        self.expect("0 7\n-1 0\n", 7, [1, 2])

    def test_numbers_of_every_length(self):
        draw = random.Random(1)
        rows = [[-1 if j < i and draw.randrange(2) else draw.randrange(10 ** draw.randint(1, 9))
                 * (i != j) for j in range(40)] for i in range(40)]
        rows[0][39] = 5
        source = self.run_command("export", self.file(matrix_text(rows))).stdout
        exported = re.findall(r"-?\d+", source.split("{")[1].split("}")[0])
        self.assertEqual(list(map(int, exported)), sum(rows, []))

    def test_cycle(self):
        self.refuses("0 1 1 1\n-1 0 -1 1\n-1 -1 0 1\n-1 -1 -1 0\n",
                     "cycle: node [23] before node [23] before")

    def test_a_start_at_the_end_does_not_close_the_tour_unasked(self):
        self.refuses("0 1 2\n3 0 4\n5 6 0\n", "give --end too", "--start", 3)
        self.expect("0 1 2\n3 0 4\n5 6 0\n", 6, [3, 1, 2], ("--start", 3, "--end", "any"))

    def test_huge_cost_that_is_not_used(self):
        self.expect("0 1.5 99999999999 1\n-1 0 1 100000000\n-1 1 0 1\n-1 -1 -1 0\n", 3.5)

    def test_totals_never_wrap(self):
        for cost in (950000000, 5000000000):
            self.refuses(tsplib("ATSP", 3, "EXPLICIT", f"{cost} " * 9), r"limit of 2\^30")

    def test_damage_is_named_with_its_line(self):
        for text, message in (
                ("0 1 2\n1 0\n1 2 0\n", ":2: row 2 needs 3 numbers, but this line has 2"),
                ("3\n0 1 2\n1 0\n1 2 0 4\n", ":3: row 2 needs 3"),
                ("0 1 2\n1 0 3\n", ":2: .*row 3 of 3 missing"),
                ("0 1 2\n1 0 3\n1 2 0\n1 1 1\n", ":4: there are 3 numbers too many"),
                ("0 1 2\n1 0 3x\n1 2 0\n", ":2: '3x' is not a number"),
                ("0 1 2\n1 0 -3\n1 2 0\n", ":2: the cost from node 2 to node 3 is negative"),
                ("0 0.1234567891 2\n1 0 3\n1 2 0\n", ":1: .*more than 9 decimals"),
                ("0;1,250;2\n1;0;3\n1;2;0\n", ":1: '1,250' may have decimals or thousands"),
                ("99999\n0 1\n", ":1: .*1 to 30000"),
                ("0 " * 30001, ":1: .*limit of 30000 nodes"),
                ("", "no problem"), (b"PK\3\4\0\0", "workbook"), (b"\0\0\0\0\0", "not text")):
            with self.subTest(text):
                self.refuses(text, message)

    def test_decimal_option_settles_doubt(self):
        text = "0;1,250;2\n1;0;3\n1;2;0\n"
        self.expect(text, 4.25, options=("--decimal", "comma"))
        self.expect(text, 1253, options=("--decimal", "point"))

    def test_file_over_the_limit(self):
        sparse = self.file("")
        try:
            os.truncate(sparse, 2_000_000_001)
        except OSError:
            self.skip("a file over 2 GB", "the temporary folder cannot hold one")
        self.refusal("limit of 2 GB", "solve", sparse)


class Tsplib(CommandTest):
    def price_in_order(self, text, n):
        tour = self.file(" ".join(map(str, range(1, n + 1))), "tour")
        return self.result("check", self.file(text), tour)["cost"]

    def test_missing_arcs_and_zero_costs(self):
        self.expect(sample("streets.atsp"), 13, [1, 4, 3, 2])
        result = self.solve(sample("streets.atsp").replace("5 9999", "inf 9999"), code=1)
        self.assertEqual((result["status"], result["cost"], result["order"]),
                         ("infeasible", None, []))

    def test_nine_layouts(self):
        def weight(i, j):
            return 0 if i == j else 2 ** (max(i, j) * (max(i, j) - 1) // 2 + min(i, j))

        parts = {"UPPER": int.__lt__, "LOWER": int.__gt__,
                 "UPPER_DIAG": int.__le__, "LOWER_DIAG": int.__ge__}
        cells = [(i, j) for i in range(5) for j in range(5)]
        layouts = {"FULL_MATRIX": cells}
        for name, holds in parts.items():
            layouts[name + "_ROW"] = [(i, j) for i, j in cells if holds(i, j)]
            layouts[name + "_COL"] = [(i, j) for j, i in cells if holds(i, j)]
        for name, listed in layouts.items():
            with self.subTest(name):
                body = matrix_text([[weight(i, j) for i, j in listed]])
                text = tsplib("TSP", 5, "EXPLICIT", body, f"EDGE_WEIGHT_FORMAT: {name}\n")
                self.assertEqual(self.price_in_order(text, 5),
                                 sum(weight(i, (i + 1) % 5) for i in range(5)))

    def test_metrics(self):
        for metric, distance in (("EUC_2D", 50), ("CEIL_2D", 51), ("MAN_2D", 70), ("MAX_2D", 40),
                                 ("ATT", 16)):
            with self.subTest(metric):
                text = tsplib("TSP", 2, metric, "2 30.2 40.1\n1 0 0\n")
                self.assertEqual(self.price_in_order(text, 2), 2 * distance)
        # 1 degree 30 minutes along the equator is 166.99 km.
        self.assertEqual(self.price_in_order(tsplib("TSP", 2, "GEO", "1 0 0\n2 0 1.30\n"), 2), 334)

    def test_many_points_need_no_matrix(self):
        body = matrix_text((i + 1, 3 * i, 0) for i in range(4200))
        self.assertEqual(self.price_in_order(tsplib("TSP", 4200, "EUC_2D", body), 4200), 6 * 4199)

    def test_decimal_commas(self):
        self.expect(sample("holes.tsp"), 161)
        self.expect(sample("holes.tsp").replace(".", ","), 161)

    def test_refusals(self):
        holes = sample("holes.tsp")
        for text, message in (
                (holes.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), ":11: FIXED_EDGES_SECTION"),
                (holes.replace(": TSP", ": CVRP"), ":2: TYPE CVRP is not supported"),
                (holes.replace("EUC_2D", "XRAY1"), "XRAY1 is not supported"),
                (holes.replace(": 5", ": 6"), ":10: .*without node 6"),
                (holes.replace(": 5", ": 2000000000"), ":3: .*1 to 30000"),
                (holes.replace("4 0 40", "2 0 40"), ":9: node 2 is given twice"),
                (holes.replace("15 -20", "15 -20 7"), ":10: .*two coordinates"),
                (sample("streets.atsp").replace("6 0", "-1 0"), ":7: .*negative"),
                (sample("oven.sop").replace("  7  2", "  7"), ":11: row 3 needs 6")):
            with self.subTest(message):
                self.refuses(text, message)


class Windows(CommandTest):
    def test_decimals(self):
        self.expect(sample("rounds.tw"), 7.25, [1, 4, 3, 2])

    def test_late(self):
        result = self.solve(sample("rounds.tw").replace("0 4.5", "0 3"), code=1)
        self.assertEqual((result["status"], result["lateness"]), ("late", 0.25))

    def test_refusals(self):
        self.refuses(sample("rounds.tw").replace("8 20", "8 7"), ":7: .*node 2 closes before")
        self.refuses(sample("rounds.tw").replace("0 30\n", ""), "window 4 of 4 missing")


class Spreadsheets(CommandTest):
    def test_ends_and_rules(self):
        glaze = sample("glaze.csv")
        self.expect(glaze, 1.5, GLAZE)
        self.expect(glaze, 6.15, options=("--end", "start"))
        self.expect(glaze, 2.95, options=("--end", "ochre"))
        self.expect(glaze, 3.9, options=("--start", "Crème"))
        self.expect(glaze, 2.95, options=("--precedences", SAMPLES / "glaze-rules.csv"))

    def test_as_people_save_it(self):
        glaze = sample("glaze.csv")
        german = re.sub(",(?! )", ";", glaze).replace(".", ",")
        for content in (
                glaze.encode("utf-8-sig"), glaze.encode("utf-16"), glaze.encode("utf-16-be"),
                glaze.replace("\n", "\r\n").encode("cp1252"), glaze.replace("\n", "\r"), german,
                german.replace(";", "\t"), "sep=;\n" + german, "Kiln 2, hours\n,,,,\n" + glaze,
                re.sub(r"(\d)\.(\d+)", r'"\1,\2"', glaze), re.sub(",(?! )", " ,\u00a0", glaze),
                "from/to" + glaze.replace("\n", ",,\n\n"), glaze[1:],
                glaze.replace("crème", "CRÈME", 1),
                "".join("," + line for line in glaze.splitlines(True)),
                glaze.replace(",0,", ",,").replace(",0\n", ",-\n")):
            with self.subTest(content):
                self.expect(content, 1.5, GLAZE)

    def test_rows_in_another_order_than_columns(self):
        self.expect(",1,2,3\n3,9,1,0\n1,0,9,9\n2,1,0,9\n", 2, ["3", "2", "1"])

    def test_refusals(self):
        glaze = sample("glaze.csv")
        for text, message in (
                (glaze.replace("0.6", ""), ":3: .*row 'crème', column 'blue, deep': it is empty"),
                (glaze.replace(",0.8", ""), ":2: .*column 'ochre': it is empty"),
                (glaze.replace("0.6", "-1"), ":3: .*negative"),
                (glaze.replace("0.6", "n/a"), "'n/a' is not a number"),
                (glaze.replace("0.6", "0,6"), ":3: .*5 cells for 4 names"),
                (glaze.replace("\nclear", "\ncleer"), ":2: the row 'cleer' has no column"),
                ("a,b,c\n0,1,2\n1,0,2\n1,2,0\n", ":1: .*the rows have none"),
                (glaze.replace("0.6", "0\0"), ":3: this is not text"),
                (glaze.rsplit("ochre", 1)[0], "without a row for 'ochre'"),
                (glaze.replace("\nochre", '\n"ochre'), ":5: a quote opens")):
            with self.subTest(message):
                self.refuses(text, message)
        self.refuses(glaze, "no node 'red'", "--end", "red")
        self.refuses(glaze, "rules:2: .*no node 'red'",
                     "--precedences", self.file("before,after\nred,ochre\n", "rules"))
        self.refuses(glaze, "rules: .*cycle: '(ochre|crème)' before",
                     "--precedences", self.file("crème,ochre\nochre,crème\n", "rules"))


class FlowShops(CommandTest):
    def test_three_layouts(self):
        for name in ("line.txt", "line-titled.txt", "line-pairs.txt"):
            self.expect(sample(name), 13, [2, 3, 1])

    def test_a_row_a_job_is_not_taken_for_wrapped_rows(self):
        text = "4 2\n1 9\n1 9\n1 9\n9 1\n"
        self.refuses(text, ":2: .*--format jobrows")
        self.expect(text, 29, options=("--format", "jobrows"))
        self.expect(text, 21, options=("--format", "flowshop"))

    def test_edges(self):
        self.expect("1 3\n2\n0\n4.5\n", 6.5, [1])
        self.expect("2 1\n3 4\n", 7)
        self.expect("2 1\n3 4\n", 1, options=("--format", "matrix"))
        self.expect("1 2\n1 5 2 6\n", 11)

    def test_several_instances(self):
        both = sample("line-titled.txt") + sample("line-titled.txt").replace("4 1 6", "4 1 16")
        self.refuses(both, ":7: a second instance")
        self.expect(both, 23, options=("--instance", 2))
        self.refuses(both, "ends after instance 2", "--instance", 3)

    def test_refusals(self):
        self.refuses("3 2\n4 1\n2 5 3\n", ":2: machine 1 needs 3 numbers, but this line has 2")
        self.refuses("3 3\n4 1 6\n2 5 3\n", ":3: .*machine 3 of 3 missing")
        self.refuses("3 2\n4 1 6\n2 -5 3\n", ":3: .*negative")
        self.refuses(sample("line-pairs.txt").replace("0 1 1 5", "1 1 0 5"), ":4: machine 0")
        self.refuses(sample("line.txt"), "flow shop", "--end", "start")
        self.refuses(sample("oven.sop"), "for flow shops", "--method", "neh")
