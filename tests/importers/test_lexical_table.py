import pytest

import lmfpub
from tests.support import skipped, table, write

ROWS = [
    ("house", "Haus", 0.75),
    ("house", "Gebäude", 0.25),
    ("home", "Haus", 1),
    ("it&apos;s", "es", 1),
    ("NULL", "zu", 1),
]
EXPECTED = {
    ("house", "Haus", "0.750000"),
    ("house", "Gebäude", "0.250000"),
    ("home", "Haus", "1.000000"),
    ("it's", "es", "1.000000"),
}


def imported(path, **options):
    report = lmfpub.import_(path, name="table", source="en", target="de", **options)
    return report, {tuple(row[:3]) for row in table("table")}


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("en-de.actual.ti.final", "{0} {1} {2:g}\n"),
        ("lex.f2e", "{1} {0} {2:.7f}\n"),
        ("renamed.txt", "{1} {0} {2:.7f}\n"),
    ],
)
def test_the_given_word_is_the_headword_in_either_column(name, line):
    report, rows = imported(write(name, "".join(line.format(*row) for row in ROWS)))
    assert rows == EXPECTED
    assert skipped(report) == {"it has the empty word, NULL": [5]}


def test_moses_is_known_by_its_name_where_the_sums_cannot_tell():
    assert imported(write("lex.e2f", "Hund dog 1.0000000\n"))[1] == {("dog", "Hund", "1.000000")}


def test_malformed_lines_are_reported():
    report, rows = imported(
        write("table", "dog Hund 9.5e-01\ndog Köter\ndog Hündin 7\n"), format="giza"
    )
    assert (rows, list(skipped(report).values())) == ({("dog", "Hund", "0.950000")}, [[2, 3]])


def test_gizas_numbers_are_looked_up_in_its_vocabularies():
    path = write("run.t3.final", "0 2 1\n2 2 0.6\n2 3 0.4\n")
    with pytest.raises(
        lmfpub.InputError, match=r"Put run.trn.src.vcb and run.trn.trg.vcb beside it"
    ):
        imported(path)
    (
        write("run.trn.src.vcb", "1 UNK 0\n2 house 5\n"),
        write("run.trn.trg.vcb", "2 Haus 3\n3 Heim 2\n"),
    )
    assert imported(path)[1] == {("house", "Haus", "0.600000"), ("house", "Heim", "0.400000")}


def test_a_named_delimiter_still_means_a_plain_table():
    assert imported(write("lex.e2f", "Hund NULL 1.0\n"), delimiter=" ")[1] == {
        ("Hund", "NULL", "1.000000")
    }
