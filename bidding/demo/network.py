"""An invented airline's routes between real airports."""

import math
from functools import cache
from zoneinfo import ZoneInfo

import airportsdata

BASE = "PIT"
HUBS = ("ATL", "BOS", "DEN", "DFW", "MDW", "PHL")
WEST_COAST = ("LAS", "LAX", "PDX", "SAN", "SEA", "SFO")
RESORTS = ("CUN", "FLL", "MBJ", "MCO", "NAS", "RSW", "SJU", "TPA")
_OTHER_CITIES = (
    "ABQ AUS BDL BNA BOI BUF BZN CHS CMH DCA DSM DTW ELP IND JAX MCI MEM MIA MKE MSP "
    "MSY OKC OMA ORF PHX PVD PWM RDU RIC SAT SAV SDF SLC SMF STL TUS YUL YYZ"
)
SPOKES = (*WEST_COAST, *RESORTS, *_OTHER_CITIES.split())

_EARTH_RADIUS_MILES = 3440
_KNOTS = 450
_WESTERLY_WIND_KNOTS = 45
_TAXI_AND_CLIMB_MINUTES = 38


@cache
def _airports() -> dict[str, airportsdata.Airport]:
    everywhere = airportsdata.load("IATA")
    return {code: everywhere[code] for code in (BASE, *HUBS, *SPOKES)}


def zone_of(station: str) -> ZoneInfo:
    return ZoneInfo(_airports()[station]["tz"])


@cache
def block_minutes(origin: str, destination: str) -> int:
    """Gate to gate, on the great circle, with the wind from the west."""
    start, end = _airports()[origin], _airports()[destination]
    north, east = math.radians(end["lat"] - start["lat"]), math.radians(end["lon"] - start["lon"])
    narrowing = math.cos(math.radians(start["lat"])) * math.cos(math.radians(end["lat"]))
    angle = 2 * math.asin(math.sqrt(math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2))
    tailwind = _WESTERLY_WIND_KNOTS * east * math.sqrt(narrowing) / angle
    return _TAXI_AND_CLIMB_MINUTES + round(60 * angle * _EARTH_RADIUS_MILES / (_KNOTS + tailwind))


@cache
def destinations(origin: str) -> tuple[str, ...]:
    """Every route has the base or a hub at one end. Those appear more than once, as they have more flights."""
    busy = (BASE, *HUBS)
    served = (*SPOKES, *busy * 4) if origin in busy else busy
    return tuple(station for station in served if station != origin and block_minutes(origin, station) >= 60)
