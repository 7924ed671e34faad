"""What the bid page's own controls send: days from the calendar, and the buttons beside each wish and group."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django import forms

from bidding.services import edits
from bidding.services.errors import NotFoundError
from optimizer import Bid, InputError
from optimizer.preferences import read_preference
from optimizer.preferences.base import Importance, Preference
from optimizer.preferences.groups import Group, reserve_group, split_groups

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
            "weigh": partial(_weighed, values["importance"]),
            "move_up": partial(_regrouped, -1),
            "move_down": partial(_regrouped, 1),
            "raise_group": _group_raised,
            "remove_group": _group_removed,
            "add": _with_heading,
        }
        for name, action in actions.items():
            if name in values:
                return partial(action, values[name])
        raise InputError("Nothing was saved: no change was named.")

    def group_added(self, groups: list[Group]) -> int | None:
        """The number that the new group has among these, if one was added."""
        reserve = next((group.number for group in groups if group.is_reserve), len(groups) + 1)
        return {"group": reserve - 1, "reserve_group": reserve}.get(self.cleaned_data["add"])


def _weighed(importance: Importance, number: int, bid: Bid) -> Bid:
    """Its own points go, or the new importance would change nothing."""
    written = bid[edits.position_of(bid, number)].to_json() | {"importance": str(importance)}
    written.pop("points", None)
    return edits.replaced(bid, number, read_preference(written))


def _regrouped(step: int, number: int, bid: Bid) -> Bid:
    position, groups = edits.position_of(bid, number), split_groups(bid)
    if bid[position].is_heading:
        raise InputError("A heading moves with its group.")
    own = next(group for group in groups if position in group.positions)
    target = _group(bid, own.number + step)
    if target.is_reserve and not bid[position].on_reserve:
        raise InputError("That wish is about trips, so it means nothing on reserve.")
    if not target.is_reserve and not bid[position].on_line:
        raise InputError("That wish means something only on reserve.")
    blocks = _blocks(bid)
    wishes = blocks[own.number - 1]
    blocks[target.number - 1].append(wishes.pop(position - own.positions.stop))
    return _joined(blocks)


def _group_raised(number: int, bid: Bid) -> Bid:
    above, blocks = _group(bid, number - 1), _blocks(bid)
    blocks.insert(above.number - 1, blocks.pop(_group(bid, number).number - 1))
    return _joined(blocks)


def _group_removed(number: int, bid: Bid) -> Bid:
    blocks = _blocks(bid)
    del blocks[_group(bid, number).number - 1]
    return _joined(blocks)


def _with_heading(type_name: str, bid: Bid) -> Bid:
    """A new group goes before the reserve group, after which none is used."""
    reserve, blocks = reserve_group(bid), _blocks(bid)
    if reserve and type_name == "reserve_group":
        return bid
    blocks.insert(reserve.number - 1 if reserve else len(blocks), [read_preference({"type": type_name})])
    return _joined(blocks)


def _group(bid: Bid, number: int) -> Group:
    groups = split_groups(bid)
    if not 1 <= number <= len(groups):
        raise NotFoundError(f"Your bid has no group {number}.")
    return groups[number - 1]


def _blocks(bid: Bid) -> list[list[Preference]]:
    """Each group with a heading of its own, so that it stays a group wherever it goes, even if it is empty."""
    return [
        [read_preference({"type": "reserve_group" if group.is_reserve else "group"}), *group.wishes]
        for group in split_groups(bid)
    ]


def _joined(blocks: list[list[Preference]]) -> Bid:
    entries = tuple(entry for block in blocks for entry in block)
    heading_is_implied = blocks and entries[0].type == "group" and (len(blocks[0]) > 1 or len(blocks) == 1)
    return entries[1:] if heading_is_implied else entries
