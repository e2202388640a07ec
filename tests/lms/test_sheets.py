from decimal import Decimal

import pytest

from grader.errors import UsageError
from grader.lms.sheets import csv_text, encoding_notices, parse_number, read_sheet
from tests.classroom.inboxes import zipped


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "a.csv").write_bytes(data)
        sheet = read_sheet(tmp_path / "a.csv", lambda cells, _: "id" in cells, "id")
        return [(line.number, *line.cells) for line in sheet.lines]

    return read


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(1)", " =1", "\t=1", "\uff1d1"])
def test_no_name_is_a_formula(name):
    assert csv_text([[name, "-2.5", f"a;{name}"]]).startswith("\ufeff'")
    assert ",-2.5,a;'" in csv_text([[name, "-2.5", f"a;{name}"]])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,5", "2.5"),
        (".5", "0.5"),
        ("2,5E+01", "25"),
        ("2E+01", "20"),
        ("1,000.00", "1000"),
        ("1.000,5", "1000.5"),
        ("-0", "0"),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == Decimal(value)


@pytest.mark.parametrize("text", ["", "-", "nan", "1e3", "3/5", "50%", "1.2.3", "05.Feb"])
def test_what_is_no_number(text):
    assert parse_number(text) is None


def test_rows_keep_their_line_numbers(read):
    assert read(b'Title\n\n,id , note\n,"1" ,"two\nlines"\n,,\n,="007"\n') == [
        (4, "1", "two\nlines"),
        (7, "007", ""),
    ]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'id,note\n1,"open\n2,x\n', ":2: a quotation mark"),
        (b"id,note\n1,a, b\n", ":2: has more cells"),
        (b"\xd0\xcf\x11\xe0", "Save it as CSV"),
    ],
)
def test_damage_is_named(read, data, message):
    with pytest.raises(UsageError, match=message):
        read(data)


def test_a_guessed_code_page_is_announced(tmp_path):
    for encoding, count in (("utf-8", 0), ("utf-16", 0), ("cp1252", 1)):
        (tmp_path / "a.csv").write_text("id\nnaïve\n", encoding=encoding)
        assert len(encoding_notices(tmp_path / "a.csv")) == count


def test_a_workbook_is_read_too(read):
    first = '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t>score</t></is></c></row>'
    second = '<row r="3"><c r="A3"><v>101</v></c><c r="C3"><v>0.30000000000000004</v></c></row>'
    book = {
        "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": '<links><link Id="a" Target="worksheets/sheet1.xml"/></links>',
        "xl/sharedStrings.xml": '<sst xmlns="x"><si><r><t>i</t></r><r><t>d</t></r></si></sst>',
        "xl/worksheets/sheet1.xml": f'<worksheet xmlns="x">{first}{second}</worksheet>',
    }
    assert read(zipped(book)) == [(3, "101", "", "0.3")]
