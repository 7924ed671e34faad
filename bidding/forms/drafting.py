"""What the bid page's own controls send: days from the calendar, and the buttons beside each wish and group."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django import forms

from bidding.services import edits, group_edits
from optimizer import Bid, InputError
from optimizer.preferences.base import Importance
from optimizer.preferences.groups import Group

IMPORTANCES = [(level.value, level.value.title()) for level in Importance]


class ControlsForm(forms.Form):
    """Its values come from the page's controls, not from typing, so it has no place to show an error."""

    importance = forms.TypedChoiceField(choices=IMPORTANCES, coerce=Importance, required=False, empty_value=None)
    group = forms.IntegerField(min_value=1, required=False)

    def read(self) -> dict[str, Any]:
        if not self.is_valid():
            name, errors = next(iter(self.errors.items()))
            raise InputError(f"Nothing was saved. {name.capitalize()}: {errors[0]}")
        defaults = {"importance": Importance.HIGH, "group": 1}
        return defaults | {name: value for name, value in self.cleaned_data.items() if value not in (None, "", [])}


class _Dates(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[date]:
        try:
            return [date.fromisoformat(text) for text in value or ()]
        except ValueError:
            raise forms.ValidationError("Give dates like 2027-03-14.") from None


class DaysForm(ControlsForm):
    ask = _Dates(required=False)
    give_back = _Dates(required=False)


class ArrangeForm(ControlsForm):
    """One of these is pressed. The first four name an entry of the bid, the next two a group."""

    remove = forms.IntegerField(required=False)
    weigh = forms.IntegerField(required=False)
    move_up = forms.IntegerField(required=False)
    move_down = forms.IntegerField(required=False)
    raise_group = forms.IntegerField(required=False)
    remove_group = forms.IntegerField(required=False)
    add = forms.ChoiceField(choices=[("group", "group"), ("reserve_group", "reserve_group")], required=False)

    def edit(self) -> Callable[[Bid], Bid]:
        values = self.read()
        actions: dict[str, Callable[[Any, Bid], Bid]] = {
            "remove": lambda number, bid: edits.replaced(bid, number, None),
            "weigh": partial(edits.weighed, values["importance"]),
            "move_up": partial(group_edits.regrouped, -1),
            "move_down": partial(group_edits.regrouped, 1),
            "raise_group": group_edits.group_raised,
            "remove_group": group_edits.group_removed,
            "add": group_edits.with_heading,
        }
        for name, action in actions.items():
            if name in values:
                return partial(action, values[name])
        raise InputError("Nothing was saved: no change was named.")

    def group_added(self, groups: list[Group]) -> int | None:
        """The number that the new group has among these, if one was added."""
        reserve = next((group.number for group in groups if group.is_reserve), len(groups) + 1)
        return {"group": reserve - 1, "reserve_group": reserve}.get(self.cleaned_data["add"])
