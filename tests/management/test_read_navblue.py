import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from bidding.formats.case_writer import write_case
from tests.portal import small_problem

BID = "\u2022 Prefer Off Weekends\r\n\r\nSet Condition Minimum Credit Window\r\nWaive Minimum Rest\r\nThank you\r\n"


def read(folder, data):
    write_case(small_problem(), folder / "case")
    if data is not None:
        (folder / "bid.txt").write_bytes(data)
    out = StringIO()
    call_command("read_navblue", folder / "case", folder / "bid.txt", stdout=out)
    return json.loads(out.getvalue())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_it_prints_the_bid_and_the_lines_that_were_not_exact(tmp_path, encoding):
    printed = read(tmp_path, BID.encode(encoding))
    assert [wish["type"] for wish in printed["bid"]] == ["days_off", "credit"]
    assert [printed[status] for status in ("approximate", "unsupported", "unread")] == [[3], [4], [5]]
    assert list(printed["notes"]) == ["3", "4", "5"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(None, "cannot be read"), (b"\n", "is empty"), (b"%PDF-1.7", "not plain text"), (b"x" * 5_000_000, "the limit")],
    ids=["missing", "empty", "pdf", "huge"],
)
def test_an_unusable_file_is_refused_by_name(tmp_path, data, cause):
    with pytest.raises(CommandError, match=rf"bid\.txt: .*{cause}"):
        read(tmp_path, data)
