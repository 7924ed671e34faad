"""The form for any type of preference, built from what the type and the trip criteria declare."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms

from bidding.forms.controls import as_sentence, control_for
from optimizer import InputError, Timetable
from optimizer.preferences import read_preference
from optimizer.preferences.base import MAX_POINTS, Importance, Preference
from optimizer.preferences.criteria import CRITERIA, WHERE, Criterion


class PreferenceForm(forms.Form):
    importance = forms.ChoiceField(
        choices=[(level.value, level.value.title()) for level in Importance],
        initial=Importance.MEDIUM.value,
        widget=forms.RadioSelect,
        help_text="Each step counts ten times the one before. Required is absolute: "
        "if no line can grant it, you go on reserve.",
    )
    points = forms.IntegerField(
        label="Points per day",
        required=False,
        min_value=1,
        max_value=MAX_POINTS,
        widget=forms.NumberInput({"class": "short", "placeholder": " "}),
        help_text="In place of low (1), medium (10) or high (100).",
    )

    preference: Preference

    def __init__(
        self, kind: type[Preference], timetable: Timetable, data: Any = None, *, start: Mapping[str, Any]
    ) -> None:
        """`start` is the JSON, whole or in part, that the form first shows."""
        super().__init__(data, initial={name: start[name] for name in self.base_fields if name in start})
        self.kind, self.timetable = kind, timetable
        self._plain: list[str] = []
        #: Form field name to (the preference's field, criterion).
        self._tests: dict[str, tuple[str, str]] = {}
        for field in kind.fields:
            if field.kind is WHERE:
                self._add_tests(field.name, start.get(field.name, {}))
            else:
                self._plain.append(field.name)
                self.fields[field.name] = control_for(
                    field.kind,
                    timetable.period,
                    initial=start.get(field.name),
                    label=field.label,
                    required=field.required,
                )

    def _add_tests(self, field_name: str, start: Mapping[str, Any]) -> None:
        for criterion in CRITERIA.values():
            if self.timetable.has_legs or not criterion.needs_legs:
                name = f"{field_name}-{criterion.name}"
                self._tests[name] = (field_name, criterion.name)
                self.fields[name] = control_for(
                    criterion.kind,
                    self.timetable.period,
                    initial=start.get(criterion.name),
                    known=partial(self._words_in_trips, criterion),
                    label=criterion.label,
                    required=False,
                )

    def _words_in_trips(self, criterion: Criterion) -> set[str]:
        return {word for trip in self.timetable.trips for word in criterion.fact(trip)}

    def plain_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._plain]

    def trip_tests(self) -> list[tuple[forms.BoundField, bool]]:
        """Each test, and whether it is in use."""
        tests = [(self[name], self[name].value()) for name in self._tests]
        return [(test, any(value) if isinstance(value, list) else bool(value)) for test, value in tests]

    def clean(self) -> None:
        if self.errors:
            return
        given = {name: value for name, value in self.cleaned_data.items() if value not in (None, [])}
        written: dict[str, Any] = {field_name: {} for field_name, _ in self._tests.values()}
        for name, value in given.items():
            if name in self._tests:
                field_name, criterion = self._tests[name]
                written[field_name][criterion] = value
            else:
                written[name] = value
        try:
            self.preference = read_preference(written | {"type": self.kind.type})
        except InputError as error:
            place, _, cause = str(error).partition(": ")
            if place in self.fields:
                self.add_error(place, as_sentence(cause))
            else:
                self.add_error(None, as_sentence(str(error)))
