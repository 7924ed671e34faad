"""From lines in order to preferences in groups."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bidding.formats.navblue.filters import exclude, fits, respect_order
from bidding.formats.navblue.points import falling_points, importance, ranks_of
from bidding.formats.navblue.statement import Json, Role, Statement, Status
from bidding.formats.navblue.text import OPENING
from bidding.formats.navblue.values import Days
from optimizer import InputError, Period, Timetable
from optimizer.preferences import MAX_PREFERENCES, read_preference
from optimizer.preferences.criteria import WHERE, Where, any_of
from optimizer.preferences.trip_index import TripIndex


@dataclass
class _Group:
    is_reserve: bool = False
    heading: Statement | None = None
    statements: list[Statement] = field(default_factory=list)

    @property
    def wishes(self) -> list[Statement]:
        return [statement for statement in self.statements if statement.wish]


def translate(statements: Sequence[Statement], timetable: Timetable) -> list[Json]:
    """The bid's JSON. Each statement's status and notes are brought up to date on the way."""
    groups = _split(statements)
    numbered = any(statement.source.label is not None for statement in statements)
    labels = {each: each.source.label if numbered else place for place, each in enumerate(statements, start=1)}
    for group in groups:
        for statement in group.wishes:
            _leave_out_if_unusable(statement, group, timetable)
        _apply_forgetting(group, labels)
        _apply_clearing(group)
        _soften_musts(group, timetable.period)
    _explain_fallbacks(groups)
    # The first group needs no heading, unless the second would take its place.
    headed = [
        place > 0 or group.is_reserve or (len(groups) > 1 and not group.wishes) for place, group in enumerate(groups)
    ]
    most_ranks = _most_ranks(groups, MAX_PREFERENCES - sum(headed), timetable)
    index = TripIndex(timetable.trips)
    bid: list[Json] = []
    for group, has_heading in zip(groups, headed, strict=True):
        if has_heading:
            bid.append({"type": "reserve_group" if group.is_reserve else "group"})
        bid += _preferences(group, most_ranks, timetable, index)
    return bid


def _split(statements: Sequence[Statement]) -> list[_Group]:
    groups: list[_Group] = []
    cleared = False
    for statement in statements:
        if statement.role in (Role.GROUP, Role.RESERVE_GROUP):
            if len(groups) > 1 and groups[-1].heading is None and not groups[-1].wishes:
                # As a group, a stray "Award Pairings" would always be met and hide all the groups below it.
                for stray in groups.pop().statements:
                    stray.remark("It follows Clear Schedule, so it is never reached.")
            groups.append(_Group(statement.role is Role.RESERVE_GROUP, statement))
            cleared = False
        # Even an unread bid line shows that its writer wanted a line before any reserve group; a title does not.
        elif OPENING.match(statement.source.words) or (groups and not cleared):
            if cleared or not groups:
                groups.append(_Group())
            if groups[-1].is_reserve and statement.role in (Role.AWARD, Role.CLEAR):
                statement.leave_out(Status.UNSUPPORTED, "Left out: it has no meaning in a reserve group.")
            groups[-1].statements.append(statement)
            cleared = statement.role is Role.CLEAR
    return groups


def _written(statement: Statement) -> Json:
    wish = statement.wish or {}
    about_trips = wish["type"] in ("prefer_trips", "avoid_trips")
    return wish | {"where": WHERE.write(statement.trips)} if about_trips and statement.trips else wish


def _leave_out_if_unusable(statement: Statement, group: _Group, timetable: Timetable) -> None:
    try:
        preference = read_preference(_written(statement) | {"importance": "low"})
    except InputError as error:
        statement.leave_out(Status.UNSUPPORTED, f"Left out: {error}.")
        return
    if not (preference.on_reserve if group.is_reserve else preference.on_line):
        place = "a reserve group" if group.is_reserve else "a pairing group"
        statement.leave_out(Status.UNSUPPORTED, f"Left out: it has no meaning in {place}.")
    elif preference.needs_legs and not timetable.has_legs:
        statement.leave_out(Status.UNSUPPORTED, "Left out: it asks about legs, and this period's trips have none.")


def _apply_forgetting(group: _Group, labels: dict[Statement, int | None]) -> None:
    for place, statement in enumerate(group.statements):
        if statement.role is not Role.FORGET:
            continue
        above = group.statements[:place]
        target = next((each for each in reversed(above) if labels[each] == statement.forgets), None)
        if target is None or target.role not in (Role.FILTER, Role.CONDITION):
            statement.leave_out(
                Status.UNSUPPORTED, "Left out: it must name a Prefer Off, Avoid or Set Condition above it in its group."
            )
            continue
        awards = [each for each in above[above.index(target) :] if each.role is Role.AWARD and each.wish]
        if awards and target.trips is not None and not target.names_colleague:
            for award in awards:
                exclude(award, [target])
            how = "it only keeps its trips out of the Award lines between the two"
        else:
            how = "it is left out"
        target.leave_out(Status.APPROXIMATE, f"Forgotten on line {statement.number}, so {how}.")
        statement.approximate(f"It forgets line {target.number}, so {how}.")


def _apply_clearing(group: _Group) -> None:
    """Clear Schedule gives the group up rather than deny a line or use a trip that no Award line asks for."""
    for clear in (statement for statement in group.statements if statement.role is Role.CLEAR):
        above = group.statements[: group.statements.index(clear)]
        for statement in above:
            if statement.role in (Role.FILTER, Role.CONDITION):
                statement.must = True
        clear.remark("Every Prefer Off, Avoid and Set Condition in this group becomes required.")
        if any(statement.status in (Status.UNREAD, Status.UNSUPPORTED) for statement in above):
            clear.approximate("The lines of this group that were left out play no part.")
        awards = [statement for statement in above if statement.role is Role.AWARD]
        pool = any_of(award.trips for award in awards if award.trips is not None)
        if not awards or not fits(pool):
            cause = "are too many to list in one preference" if awards else "are missing"
            clear.approximate(f"The Award lines above {cause}, so any trip may be used.")
        elif pool != Where():
            clear.wish, clear.trips, clear.must = {"type": "prefer_trips"}, pool, True
            clear.remark("Only trips that its Award lines ask for may be used.")
            if any(award.wish and award.wish.keys() & {"limit", "colleagues"} for award in awards):
                clear.approximate("A Limit or a colleague does not narrow those trips.")


def _soften_musts(group: _Group, period: Period) -> None:
    catch_all: Statement | None = None
    for statement in group.statements:
        if statement.role is Role.AWARD and not statement.wish:
            catch_all = catch_all or statement
        elif catch_all and statement.role is Role.FILTER:
            statement.must = False
            statement.approximate(f"Below line {catch_all.number} it filters nothing; here it still counts, as a wish.")
        elif statement.must and statement.names_colleague:
            statement.must = False
            statement.approximate("A wish about a colleague cannot be required.")
        elif statement.must and _is_for_another_period(statement.wish or {}, period):
            statement.must = False
            statement.approximate("Its dates are outside this period, so it is not required.")


def _is_for_another_period(wish: Json, period: Period) -> bool:
    """Required, a block of days off that cannot be had would fail its whole group."""
    return "first" in wish and (wish["last"] < str(period.first_day) or wish["first"] > str(period.last_day))


def _explain_fallbacks(groups: Sequence[_Group]) -> None:
    first_reserve = next((place for place, group in enumerate(groups) if group.is_reserve), len(groups))
    if first_reserve == len(groups) and groups:
        for statement in groups[-1].wishes:
            if statement.must:
                statement.remark("No group follows, so if this cannot be met you go on reserve.")
    for group in groups[first_reserve : first_reserve + 1]:
        for statement in group.wishes:
            if statement.must:
                statement.approximate("It comes first in your reserve month, but no later group is tried if it fails.")
    for group in groups[first_reserve + 1 :]:
        for statement in filter(None, (group.heading, *group.statements)):
            if statement.status in (Status.EXACT, Status.APPROXIMATE):
                statement.approximate("It is kept but never used, as the reserve group above always gives a month.")


def _most_ranks(groups: Sequence[_Group], room: int, timetable: Timetable) -> int:
    """How many preferences one Prefer Off may become, if the bid is to fit."""
    sizes = [len(ranks_of(statement, timetable.period)) or 1 for group in groups for statement in group.wishes]
    if len(sizes) > room:
        needed = len(sizes) + MAX_PREFERENCES - room
        raise InputError(f"the bid needs {needed} preferences and group headings; the limit is {MAX_PREFERENCES}")
    return next(most for most in range(MAX_PREFERENCES, 0, -1) if sum(min(size, most) for size in sizes) <= room)


def _by_rank(statement: Statement, most: int, timetable: Timetable) -> list[Json]:
    """What replaces the statement's days in each of its preferences."""
    ranks = ranks_of(statement, timetable.period)
    if len(ranks) > most:
        ranks[most - 1 :] = [[item for rank in ranks[most - 1 :] for item in rank]]
        statement.approximate(f"To fit the bid, its last {len(ranks[-1])} days rank equally.")
    return [{"dates": None, "weekdays": None, **Days(rank).to_json()} for rank in ranks] or [{}]


def _preferences(group: _Group, most_ranks: int, timetable: Timetable, index: TripIndex) -> Iterator[Json]:
    ranked = {statement: _by_rank(statement, most_ranks, timetable) for statement in group.wishes if not statement.must}
    points = dict(zip(ranked, falling_points([len(ranks) for ranks in ranked.values()]), strict=True))
    if not group.is_reserve:
        ordered = [statement for statement in group.statements if statement.role is not Role.CLEAR]
        respect_order(ordered, {statement: falling[-1] for statement, falling in points.items()}, index)
    for statement in group.wishes:
        if statement.must:
            yield _written(statement) | {"importance": "required"}
        else:
            for days, worth in zip(ranked[statement], points[statement], strict=True):
                yield _written(statement) | days | importance(worth)
