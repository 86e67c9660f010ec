"""read_csv on our files, on CmdStan's layout, and on both after a spreadsheet."""

import csv
import re
import tempfile
import unittest
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import mcsample

VALUES = np.random.default_rng(1).normal(size=(3, 30, 2))
NAMES = ["mu", "a[1,2]"]


def rows(order: list[tuple[int, int]]) -> str:
    return "".join(f"-1.5,{c + 1},{float(VALUES[c, d, 0])},{float(VALUES[c, d, 1])}\n" for c, d in order)


BY_CHAIN = [(c, d) for c in range(3) for d in range(30)]
HEADER = "lp__,chain__,mu,a.1.2\n"
WHOLE = '# method = sample\n#   num_samples = 30\n# file = "a, b"\n' + HEADER + rows(BY_CHAIN)
STREAMED = HEADER + rows([(c, d) for d in range(30) for c in range(3)])


def cmdstan(chain: int, saved: str = "false", warmup_rows: int = 0, marked: bool = True) -> str:
    """Warm-up is 7 iterations and sampling 59, thinned by 2. Rows of warm-up hold 99."""
    return "".join([
        "# stan_version_major = 2\n# method = sample (Default)\n#   sample\n#     num_samples = 59\n",
        f"#     num_warmup = 7\n#     save_warmup = {saved}\n#     thin = 2\n",
        "#     algorithm = hmc (Default)\nlp__,stepsize__,divergent__,mu,a.1.2\n",
        "-9,2,1,99,99\n" * warmup_rows,
        "# Adaptation terminated\n# Step size = 0.5\n# Elements of inverse mass matrix:\n# 1, 2\n" * marked,
        *(f"-1,0.5,0,{float(mu)},{float(a)}\n" for mu, a in VALUES[chain]),
        "# \n#  Elapsed Time: 0.1 seconds (Warm-up)\n# \n",
    ])


def each_line(change: Callable[[str], str], text: str = WHOLE) -> str:
    return "".join(f"{change(line)}\n" for line in text.splitlines())


def european(line: str) -> str:
    return line.replace(",", ";") if "mu" in line else line.replace(",", ";").replace(".", ",")


class ReaderTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def read(self, *texts: str | bytes, decimal: str | None = None, warns: str = "") -> mcsample.Draws:
        paths = [self.folder / f"{i}.csv" for i in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        with warnings.catch_warnings(record=True) as found:
            warnings.simplefilter("always")
            draws = mcsample.read_csv(paths, decimal=decimal)
        self.assertRegex("\n".join(str(each.message) for each in found), warns or r"\A\Z")
        self.assertTrue(all(each.category is mcsample.CsvWarning for each in found))
        return draws

    def same(self, draws: mcsample.Draws, values: object = VALUES) -> None:
        self.assertEqual(draws.names, NAMES)
        np.testing.assert_array_equal(draws.values, np.asarray(values))

    def refused(self, words: str, *texts: str | bytes) -> None:
        with self.assertRaisesRegex(mcsample.FormatError, words):
            self.read(*texts)

    def test_what_the_library_writes_comes_back_exactly(self) -> None:
        names = ["#n", "=sum", 'say "a,b"; c', "θ[2]", "draw", "m[1,2]"]
        values = np.random.default_rng(2).normal(size=(2, 20, 6)) * [1, 1e-300, 1e300, 1, 1, 1]
        values[0, :3, 3] = np.nan, np.inf, -np.inf
        paths = [self.folder / name for name in ("all.csv", "1.csv", "2.csv")]
        for path, chain in zip(paths, (None, 0, 1)):
            mcsample.Draws(values, names).write_csv(path, chain)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for draws in (mcsample.read_csv(paths[0]), mcsample.read_csv(paths[1:])):
                self.assertEqual(draws.names, names)
                np.testing.assert_array_equal(draws.values, values)

    def check_names(self, path: Path, names: list[str]) -> None:
        with open(path, encoding="utf-8", newline="") as file:
            header, *cells = csv.reader(line for line in file if not line.startswith("#"))
        self.assertEqual({len(row) for row in cells}, {len(header)})
        for column, name in zip(header[-len(names):], names):
            self.assertNotIn(column[0], "=+-@#\t\r ")
            self.assertEqual(column.removeprefix("'"),
                             name.replace("\n", "␊").replace("\r", "␍").replace("\t", "␉"))
        self.assertEqual(self.read(path.read_bytes()).names, names)

    def test_awkward_names_stay_text_and_come_back(self) -> None:
        names = ["a,b", 'a"b', "a\nb", "a\r\n# b", "\n", "=1+1", "+a", "-a", "@a", "\t=a", "\r=a", " =a",
                 "'=a", "#a", ",#a", '"#a', ",", '"', "a|b", "a;b", "a b", "1", "1,2,3,4,5", r"\nu", r"a\nb"]
        path = self.folder / "names"
        for name in names:
            with self.subTest(name):
                for chain in (0, None):
                    mcsample.Draws(VALUES[:, :, :1], [name]).write_csv(path, chain)
                    self.check_names(path, [name])
                settings: dict[str, Any] = {"names": [name], "derived": lambda stream, x: x,
                                            "derived_names": [name + "!"], "seed": 1, "draws": 5}
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", mcsample.ResultWarning)
                    for output in (dict[str, Any](), {"output": str(self.folder / "stream")}):
                        draws = mcsample.sample(lambda x: -x @ x / 2, 1, warmup=10, **settings, **output)
                        draws.write_csv(path, 0)
                for each in (path, self.folder / "stream"):
                    self.check_names(each, [name, name + "!"])

    def test_a_run_reads_back_from_either_kind_of_file(self) -> None:
        def run(**options: Any) -> mcsample.Draws:
            return mcsample.sample(lambda x: -x @ x / 2, 2, gradient=lambda x: -x, names=NAMES, seed=1,
                                   chains=2, draws=20, **options)

        with warnings.catch_warnings():
            warnings.simplefilter("ignore", mcsample.ResultWarning)
            draws = run()
            run(output=str(self.folder / "stream"))
        self.same(self.read((self.folder / "stream").read_bytes()), draws.values)
        draws.write_csv(self.folder / "one", 1)
        back = self.read((self.folder / "one").read_bytes())
        self.same(back, draws.values[1:])
        np.testing.assert_array_equal(back.trace("energy"), draws.trace("energy")[1:])

    def test_a_stream_cut_at_any_byte_gives_only_true_values(self) -> None:
        self.same(self.read(STREAMED))
        for end in range(len(STREAMED) - 150, len(STREAMED)):
            text = STREAMED[:end]
            whole = text.count("\n") - 1
            draws = self.read(text, warns=f"line {whole + 2}:.*dropped" if text[-1] != "\n" else
                              "All are cut" if whole % 3 else "")
            self.same(draws, VALUES[:, :whole // 3])

    def test_cmdstan(self) -> None:
        self.same(self.read(cmdstan(0), cmdstan(1, "true", 4), cmdstan(2, "1", 4, marked=False)))
        self.refused("line 13: the warm-up ends here after 3 rows", cmdstan(0, "true", 3))
        self.refused("no whole row of draws after the warm-up", cmdstan(0, "1", 2).partition("# Adapt")[0])
        self.refused("'optimize'", cmdstan(0).replace("= sample", "= optimize"))
        self.same(self.read(cmdstan(0).replace("= sample", "= variational")), VALUES[:1, 1:])
        self.same(self.read(cmdstan(0, "1", marked=False).replace("hmc", "fixed_param")), VALUES[:1])
        self.read(re.sub("#.*\n", "", cmdstan(0, "1", 4)), warns="warm-up may be among the draws")
        self.read("".join(cmdstan(0).splitlines(True)[:-5]), warns="28 draws, but the settings say 30")

    def test_divergences_reach_the_verdict(self) -> None:
        draws = self.read(cmdstan(0).replace("-1,0.5,0", "-1,0.5,1", 2), cmdstan(1))
        self.assertEqual(draws.trace("divergent").sum(axis=1).tolist(), [2, 0])
        self.assertIn("divergence", [warning.name for warning in draws.warnings])
        self.assertIn("2 of 60 draws", draws.summary())
        values = np.random.default_rng(3).normal(size=2000)
        healthy = "divergent__,x\n" + "".join(f"0,{float(x)}\n" for x in values)
        self.assertIn("No warnings", self.read(healthy).summary())
        self.assertNotIn("No warnings", self.read(healthy + "1,0\n").summary())

    def test_forms_that_change_nothing(self) -> None:
        forms: dict[str, str | bytes] = {
            **{name: WHOLE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
            "crlf": WHOLE.replace("\n", "\r\n"), "cr": WHOLE.replace("\n", "\r"), "open end": WHOLE.rstrip(),
            "tabs": WHOLE.replace(",", "\t"), "semicolons": WHOLE.replace(",", ";"),
            "spaces": WHOLE.replace(",", "  "), "decimal commas": "sep=;\n" + each_line(european),
            "quoted decimal commas": each_line(lambda line: '"' + european(line).replace(";", '","') + '"'),
            "padded comments": each_line(lambda line: f'"{line}",,,' if line[0] == "#" else line),
            "whole lines quoted": each_line(lambda line: '"' + line.replace('"', '""') + '"'),
            "empty rows": WHOLE.replace("\n", "\n,,,\n\n"),
            "empty columns": each_line(lambda line: "," + line.replace(",", ",,", 1) + ",,"),
            "capitals": WHOLE.replace("lp__,chain__", "LP__,CHAIN__"),
            "padded cells": WHOLE.replace(",", " ,\u00a0"), "true minus": WHOLE.replace("-", "\u2212"),
        }
        for name, text in forms.items():
            with self.subTest(name):
                self.same(self.read(text))

    def test_what_is_doubtful_is_warned_of(self) -> None:
        self.same(self.read("Run of 3 May\n" + STREAMED, warns="line 1: the text above the header on line 2"))
        self.assertEqual(self.read("é\n1\n".encode("cp1252"), warns="line 1: .*not UTF-8").names, ["é"])
        self.assertTrue(np.isnan(self.read("a,b\n1,\n2,3\n", warns="line 2: .*'b' is empty")["b"][0, 0]))
        self.assertEqual(self.read("a\n1\n25", warns="line 3: .*cut off")["a"].tolist(), [[1, 25]])
        self.same(self.read(WHOLE.replace("lp__,chain__", "Lp,Chain"), warns="Lp, Chain are taken for"))
        remarked = STREAMED.replace("\n", ",Remarks\n", 1).replace("\n-1.5,2", ",odd\n-1.5,2", 1)
        self.same(self.read(remarked, warns="line 2: column 5 .*only text"))
        self.read(cmdstan(0), cmdstan(0), warns="chain 2 repeats chain 1")
        self.read(STREAMED.replace(",3,", ",4,"), warns="no chain lies between 2 and 4")

    def test_decimal_marks_are_never_guessed(self) -> None:
        self.refused("line 2: the ',' in '1,234' may mark decimals or thousands", "a;b\n1,234;2\n")
        self.assertEqual(self.read("a;b\n1,234;2\n", decimal=",")["a"], 1.234)
        self.assertEqual(self.read("a;b\n1,234;2\n", decimal=".")["a"], 1234)
        self.assertEqual(self.read("a;b\n1,234;2.000,5\n").values.tolist(), [[[1.234, 2000.5]]])
        self.assertEqual(self.read('a,b\n"1,234.5",1.5D+02\n').values.tolist(), [[[1234.5, 150]]])
        self.refused("line 3: '0.5' and '0,5' on line 2 differ", "a;b\n0,5;1\n0.5;1\n")
        self.refused("line 2: '12.345.678' may be", "a;b\n0.123;12.345.678\n")
        self.refused("line 2: .*set the option decimal", "a\n1,5\n")
        self.assertEqual(self.read("a\n1,5\n", decimal=",")["a"], 1.5)

    def test_sorted_rows(self) -> None:
        by_mu = sorted(BY_CHAIN, key=lambda at: float(VALUES[at][0]))
        self.refused(r"line \d+: .*the order of the draws is lost", HEADER + rows(by_mu))
        self.read(HEADER + rows(sorted(by_mu, key=lambda at: at[0])), warns="line 2: .*'mu' only rises")
        self.read(HEADER + rows(BY_CHAIN[::-1]), warns="may have been reversed")
        self.refused("line 1: .*If line 91 has them", rows(by_mu) + HEADER)
        numbered = ".iteration," + HEADER + "".join(f"{d},{rows([(c, d)])}" for c, d in by_mu)
        self.same(self.read(numbered))
        self.refused("in the same chain", numbered + numbered.splitlines(True)[1])
        self.read(re.sub("\n5,.*", "", numbered), warns="jumps from 4 to 6")

    def test_what_is_lost_is_refused(self) -> None:
        for words, text in {
            "line 3: '#NAME\\?' in the column 'a' .* spreadsheet": "a,b\n1,2\n#NAME?,2\n",
            "line 2: '####'": "a,b\n####,2\n1,2\n", "line 2: '3-Jan'": "a,b\n3-Jan,1\n1,2\n",
            "line 3: '1_0'": "a\n1\n1_0\n", "line 3: .*2 cells and this row has 1": "a,b\n1,2\n1\n1,2\n",
            "line 2: column 2 has a value here, but no name": "a,,b\n1,2,3\n", "no header": "# only this\n",
            "line 1: no draws": HEADER, "line 92: the header comes again": STREAMED * 2,
            "line 2: 'chain__' is 1.5": "chain__,a\n1.5,2\n", "no parameter": "lp__\n1\n",
            "line 2: 'A' in the column 'chain'": "chain,a,b\nA,1,2\nB,1,2\n",
            "workbook": "PK\x03\x04", "line 2: a quote": 'a,b\n"1,2\n1,2\n',
        }.items():
            with self.subTest(words):
                self.refused(words, text)

    def test_several_files(self) -> None:
        self.assertEqual(self.read("a,b\n1,2\n", "b,a\n4,3\n").values.tolist(), [[[1, 2]], [[3, 4]]])
        self.refused("1.csv: only one .* the column 'b'", "a,b\n1,2\n", "a,c\n1,2\n")
        with self.assertRaisesRegex(mcsample.FileError, "cannot read .*absent.csv"):
            mcsample.read_csv(self.folder / "absent.csv")
        with self.assertRaises(mcsample.ArgumentError):
            mcsample.read_csv([])
