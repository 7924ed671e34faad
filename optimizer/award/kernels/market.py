from typing import NamedTuple

from optimizer.compiled import Counts, Ints, Reals, Records, brief_kernel

_MOST_GAIN = 1_000_000


class Market(NamedTuple):
    """Prices for one person's move. The board is without their own line."""

    open: Counts
    unclaimed: Counts
    #: What covering the days before each day pays.
    paid_before: Reals
    standing: Reals
    seat: Reals
    contest: Reals
    noise: Reals


@brief_kernel
def price_trips(trips: Records, market: Market, gains: Ints) -> None:
    last = len(market.paid_before) - 1
    for number in range(len(trips)):
        trip = trips[number]
        gain = market.standing[number] + market.noise[number]
        if market.open[number] > 0:
            gain += market.paid_before[min(trip.last_day + 1, last)] - market.paid_before[trip.first_day]
        else:
            gain -= market.seat[number] + market.contest[number] * (market.unclaimed[number] <= 0)
        gains[number] = min(max(gain, -_MOST_GAIN), _MOST_GAIN)


@brief_kernel
def shift_seats(trips: Records, open_seats: Counts, over_limit: Counts, line: Ints, change: int) -> None:
    """Free (1) or fill (-1) a seat on each trip of the line."""
    for position in range(len(line)):
        number = line[position]
        if max(open_seats[number], open_seats[number] + change) > 0:
            for day in range(trips[number].first_day, min(trips[number].last_day + 1, len(over_limit))):
                over_limit[day] += change
        open_seats[number] += change
