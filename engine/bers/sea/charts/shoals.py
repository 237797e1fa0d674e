"""The built-in shoals: the coarse grid's and the banks that it lacks, less the fairways that ships use."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache
from hashlib import sha256
from pathlib import Path

import numpy as np

from bers.disk_cache import recall
from bers.sea.cache import digest, fingerprint, kept_chart
from bers.sea.charts import tables
from bers.sea.charts.banks import BANKS, FAIRWAYS
from bers.sea.charts.etopo import coarse_shoals, grid_file
from bers.sea.charts.obstacles import Obstacles
from bers.sea.charts.schemes import builtin_lanes
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.shapes import Shapes, band, polygon_parts

# The depth that a ship needs is rounded up to one of these, since each takes seconds to chart. The grid is no truer.
DEPTHS_M = (3.0, 7.0, 10.0, 13.0, 17.0, 22.0, 30.0)


@dataclass(frozen=True, eq=False)
class Shoals:
    key: Hashable  # all that they were made of
    depth_m: float  # they are where there is less water than this
    alone: Chart
    with_ground: Chart  # and with the land

    def opened(self, ways: np.ndarray, ground: Chart) -> "Shoals":
        """With none in some polygons."""
        if not len(ways):
            return self
        return Shoals((self.key, digest(*ways)), self.depth_m, self.alone.without(ways), self._bared(ways, ground))

    def surveyed(self, area: Shapes, ground: Chart, survey_key: Hashable) -> "Shoals":
        """With none where the user has depths. `ground` has the shallows that those show."""
        key, parts = (self.key, survey_key), polygon_parts(area)
        return Shoals(key, self.depth_m, self.alone.without(parts), kept_chart(key, lambda: self._bared(parts, ground)))

    def _bared(self, area: np.ndarray, ground: Chart) -> Chart:
        return self.with_ground.without(area).adding(ground.land_near(area), plain=True)

    def added_to(self, ground: Obstacles) -> Obstacles:
        return replace(ground, chart=self.with_ground, charts=(*ground.charts, self.alone))


def charted_depth_m(needed_m: float) -> float:
    return next((depth_m for depth_m in DEPTHS_M if depth_m >= needed_m), 10 * float(np.ceil(needed_m / 10)))


@cache
def shoals_key(depth_m: float) -> tuple[str, float, str]:
    """All that they are made of."""
    # The known shapes take a while to draw, and can change only with the tables and the code beside this file.
    sources = sorted(path for path in Path(__file__).parent.rglob("*") if path.suffix in (".py", ".toml"))
    edition = sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    known = recall(("known shapes", edition, depth_m), lambda: digest(*_known_deep(depth_m), *_known_shallow(depth_m)))
    return fingerprint(grid_file()), depth_m, known


def shoal_chart(depth_m: float) -> Chart:
    def make() -> Chart:
        grid = Chart.all_water().adding(coarse_shoals(depth_m), plain=True)
        return grid.without(_known_deep(depth_m)).adding(_known_shallow(depth_m), plain=True)

    return kept_chart(shoals_key(depth_m), make, "shoals")


def _known_deep(depth_m: float) -> np.ndarray:
    fairways = [fairway.shape for fairway in FAIRWAYS if fairway.depth_m >= min(depth_m, DEPTHS_M[-1])]
    return polygon_parts([*fairways, *builtin_lanes(), *(band(*fairway) for fairway in tables.fairways())])


def _known_shallow(depth_m: float) -> np.ndarray:
    return np.array([bank.shape for bank in BANKS if bank.depth_m < depth_m], object)
