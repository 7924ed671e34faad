import pytest

from bidding.formats.case import read_case
from bidding.formats.faults import CaseError

CLEAN = {
    "period.toml": """\
name = "November"
base = "PIT"
time_zone = "America/New_York"
first_day = 2026-11-01
last_day = 2026-11-30
award = "seniority"

[rules]
min_credit = "0:00"
max_credit = "90:00"
min_rest = "12:00"
max_days_on = 6
min_days_off = 12
regulation = "none"

[coverage]
max_open_per_day = 2
""",
    "trips.csv": """\
trip,report,release,credit,seats,languages
007,2026-11-03T06:00,2026-11-04T12:00,10:30,2,es fr
T2,2026-11-20T15:00,2026-11-21T00:00,5:15,1,
""",
    "legs.csv": """\
trip,date,duty,duty_report,duty_release,flight,from,to,departs,arrives,deadhead
007,2026-11-03,1,2026-11-03T06:00,2026-11-03T09:15-07:00,11,PIT,DEN,2026-11-03T07:00,2026-11-03T09:00-07:00,no
007,2026-11-03,2,2026-11-04T06:00,2026-11-04T12:00,12,DEN,MDW,2026-11-04T07:00,2026-11-04T09:00,yes
007,2026-11-03,2,2026-11-04T06:00,2026-11-04T12:00,13,MDW,PIT,2026-11-04T10:00,2026-11-04T11:45,no
T2,2026-11-20,1,2026-11-20T15:00,2026-11-21T00:00,14,PIT,PIT,2026-11-20T16:00,2026-11-20T23:45,no
""",
    "crew.csv": """\
employee,name,seniority,languages
0200,Pilot Two,20,
0100,Pilote Première,5,fr
""",
    "activities.csv": """\
employee,kind,start,end,credit
0100,vacation,2026-11-09T00:00,2026-11-16T00:00,22:45
0200,carry-in,2026-10-30T08:00,2026-11-01T14:00,4:30
""",
    "bids.json": """\
{"0100": [{"type": "days_off", "weekdays": ["sat"], "importance": "high"},
          {"type": "prefer_trips", "where": {"layover": ["DEN"]}, "importance": "low"}]}
""",
}


class Case:
    """A small, clean case on disk, for a test to spoil."""

    def __init__(self, folder):
        self.folder = folder
        self.notices = []
        folder.mkdir()
        for name, text in CLEAN.items():
            self.write(name, text)

    def text(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def replace(self, name, old, new):
        assert old in self.text(name)
        self.write(name, self.text(name).replace(old, new))

    def remove(self, *names):
        for name in names:
            (self.folder / name).unlink()

    def read(self):
        return read_case(self.folder, self.notices.append)

    def faults(self):
        with pytest.raises(CaseError) as raised:
            self.read()
        return str(raised.value).splitlines()


@pytest.fixture
def case(tmp_path):
    return Case(tmp_path / "case")
