from dataclasses import dataclass

from optimizer.errors import InputError
from optimizer.period import MAX_PERIOD_DAYS

MAX_ON_CALL = 10_000
MAX_CALL_TYPES = 20


@dataclass(frozen=True, kw_only=True)
class ReserveRules:
    """The scheduler's settings for reserve. Where the period's own rules are stricter, those apply."""

    #: Reserves wanted on call on each day.
    min_on_call: int = 0
    #: Days off in a period without absence; None for two days in five.
    days_off: int | None = None
    #: The shortest and longest block of days on.
    min_days_on: int = 3
    max_days_on: int = 6
    #: The shortest break between blocks.
    min_block_off: int = 2
    #: Codes of the call windows on offer, which are given out in equal shares.
    call_types: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "call_types", tuple(code.upper() for code in self.call_types))
        if not 0 <= self.min_on_call <= MAX_ON_CALL:
            raise InputError(f"min_on_call must be from 0 to {MAX_ON_CALL}")
        if not 0 <= (self.days_off or 0) <= MAX_PERIOD_DAYS:
            raise InputError(f"days_off must be from 0 to {MAX_PERIOD_DAYS}")
        for name in ("min_days_on", "max_days_on", "min_block_off"):
            if not 1 <= getattr(self, name) <= MAX_PERIOD_DAYS:
                raise InputError(f"{name} must be from 1 to {MAX_PERIOD_DAYS}")
        if self.min_days_on > self.max_days_on:
            raise InputError(f"min_days_on ({self.min_days_on}) is above max_days_on ({self.max_days_on})")
        if len(self.call_types) > MAX_CALL_TYPES:
            raise InputError(f"call_types has {len(self.call_types)} codes; the limit is {MAX_CALL_TYPES}")
        for code in self.call_types:
            if not code.isalnum() or len(code) > 16:
                raise InputError(f"call type {code!r} must be up to 16 letters and digits")
            if self.call_types.count(code) > 1:
                raise InputError(f"call type {code} is listed twice")
