"""A backward table that bounds what can still be gained from each state.

A state is (node, days on in a row before its day, days on so far), and its row has a cell for each
bucket of credit so far. The table ignores the rolling limits and rounds credit in the line's favour,
so it never underestimates.
"""

import numpy as np

from optimizer.compiled import Ints, Record, inlined, subroutine
from optimizer.lines.kernels.records import IMPOSSIBLE, LARGEST, Scratch, Shape, Wishes
from optimizer.lines.kernels.vector import raise_cells

NO_ROW = -1


@inlined
def row_number(shape: Shape, node: int, run: int, days: int) -> int:
    return (node * shape.runs + run) * shape.day_counts + (days if shape.day_counts > 1 else 0)


@inlined
def bucket(shape: Shape, credit: int) -> int:
    return np.uint32(credit + shape.shift) // np.uint32(shape.step)  # type: ignore[return-value]


@inlined
def plane_origin(row: Record, plane: int) -> int:
    """Where bucket 0 would lie. Each plane has a spare cell at both ends."""
    return row.offset + plane * (row.last - row.first + 3) + 1 - row.first  # type: ignore[no-any-return]


@inlined
def row_after_trip(wishes: Wishes, shape: Shape, on: int, trip: Record, run: int, days: int) -> int:
    days += trip.days - on * trip.shared_day
    if run > trip.longest_run_before or days > wishes.max_days:
        return NO_ROW
    return row_number(shape, trip.node, run + trip.run_added, days)


@inlined
def row_after_waiting(wishes: Wishes, shape: Shape, node: Record, run: int, days: int) -> int:
    if node.ends_day:
        run = run + 1 if node.on or wishes.days[node.day].fixed else 0
    return row_number(shape, node.next, run, days)


@inlined
def credit_points(wishes: Wishes, least: int, most: int) -> int:
    """At least the points of any credit from `least` to `most`."""
    points = 0
    for number in range(len(wishes.credit_points)):
        wish = wishes.credit_points[number]
        if wish.least <= most and least <= wish.most:
            points += wish.points
    return points


@inlined
def _widen(row: Record, least: int, most: int) -> None:
    row.least, row.most = min(row.least, least), max(row.most, most)


@subroutine
def lay_out_rows(wishes: Wishes, scratch: Scratch, shape: Shape) -> int:
    """Give cells to the credits with which each state can be reached. Returns how many cells that takes."""
    rows = scratch.rows
    for number in range(row_number(shape, shape.nodes, 0, 0)):
        rows[number].least, rows[number].most = LARGEST, -1
    _widen(rows[row_number(shape, 0, wishes.days[0].run_before, 0)], 0, 0)
    cells = 0
    for number in range(shape.nodes):
        node = scratch.nodes[number]
        for run in range(shape.runs):
            for days in range(shape.day_counts):
                row = rows[row_number(shape, number, run, days)]
                row.least = max(row.least, wishes.min_credit - node.credit_ahead)
                row.most = min(row.most, wishes.max_credit)
                if row.least > row.most:
                    continue
                row.first, row.last, row.offset = bucket(shape, row.least), bucket(shape, row.most), cells
                cells += shape.planes * (row.last - row.first + 3)
                if number < shape.nodes - 1:
                    _reach_onwards(wishes, scratch, shape, node, row, run, days)
    return cells


@inlined
def _reach_onwards(
    wishes: Wishes, scratch: Scratch, shape: Shape, node: Record, row: Record, run: int, days: int
) -> None:
    _widen(scratch.rows[row_after_waiting(wishes, shape, node, run, days)], row.least, row.most)
    for position in range(node.begin, node.end):
        trip = scratch.candidates[np.uint64(position)]
        target = row_after_trip(wishes, shape, node.on, trip, run, days)
        if target != NO_ROW:
            _widen(scratch.rows[np.uint64(target)], row.least + trip.credit, row.most + trip.credit)


@inlined
def _follow(
    cells: Ints, row: Record, plane: int, target: Record, target_plane: int, jump: int, spill: int, gain: int
) -> None:
    """Follow an arc that adds `jump` buckets of credit, or `spill` more."""
    first, last = max(row.first, target.first - jump - spill), min(row.last, target.last - jump)
    source = plane_origin(target, target_plane) + first + jump
    raise_cells(cells, plane_origin(row, plane) + first, source, source + spill, last - first + 1, gain)


@subroutine
def fill_table(wishes: Wishes, scratch: Scratch, shape: Shape) -> None:
    for number in range(shape.nodes - 1, -1, -1):
        node = scratch.nodes[number]
        for run in range(shape.runs):
            for days in range(shape.day_counts):
                row = scratch.rows[row_number(shape, number, run, days)]
                if row.least > row.most:
                    continue
                for cell in range(np.uint64(row.offset), np.uint64(plane_origin(row, shape.planes) + row.first - 1)):
                    scratch.cells[cell] = IMPOSSIBLE
                if number == shape.nodes - 1:
                    _end_month(wishes, scratch, shape, row)
                    continue
                _wait(wishes, scratch, shape, node, row, run, days)
                _take_trips(wishes, scratch, shape, node, row, run, days)
                if shape.layers > 1 and node.ends_day and not node.on:
                    _take_block(wishes, scratch, shape, node.day, row, days)


@inlined
def _end_month(wishes: Wishes, scratch: Scratch, shape: Shape, row: Record) -> None:
    for cell in range(row.first, row.last + 1):
        least = cell * shape.step - shape.shift
        points = credit_points(wishes, max(least, row.least), min(least + shape.step - 1, row.most))
        for plane in range(0, shape.planes, shape.layers):
            scratch.cells[plane_origin(row, plane) + cell] = points if plane else shape.weight * points


@inlined
def _wait(wishes: Wishes, scratch: Scratch, shape: Shape, node: Record, row: Record, run: int, days: int) -> None:
    target = scratch.rows[row_after_waiting(wishes, shape, node, run, days)]
    if target.least <= target.most:
        for plane in range(shape.planes):
            _follow(scratch.cells, row, plane, target, plane, 0, 0, 0)


@inlined
def _take_trips(wishes: Wishes, scratch: Scratch, shape: Shape, node: Record, row: Record, run: int, days: int) -> None:
    for position in range(node.begin, node.end):
        trip = scratch.candidates[np.uint64(position)]
        number = row_after_trip(wishes, shape, node.on, trip, run, days)
        if number == NO_ROW:
            continue
        target = scratch.rows[np.uint64(number)]
        if target.least > target.most:
            continue
        refund = node.on * trip.shared_points
        for plane in range(shape.planes):
            gain = trip.value + shape.weight * refund if plane < shape.layers else trip.score + refund
            _follow(scratch.cells, row, plane, target, plane, trip.jump, trip.spill, gain)


@inlined
def _take_block(wishes: Wishes, scratch: Scratch, shape: Shape, day: int, row: Record, days: int) -> None:
    for length in range(1, wishes.days[day].free_from + 1):
        points = wishes.block_points[length]
        target = scratch.rows[row_number(shape, scratch.day_head[day + length], 0, days)]
        if points > wishes.block_points[length - 1] and target.least <= target.most:
            for plane in range(0, shape.planes, shape.layers):
                _follow(scratch.cells, row, plane + 1, target, plane, 0, 0, points if plane else shape.weight * points)


@inlined
def look_up(scratch: Scratch, shape: Shape, number: int, credit: int, plane: int, block_points: int) -> int:
    """The most still to be gained, points for a block included. `block_points` are those earned so far."""
    row = scratch.rows[np.uint64(number)]
    if not row.least <= credit <= row.most:
        return IMPOSSIBLE
    cell = bucket(shape, credit)
    bound = scratch.cells[plane_origin(row, plane) + cell] + block_points
    if shape.layers > 1:
        bound = max(bound, scratch.cells[plane_origin(row, plane + 1) + cell])
    return bound  # type: ignore[no-any-return]
