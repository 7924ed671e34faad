"""The fields that choose trips: one row for each criterion, shared by the preference form and the trip search."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from django import forms

from bidding.forms.controls import control_for, is_in_use
from optimizer import Timetable
from optimizer.preferences.criteria import CRITERIA, WHERE, Clause, Criterion, Where, all_of, any_of

#: Each choice as (every, negated).
_HOW = {"any": (False, False), "every": (True, False), "not": (False, True), "not_every": (True, True)}
#: A long list of alternatives reads better as sentences than as rows.
_MOST_ROWS_OF_A_KIND = 3
_WORDS_IN_TRIPS: WeakKeyDictionary[Timetable, dict[str, set[str]]] = WeakKeyDictionary()


class Row(NamedTuple):
    """One test, as a template shows it."""

    field: forms.BoundField
    how: forms.BoundField
    deadheads: forms.BoundField | None
    in_use: bool


class Topic(NamedTuple):
    name: str
    rows: list[Row]


class TripTests:
    """Adds its fields to `form`. What no row can show is kept, and said in words, unless the user removes it."""

    def __init__(self, form: forms.BaseForm, timetable: Timetable, start: Where, prefix: str = "where") -> None:
        self._form, self._timetable = form, timetable
        self.time_zone = timetable.period.time_zone.replace("_", " ")
        self._rows: dict[str, Criterion] = {}
        self._kept: dict[str, Where] = {}
        self._match = f"{prefix}-match"
        alternatives = bool(start.any_of) and start == Where(any_of=start.any_of)
        parts = [choice.as_clause() or choice for choice in start.any_of] if alternatives else start.parts()
        form.fields[self._match] = forms.ChoiceField(
            label="A trip must pass",
            choices=[("all", "All of these tests"), ("any", "Any one of them")],
            initial="any" if alternatives else "all",
            required=False,
            widget=forms.RadioSelect,
        )
        self._start = start
        self._start_parts = {part.as_where() if isinstance(part, Clause) else part for part in parts}
        seen: Counter[str] = Counter()
        for number, part in enumerate(parts, start=1):
            if isinstance(part, Clause) and self._can_show(part) and seen[part.name] < _MOST_ROWS_OF_A_KIND:
                seen[part.name] += 1
                self._add_row(prefix, CRITERIA[part.name], seen[part.name], part)
            else:
                self._keep(f"{prefix}-remove-{number}", part.as_where() if isinstance(part, Clause) else part)
        # A test that is in use gets a spare row too, so that it can be put twice.
        for criterion in CRITERIA.values():
            if self._offers(criterion) and (criterion.part or not seen[criterion.name]):
                self._add_row(prefix, criterion, seen[criterion.name] + 1, None)

    def _offers(self, criterion: Criterion) -> bool:
        return self._timetable.has_legs or not criterion.needs_legs

    def _can_show(self, clause: Clause) -> bool:
        """An empty row means no test, and a list is typed with separators between its words."""
        written = CRITERIA[clause.name].kind.write(clause.wanted)
        words = map(str, written) if isinstance(written, list) else ()
        splits = any(character.isspace() or character in ",;" for word in words for character in word)
        return self._offers(CRITERIA[clause.name]) and bool(written) and not splits

    def _keep(self, name: str, where: Where) -> None:
        self._kept[name] = where
        self._form.fields[name] = forms.BooleanField(label="Remove this test", required=False)

    def _add_row(self, prefix: str, criterion: Criterion, number: int, clause: Clause | None) -> None:
        name = f"{prefix}-{criterion.name}" + (f"-{number}" if number > 1 else "")
        label = criterion.label + (f" ({number})" if number > 1 else "")
        self._rows[name] = criterion
        fields = self._form.fields
        fields[name] = control_for(
            criterion.kind,
            self._timetable.period,
            initial=criterion.kind.write(clause.wanted) if clause else None,
            known=partial(self._words_in_trips, criterion),
            label=label,
            required=False,
        )
        fields[name].help_text = f"{criterion.hint} {fields[name].help_text}".strip()
        part = criterion.part
        choices = (
            {"any": f"Any {part}", "every": f"Every {part}", "not": f"No {part}", "not_every": f"Not every {part}"}
            if part
            else {"any": "Is", "not": "Is not"}
        )
        chosen = (clause.every, clause.negated) if clause else _HOW["any"]
        fields[f"{name}-how"] = forms.ChoiceField(
            choices=choices,
            initial=next(how for how, meaning in _HOW.items() if meaning == chosen),
            required=False,
            widget=forms.Select({"aria-label": f"How to apply: {label.lower()}"}),
        )
        if criterion.fact_with_deadheads:
            fields[f"{name}-deadheads"] = forms.BooleanField(
                label="Count deadheads too", initial=bool(clause and clause.count_deadheads), required=False
            )

    def _words_in_trips(self, criterion: Criterion) -> set[str]:
        words = _WORDS_IN_TRIPS.setdefault(self._timetable, {})
        if criterion.name not in words:
            found = {word for trip in self._timetable.trips for word in criterion.values(trip, count_deadheads=True)}
            words[criterion.name] = found - {""}
        return words[criterion.name]

    def cleaned(self) -> Where:
        """Call once the form's fields are valid. Raises an `InputError` if the result is past a limit."""
        data = self._form.cleaned_data
        parts = [clause.as_where() for clause in self._cleaned_clauses()]
        parts += [where for name, where in self._kept.items() if not data[name]]
        match = data[self._match] or self.match().initial
        if match == self.match().initial and set(parts) == self._start_parts:
            return self._start
        where: Where = WHERE.read(WHERE.write(any_of(parts) if match == "any" and parts else all_of(parts)))
        return where

    def _cleaned_clauses(self) -> Iterator[Clause]:
        data = self._form.cleaned_data
        for name, criterion in self._rows.items():
            if data[name]:
                every, negated = _HOW[data[f"{name}-how"] or self._form[f"{name}-how"].initial]
                deadheads = data.get(f"{name}-deadheads", False)
                yield Clause(criterion.name, criterion.kind.read(data[name]), every, deadheads, negated)

    def match(self) -> forms.BoundField:
        return self._form[self._match]

    def kept(self) -> list[tuple[str, forms.BoundField]]:
        return [(WHERE.say(where), self._form[name]) for name, where in self._kept.items()]

    def topics(self) -> list[Topic]:
        """First, with no name, the tests in use and the common ones; then the rest, to be tucked away."""
        topics: dict[str, list[Row]] = {"": []}
        for name, criterion in self._rows.items():
            field, how = self._form[name], self._form[f"{name}-how"]
            in_use = is_in_use(field) or bool(how.errors)
            deadheads = self._form[f"{name}-deadheads"] if criterion.fact_with_deadheads else None
            topics.setdefault("" if in_use else criterion.topic, []).append(Row(field, how, deadheads, in_use))
        topics[""].sort(key=lambda row: not row.in_use)
        return [Topic(name, rows) for name, rows in topics.items()]
