"""Draws NAVBLUE bids whose kinds of line, criteria and conditions are as common as in one airline's real bids."""

from datetime import timedelta

KINDS = {"award": 18_909, "off": 10_809, "avoid": 8_038, "set": 5_992, "group": 5_372, "reserve": 2_207}
KINDS |= {"clear": 856, "waive": 235}
RARE = 99
DEADHEADS = "(Counting Deadhead Legs)"
#: Each weight is shared equally by its forms. `~` is Any, Every or nothing; other marks are drawn by `Writer`.
CRITERIA = (
    (9_199, ["~Landing In {stations}", f"~Landing In {DEADHEADS} {{stations}}"]),
    (8_326, ["Pairing Number {numbers}", "Pairing Number {numbers} Check-In Date {date}"]),
    (4_000, [f"Pairing Check-{end} Time {{{what}}}" for end in ("In", "Out") for what in ("times", "moments")]),
    (3_098, ["Pairing Total Credit {durations}", "Average Daily Credit {durations}"]),
    (2_906, ["Departing On {days}", "~Duty On {days}"]),
    (1_475, ["~Duty Legs {legs}", f"~Duty Legs {DEADHEADS} {{legs}}", "Total Legs In Pairing {legs}"]),
    (1_144, ["~Layover In {stations}"]),
    (818, ["TAFB {durations}"]),
    (416, ["Any Leg With Employee Number 00{count}"]),
    (412, ["Pairing Length {lengths}"]),
    (340, ["~Layover Of Duration {durations}"]),
    (260, ["~Enroute Check-In Time {times}", "~Enroute Check-Out Time {times}"]),
    (224, ["~Flight Number 0{count}00, 12{count}4"]),
    (RARE, ["Credit Per Time Away From Base > {count}5%"]),
    (RARE, ["Deadhead Legs {legs}"]),
    (RARE, ["~Duty Duration {durations}"]),
    (RARE, ["~Layover On {days}", "~Layover On Date {days}"]),
    (RARE, ["Average Daily Block Time {durations}"]),
    (RARE, ["~Duty On Time {times}"]),
    (RARE, ["Total Legs In First Duty {legs}"]),
    (RARE, ["Total Legs In Last Duty {legs}"]),
    (RARE, ["~Leg Is Redeye"]),
    (RARE, ["Pairing Total Block Time {durations}"]),
    (RARE, ["Deadhead Day"]),
    (RARE, ["~Sit Length {durations}"]),
)
CALL_TYPES = 1_747
CONDITIONS = (
    (1_162, ["Maximum Credit Window", "Minimum Credit Window"]),
    (1_091, ["{count} Consecutive Days Off In A Row", "{count} Consecutive Days Off In A Row {between}"]),
    (658, ["Minimum Days Off In A Row {count}"]),
    (601, ["Maximum Days On In A Row {count}"]),
    (360, ["Pattern Between {count} and 6 Days On, with {count} Days Off (Minimum)"]),
    (350, ["No Same Day Pairings"]),
    (23, ["Minimum Base Layover 020:00", *(f"Days Off {how} Employee 001 Minimum 3" for how in ("With", "Opposite"))]),
)
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Writer:
    def __init__(self, timetable, random):
        self.random, self.first_day = random, timetable.period.first_day
        self.stations = sorted({station for trip in timetable.trips for station in trip.layovers} | {"ZZZ"})
        self.numbers = sorted({trip.number for trip in timetable.trips})

    def __getitem__(self, mark):
        choose = self.random.choice
        first, second, third = (self._date(day) for day in sorted(self.random.sample(range(-20, 30), 3)))
        match mark:
            case "stations" | "numbers":
                return ", ".join(self.random.choices(getattr(self, mark), k=choose((1, 1, 2, 3, 8))))
            case "days":
                weekdays = self.random.sample(WEEKDAYS, 2)
                dates = (first, f"{third}, {first}, {second}", f"{first} - {second}", self["between"])
                return choose((*dates, ", ".join(weekdays), " Through ".join(weekdays)))
            case "date" | "between" | "count":
                return {"date": second, "between": f"Between {first} And {third}", "count": choose("12345")}[mark]
        low, high = {
            "times": (f"{choose(('05', '22'))}:30", "11:00"),
            "moments": (f"{first} 06:00", f"{third} 18:00"),
            "durations": ("005:45", "020:00"),
            "legs": ("1 legs", "3 legs"),
            "lengths": ("2 days", "3 days"),
        }[mark]
        return choose((f"< {high}", f"> {low}", f"= {low}", f"Between {low} And {high}"))

    def _date(self, day):
        when = self.first_day + timedelta(days=day)
        return self.random.choice(
            ("{0:%b} {0.day}, {0.year}", "{0:%b} {0.day},{0.year}", "{0:%B} {0.day}, {0.year}")
        ).format(when)

    def _maybe(self, chance, text):
        return f" {text}" if self.random.random() < chance else ""

    def _from(self, table):
        [(_, forms)] = self.random.choices(table, [weight for weight, _ in table])
        return self.random.choice(forms).format_map(self).replace("~", self.random.choice(("", "Any ", "Every ")))

    def _tests(self):
        count = self.random.choice((1, 1, 1, 1, 2))
        return " ".join(f"If{self._maybe(0.05, 'Not')} {self._from(CRITERIA)}" for _ in range(count))

    def line(self, kind):
        otherwise = self._maybe(0.05, "Else Start Next Bid Group")
        match kind:
            case "award":
                followed = self._maybe(0.005, f"Followed By Pairings {self._tests()}")
                return f"Award Pairings {self._tests()}{followed}{self._maybe(0.05, 'Limit 2')}"
            case "avoid":
                return f"Avoid Pairings {self._tests()}{otherwise}"
            case "off":
                days = self.random.choice([self["days"]] * 8 + ["Weekends", "Weekends Minimum 2"])
                hours = self._maybe(0.05, "Between 18:00 And 02:00")
                return f"Prefer Off {days}{hours}{self._maybe(0.05, 'All or Nothing')}{otherwise}"
            case "set":
                return f"Set Condition {self._from(CONDITIONS)}{otherwise}"
        return {
            "call": "Set Condition Short Call Type AM",
            "group": "Pairing Bid Group",
            "reserve": "Reserve Bid Group",
            "clear": "Clear Schedule and Start Next Bid Group",
            "waive": "Waive No Same Day Duty Starts",
        }[kind]

    def bids(self, share):
        """That share of all the lines, dealt at random into groups, and those into bids of one to three."""
        counts = KINDS | {"set": KINDS["set"] - CALL_TYPES, "call": CALL_TYPES}
        lines = {kind: [self.line(kind) for _ in range(round(count * share))] for kind, count in counts.items()}
        groups, reserves = ([[heading] for heading in lines.pop(kind)] for kind in ("group", "reserve"))
        for kind in ("waive", "set", "call", "off", "avoid", "award"):
            homes = {"call": reserves, "off": groups + reserves}.get(kind, groups)
            for line in lines[kind]:
                group = self.random.choice(homes)
                group.insert(self.random.randint(1, len(group)), line)
        for group, line in zip(self.random.sample(groups, len(lines["clear"])), lines["clear"], strict=True):
            group.append(line)
        while groups or reserves:
            chosen = [groups.pop() for _ in range(min(self.random.randint(1, 3), len(groups)))] + reserves[-1:]
            del reserves[-1:]
            yield "\n".join(line for group in chosen for line in group)
