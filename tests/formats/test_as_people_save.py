"""Each way of saving a file must give the very same problem as the clean one."""

import codecs
import unicodedata

import pytest

from tests.formats.compare import contents

TABLES = ("trips.csv", "legs.csv", "crew.csv", "activities.csv")


def each_line(change):
    return lambda text: "\n".join(map(change, text.splitlines()))


def header(change):
    return lambda text: change(text.partition("\n")[0]) + "\n" + text.partition("\n")[2]


ANY_FILE = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16, big end first": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "separate accents": lambda text: unicodedata.normalize("NFD", text),
    "no-break spaces": lambda text: text.replace(" ", "\N{NO-BREAK SPACE}"),
    "code fence": lambda text: f"```text\n{text}```\n",
}
ANY_TABLE = {
    "semicolons": lambda text: text.replace(",", ";"),
    "tabs": lambda text: text.replace(",", "\t"),
    "separator line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "quotes and spaces": each_line(lambda line: ", ".join(f'"{cell} "' for cell in line.split(","))),
    "columns reversed": each_line(lambda line: ",".join(reversed(line.split(",")))),
    "unknown column": each_line(lambda line: f"{line},remark"),
    "empty columns": each_line(lambda line: f",{line},,"),
    "short rows": each_line(lambda line: line.rstrip(",")),
    "header spelling": header(lambda line: line.title().replace("_", " ").replace(",", " ,")),
    "title": lambda text: f'"Trip" list, for the employee\n\nExported by,planning\n{text}',
    "empty rows": each_line(lambda line: f"{line}\n\n , ,\n"),
    "total": lambda text: f"{text}Total,,25,\n",
}


@pytest.mark.parametrize("save", ANY_FILE.values(), ids=ANY_FILE)
def test_any_file(case, save):
    clean = contents(case.read())
    for name in (*TABLES, "period.toml", "bids.json"):
        case.write(name, save(case.text(name)))
    assert contents(case.read()) == clean
    assert case.notices == []


@pytest.mark.parametrize("save", ANY_TABLE.values(), ids=ANY_TABLE)
def test_any_table(case, save):
    clean = contents(case.read())
    for name in TABLES:
        case.write(name, save(case.text(name)))
    assert contents(case.read()) == clean


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("trips.csv", "trip,report,release", "Pairing No.,Check-in,Check-out"),
        ("trips.csv", "2026-11-21T00:00", "2026-11-20 24:00"),
        ("trips.csv", "10:30,2,es fr", '10:30:00,2.0,"ES, FR"'),
        ("trips.csv", "2026-11-20T15:00", "11/20/2026 3:00:00 PM"),
        ("legs.csv", ",yes", ",TRUE"),
        ("legs.csv", "007,2026-11-03", "007,03NOV26"),
        ("crew.csv", "employee,name", "Employee #,Full Name"),
        ("activities.csv", "carry-in", "Carry In"),
        ("activities.csv", "2026-11-09T00:00,2026-11-16T00:00", "09.11.2026,15.11.2026 24:00"),
        ("period.toml", "= 2026-11-30", '= "30 November 2026"'),
        ("period.toml", '"12:00"', "12:00:00"),
        ("period.toml", "= 6", '= "6"'),
    ],
)
def test_other_spellings(case, name, old, new):
    clean = contents(case.read())
    case.replace(name, old, new)
    assert contents(case.read()) == clean


def test_rows_in_any_order_and_file_names_in_any_case(case):
    clean = contents(case.read())
    for name in TABLES:
        head, *rows = case.text(name).splitlines()
        case.remove(name)
        case.write(name.upper(), "\n".join([head, *reversed(rows)]))
    assert contents(case.read()) == clean


def test_rows_keep_the_numbers_that_a_spreadsheet_shows(case):
    case.write("crew.csv", 'Crew\n\nemployee,name,seniority\n0100,"two\nlines",1\n\n0200,,x\n')
    assert case.faults()[0].startswith("crew.csv, row 6, column seniority")


def test_western_windows_text_is_read_with_a_notice(case):
    case.write("crew.csv", case.text("crew.csv").encode("cp1252"))
    assert case.read().crew[0].name == "Pilote Première"
    [notice] = case.notices
    assert notice.startswith("crew.csv is not UTF-8 and was read as Windows-1252")
    assert "Première" in notice


@pytest.mark.parametrize(
    ("name", "code_page"), [("Пилот", "cp1251"), ("飞行员", "gbk"), ("パイロット", "cp932"), ("Łódź", "cp1250")]
)
def test_other_code_pages_are_never_guessed_but_can_be_named(case, name, code_page):
    case.write("crew.csv", case.text("crew.csv").replace("Pilote Première", name).encode(code_page))
    assert case.faults()[0].startswith("crew.csv: line 3 is neither UTF-8 nor Western European text")

    period = f'encoding = "{code_page}"\n' + case.text("period.toml").replace("November", name)
    case.write("period.toml", period.encode(code_page))
    problem = case.read()
    assert problem.crew[0].name == problem.timetable.period.name == name


def test_a_file_in_two_encodings_is_refused(case):
    case.write("crew.csv", case.text("crew.csv").encode() + "0300,Troisième,30,\n".encode("cp1252"))
    assert case.faults()[0].startswith("crew.csv: line 4 is neither UTF-8")
