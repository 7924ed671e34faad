"""The table's inner loop, eight cells at a time.

Rows are short, and the loop that LLVM vectorises by itself spends longer on its overlap checks and
its remainder than on them.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from optimizer.compiled import Ints, inlined

_LANES = 8


@intrinsic  # type: ignore[untyped-decorator]
def _raise_lanes(_typing: Any, cells: Any, into: Any, source: Any, other: Any, gain: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        vector = ir.VectorType(ir.IntType(32), _LANES)
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        places = [builder.bitcast(builder.gep(data, [index]), vector.as_pointer()) for index in arguments[1:4]]
        held, first, second = (builder.load(place, align=4) for place in places)
        gains = ir.Constant(vector, None)
        for lane in range(_LANES):
            gains = builder.insert_element(gains, arguments[4], ir.IntType(32)(lane))

        def larger(one: Any, another: Any) -> Any:
            return builder.select(builder.icmp_signed(">", one, another), one, another)

        builder.store(larger(held, builder.add(larger(first, second), gains)), places[0], align=4)

    return types.void(cells, types.int64, types.int64, types.int64, types.int32), generate


@inlined
def raise_cells(cells: Ints, into: int, source: int, other: int, count: int, gain: int) -> None:
    """cells[into:] = max(itself, gain + the better of cells[source:] and cells[other:]), for `count` cells."""
    if count < _LANES:
        for i in range(count):
            cells[into + i] = max(cells[into + i], max(cells[source + i], cells[other + i]) + gain)
        return
    i, last = 0, count - _LANES
    while i < last:
        _raise_lanes(cells, into + i, source + i, other + i, gain)
        i += _LANES
    # The last eight may overlap the eight before, which does no harm to a maximum.
    _raise_lanes(cells, into + last, source + last, other + last, gain)
