"""A warm start's last step: give people back the lines that they had, wherever that costs nothing."""

from collections.abc import Callable, Sequence

from optimizer.award.board import Board
from optimizer.lines.bidder import Bidder, Trips

#: Says whether a board, on which these people were given their earlier lines, is as good as the one before.
IsAsGood = Callable[[Board, Board, list[int]], bool]


def restore_lines(
    board: Board, bidders: Sequence[Bidder], homes: Sequence[Trips | None], is_as_good: IsAsGood
) -> Board:
    possible = {
        rank
        for rank, home in enumerate(homes)
        if home != board.lines[rank] and (home is None or bidders[rank].score(home) is not None)
    }
    restored = True
    while restored:
        restored = False
        # All at once first: lines that cover a day only together cannot come back one by one.
        for group in [sorted(possible), *([rank] for rank in sorted(possible))]:
            trial = board.fork()
            moved = _send_home(trial, homes, group, possible) if possible.issuperset(group) else []
            if moved and is_as_good(board, trial, moved):
                board, possible, restored = trial, possible.difference(moved), True
    return board


def _send_home(board: Board, homes: Sequence[Trips | None], group: list[int], possible: set[int]) -> list[int]:
    """Whoever is then on an overbooked trip goes home too. Returns all who moved, or nobody if one cannot."""
    moved: list[int] = []
    while group:
        for rank in group:
            board.put(rank, homes[rank])
        moved += group
        waiting = possible.difference(moved)
        group = [holder for trip in board.overbooked for holder in board.holders[trip] if holder in waiting][:1]
    return [] if board.overbooked else moved
