import pytest

from bidding.formats.cells import read_code, read_duration, read_number, read_text
from optimizer import InputError


@pytest.mark.parametrize(
    ("read", "text", "value"),
    [
        (read_duration, "05:30", 330),
        (read_duration, "124:59:00", 7499),
        (read_duration, "5h 30m", 330),
        (read_duration, "5h", 300),
        (read_duration, "0", 0),
        (read_number, "0012", 12),
        (read_number, "12.00", 12),
        (read_number, "1.2E+01", 12),
        (read_number, "１２", 12),
        (read_code, "000123", "000123"),
        (read_text, "'t Hooft", "'t Hooft"),
    ],
)
def test_values(read, text, value):
    assert read(text) == value


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_duration, "5.30", "decimal hours or hours and minutes"),
        (read_duration, "5,5", "decimal hours or hours and minutes"),
        (read_duration, "330", "hours or minutes"),
        (read_duration, "1/1/1900 0:59", r"format the column as \[h\]:mm"),
        (read_duration, "5:60", "not a duration"),
        (read_duration, "-5:00", "not a duration"),
        (read_duration, "0:05:30", "not a duration"),
        (read_number, "1.000", "thousands or a fraction"),
        (read_number, "1.5", "not a whole number"),
        (read_number, "-1", "not a whole number"),
        (read_number, "1e99", "not a whole number"),
        (read_code, "@SUM(A1)", "formula"),
        (read_code, "#N/A", "formula or error"),
        (read_code, "1.23457E+11", "rounded"),
        (read_code, "x" * 41, "1 to 40"),
        (read_text, "bell\a", "control character"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
