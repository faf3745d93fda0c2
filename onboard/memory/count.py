"""The last count of product and fuel in a log, and what it says is aboard after a break."""

from msgspec import Struct

from config.aircraft import Aircraft
from onboard.advice.aboard import Aboard
from spraycore.storage.records import Start, Stores

SAME_FLIGHT_S = 600.0  # after a longer break, the aircraft may have landed and been shut down


class Count(Struct, frozen=True):
    start: str  # the id of the one that made it
    unix_s: float
    product_l: float | None
    fuel_l: float | None
    flying: bool


def make_count(last: Stores, before: Stores | None, start: Start) -> Count:
    """A log of format 1 or 2 does not say whether the aircraft was flying. It was if its fuel was going down."""
    flying = last.flying
    if flying is None:
        flying = before is not None and (last.fuel_l or 0.0) < (before.fuel_l or 0.0)
    return Count(start.id, start.unix_s + last.time_s, last.product_l, last.fuel_l, flying)


def recall_aboard(count: Count | None, aircraft: Aircraft, unix_s: float) -> Aboard:
    """Returns what is aboard now, unconfirmed. Nothing is sprayed without control, but a flight burns fuel without it.

    Where the count broke off in flight long ago, nobody knows when that flight ended, and so the fuel is unknown.
    """
    if not count:
        return Aboard()
    aboard, break_s = Aboard(count.product_l, count.fuel_l), unix_s - count.unix_s
    if not count.flying:
        return aboard
    if abs(break_s) >= SAME_FLIGHT_S:
        return Aboard(count.product_l, None)
    return aboard.less(0.0, aircraft.burnt_l(max(0.0, break_s)))
