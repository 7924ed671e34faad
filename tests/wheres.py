"""Random `where`s, as JSON, that use every criterion and every way of combining them."""

from optimizer.preferences.criteria import CRITERIA, MAX_DEPTH


def _wanted(criterion, trips, random):
    """Built from values that trips really have, so that the ends of ranges are hit."""
    values = [value for trip in random.sample(trips, 6) for value in criterion.values(trip, True)] or [1]
    kind = criterion.kind
    if kind.item is None:
        return True
    if kind.name == "list":
        return [kind.item.write(value) for value in random.choices(values, k=3)] if values != [1] else []
    ends = random.choices(values, k=2)
    named = dict(zip(("min", "max"), ends if kind.item.name == "clock" else sorted(ends), strict=True))
    return {end: kind.item.write(named[end]) for end in random.choice((["min"], ["max"], ["min", "max"]))}


def random_where(trips, random, depth=0):
    where, counts = {}, False
    for criterion in random.sample(list(CRITERIA.values()), random.choice((0, 1, 1, 1, 2))):
        every = criterion.part and random.random() < 0.4
        (where.setdefault("every", {}) if every else where)[criterion.name] = _wanted(criterion, trips, random)
        counts = counts or criterion.fact_with_deadheads
    if counts and random.random() < 0.5:
        where["count_deadheads"] = True
    for key in ("all_of", "any_of", "none_of"):
        if depth < MAX_DEPTH and random.random() < 0.3 / (depth + 1):
            where[key] = [random_where(trips, random, depth + 1) for _ in range(random.randint(1, 3))]
    return where
