from abc import ABC, abstractmethod
from collections.abc import Iterator

from optimizer.limits import Limits
from optimizer.line import Line


class Rule(ABC):
    """One condition on a legal line, stated twice: for the checker and for the search."""

    @abstractmethod
    def faults(self, line: Line) -> Iterator[str]:
        """Each way in which the line breaks the rule, in plain words."""

    @abstractmethod
    def tighten(self, limits: Limits) -> None: ...
