"""Changes to a bid's fallback groups. Entries and groups are numbered from 1."""

from bidding.services.edits import numbered_group, position_of
from optimizer import Bid, InputError
from optimizer.preferences import read_preference
from optimizer.preferences.base import Preference
from optimizer.preferences.groups import reserve_group, split_groups


def regrouped(step: int, number: int, bid: Bid) -> Bid:
    position, groups = position_of(bid, number), split_groups(bid)
    if bid[position].is_heading:
        raise InputError("A heading moves with its group.")
    own = next(group for group in groups if position in group.positions)
    target = numbered_group(bid, own.number + step)
    if target.is_reserve and not bid[position].on_reserve:
        raise InputError("That wish is about trips, so it means nothing on reserve.")
    if not target.is_reserve and not bid[position].on_line:
        raise InputError("That wish means something only on reserve.")
    blocks = _blocks(bid)
    wishes = blocks[own.number - 1]
    blocks[target.number - 1].append(wishes.pop(position - own.positions.stop))
    return _joined(blocks)


def group_raised(number: int, bid: Bid) -> Bid:
    above, blocks = numbered_group(bid, number - 1), _blocks(bid)
    blocks.insert(above.number - 1, blocks.pop(numbered_group(bid, number).number - 1))
    return _joined(blocks)


def group_removed(number: int, bid: Bid) -> Bid:
    blocks = _blocks(bid)
    del blocks[numbered_group(bid, number).number - 1]
    return _joined(blocks)


def with_heading(type_name: str, bid: Bid) -> Bid:
    """A new group goes before the reserve group, after which none is used."""
    reserve, blocks = reserve_group(bid), _blocks(bid)
    if reserve and type_name == "reserve_group":
        return bid
    blocks.insert(reserve.number - 1 if reserve else len(blocks), [read_preference({"type": type_name})])
    return _joined(blocks)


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
