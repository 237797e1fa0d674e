"""On a first run, both the charts and the kernels take seconds to make, so they are made side by side."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from bers.files import cache_dir
from bers.routing.orders import Orders
from bers.sea.charts.ground import forget_sources, full_coastline
from bers.system import give_back_memory
from bers.weather.supply import WeatherSupply

SLOW_CHARTS_S = 0.8  # after this, another core starts on the kernels; sooner would hold up the refusal of bad input


@contextmanager
def compiling_meanwhile(orders: Orders, supply: WeatherSupply) -> Iterator[None]:
    """Around the making of the charts. It does nothing once any kernel has been stored."""
    if not orders.voyage.weather or any(cache_dir("kernels").iterdir()):
        yield
        return
    timer = threading.Timer(SLOW_CHARTS_S, start_kernels, (orders, supply))
    timer.start()
    try:
        yield
        give_back_memory()
        full_coastline()  # the route check will index it, which takes memory that the weather needs by then
    finally:
        timer.cancel()
        timer.join()  # two threads that import the same packages may each see the other's half done
    forget_sources()
    gc.collect()
    give_back_memory()  # before the weather is read


def start_kernels(orders: Orders, supply: WeatherSupply) -> None:
    """They are compiled, or loaded, on threads of their own."""
    with suppress(Exception):  # the solve will meet the same fault, where it can be reported
        from bers.routing.search import prepare_kernels

        prepare_kernels(orders, supply)
