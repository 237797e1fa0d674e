"""Everything that the planner asks about land and water, for one voyage."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from bers.checks import Check
from bers.errors import BersError, InputError, NoRouteError
from bers.geodesy import NAUTICAL_MILE, Box, leg_lengths, wrap
from bers.grid import Grid
from bers.sea import findings
from bers.sea.cache import Answers, Recent, digest, kept_arrays
from bers.sea.charts import zones as zoning
from bers.sea.charts.bounds import outside
from bers.sea.charts.draught import Draught
from bers.sea.charts.ground import Ground
from bers.sea.charts.obstacles import Obstacles
from bers.sea.charts.schemes import Part
from bers.sea.charts.shoals import Shoals
from bers.sea.charts.tables import CREDIT
from bers.sea.charts.waterways import Waterways
from bers.sea.charts.zones import Zone
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.raster import distance_field
from bers.sea.geometry.stretches import metres_by_leg
from bers.sea.geometry.tiles import WEST
from bers.sea.grounding import Grounding
from bers.sea.lane_findings import in_schemes
from bers.sea.passage_findings import detour_check, passage_checks, shut_out
from bers.sea.pilotage.afloat import FARTHEST_INLAND_M
from bers.sea.pilotage.detours import Detour, detours
from bers.sea.pilotage.harbour import HarbourPilot
from bers.sea.pilotage.pilot import Pilot, SeaPath
from bers.sea.pilotage.ways_out import opening_along, ways_out, ways_to_passages
from bers.sea.traffic.traffic import Traffic
from bers.track import Track

STAND_OFF_M = NAUTICAL_MILE  # beyond the clearance, from a coast whose inshore depths are unknown
MOST_MORE_WAYS = 20  # opened through the shoals after refusals

_pilots = Recent(3)  # each takes a while to learn how its waters connect, and voyages often share them


@dataclass(eq=False)
class Sea:
    """Points are rows of (longitude, latitude) in any turn, and legs are geodesics."""

    ground: Ground
    draught: Draught
    stops: np.ndarray  # ways to these are opened through the built-in shoals
    clearance_m: float
    traffic: Traffic
    coverage: Box | None = None
    waterways: Waterways = field(default_factory=Waterways)
    closed: tuple[Zone, ...] = ()  # obstacles
    zones: tuple[Zone, ...] = ()  # the rest: speed-limited, dearer, or closed for a part of the time
    ice: Sequence[shapely.Polygon] = ()
    barriers: tuple[str, ...] = ()  # for a refusal to name
    warnings: list[str] = field(default_factory=list)
    _more_ways_out: list[np.ndarray] = field(default_factory=list, init=False, repr=False)
    _large: Recent = field(default_factory=lambda: Recent(3), init=False, repr=False)  # fields, and seas with closures
    _groundings: Recent = field(default_factory=lambda: Recent(8), init=False, repr=False)  # priced, then checked

    @property
    def coast(self) -> Chart:
        return self.ground.coast

    @cached_property
    def _without_shoals(self) -> "Sea":
        """The coarse shoals neither move a stop nor refuse a voyage, so this sea decides on those."""
        return replace(self, ground=replace(self.ground, shoals=None))

    @cached_property
    def _shoals(self) -> Shoals | None:
        """The built-in shoals, with a way opened to each stop that they shut in."""
        if self.ground.shoals is None or not len(self.stops):
            return self.ground.shoals
        unopened, plain = replace(self, stops=np.zeros((0, 2))), self._without_shoals

        def find() -> list[list[list[float]]]:
            return [line.tolist() for line in self._ways_out(unopened._pilot)]

        def find_for_passages() -> list[list[list[float]]]:
            with suppress(BersError):
                return [line.tolist() for line in ways_to_passages(plain._pilot, unopened._pilot.network)]
            return []

        lines = unopened._answers.recall(("ways out", self.stops.tolist()), find)
        lines = [*lines, *unopened._answers.recall(("ways to passages",), find_for_passages)]
        opening = opening_along([*map(np.array, lines), *self._more_ways_out])
        return self.ground.shoals.opened(opening, self.ground.obstacles.chart)

    def _ways_out(self, deep: Pilot) -> list[np.ndarray]:
        """Over the shoals that part the stops on a pilot's chart."""
        plain = self._without_shoals
        with suppress(BersError):  # a voyage that cannot be made is refused when its paths are asked for
            stops = np.array([plain.afloat(stop)[0] for stop in self.stops])
            return ways_out(plain._pilot, deep.network, plain._harbour_pilot.sea_ends(stops))
        return []

    def _opened_further(self) -> bool:
        """After a refusal. The only way past a shoal may have been a sliver that the full coastline closes."""
        lines = self._ways_out(self._pilot) if len(self._more_ways_out) < MOST_MORE_WAYS else []
        if lines:
            self._more_ways_out += lines
            for name in "_shoals", "_obstacles", "_key", "_answers", "_pilot", "_harbour_pilot":
                vars(self).pop(name, None)
        return bool(lines)

    @cached_property
    def _obstacles(self) -> Obstacles:
        obstacles = self._shoals.added_to(self.ground.obstacles) if self._shoals else self.ground.obstacles
        return obstacles.adding([zone.shape for zone in self.closed]).adding(self.waterways.bars, plain=True)

    @cached_property
    def _open_waterways(self) -> Waterways:
        return self.waterways.clear_of(self.closed)

    @cached_property
    def _covered_waterways(self) -> Waterways:
        return self._open_waterways.within(self.coverage)

    @cached_property
    def _harbour_pilot(self) -> HarbourPilot:
        return HarbourPilot(self._pilot, self._covered_waterways, self._answers)

    @cached_property
    def _pilot(self) -> Pilot:
        return _pilots.obtain(repr((self._key, self.barriers)), self._new_pilot)

    def _new_pilot(self) -> Pilot:
        obstacles = self._obstacles
        if self.coverage:  # the rest of the world would only be filled in
            obstacles = replace(obstacles, chart=obstacles.chart.around(self.coverage))
        obstacles = obstacles.adding([*outside(self.coverage), *self.ice], plain=True)
        through = self._covered_waterways.through
        barriers = list(self.barriers)
        if self.closed:
            barriers.append("the closed zones")
        if self.coverage and not (self.coverage.wraps and self.coverage.north - self.coverage.south > 150):
            west, south, east, north = self.coverage
            barriers.append(
                f"the edge of the data (latitude {south:g} to {north:g}, longitude {wrap(west):g} to {wrap(east):g})"
            )
        unsounded = self.ground.shoals and self.ground.obstacles.detail and not self.ground.surveys
        stand_off_m = min(STAND_OFF_M, self.clearance_m) if unsounded else 0.0
        return Pilot(obstacles, through, self.clearance_m + stand_off_m, self.clearance_m, tuple(barriers))

    @cached_property
    def _key(self) -> tuple[object, ...]:
        """All that a path at sea depends on. The time is not among it."""
        closures = digest(*(zone.shape for zone in self.closed), *self.ice, *self.waterways.bars)
        passages = [(passage.name, passage.lonlat.tolist()) for passage in self.waterways.through]
        return self.ground.key, self._shoals and self._shoals.key, self.clearance_m, self.coverage, closures, passages

    @cached_property
    def _answers(self) -> Answers:
        return Answers((self._key, self.waterways.key))

    def prepare(self, path: SeaPath) -> None:
        """Lay out now the chart and the shore that mending a route will need, which a path from the cache did not."""
        self._harbour_pilot.pilot.too_close(path.lonlat)

    def afloat(self, point: ArrayLike) -> tuple[np.ndarray, float]:
        """The point, moved to the nearest open water if it is on land or in a pond, and the metres moved."""
        if self.ground.shoals:
            return self._without_shoals.afloat(point)
        point = np.array(point, float)
        place = f"{point[1]:.4f}, {wrap(point[0]):.4f}"
        for zone in self.closed:
            if shapely.intersects_xy(zone.shape, (point[0] - WEST) % 360 + WEST, point[1]):
                raise NoRouteError(f"{place} lies in the closed zone {zone.name!r}. Move it, or change the zone.")
        if abs(point[1]) > 87.5:
            raise InputError(f"{place} is too near the pole. Routes keep between 87.5°S and 87.5°N.")

        def find() -> tuple[list[float], float]:
            if found := self._harbour_pilot.afloat(point):
                return found[0].tolist(), found[1]
            raise InputError(
                f"{place} is inland, more than {FARTHEST_INLAND_M / 1000:.0f} km from open water"
                f"{' that the data cover' if self.coverage else ''}, and no approach to it is known. "
                "Check that latitude comes before longitude, or give a position at sea, such as the river's mouth."
            )

        moved, metres = self._answers.recall(("afloat", point.tolist()), find)
        return np.array(moved), metres

    def paths(self, stops: ArrayLike, count: int = 1, close: bool = False) -> list[SeaPath]:
        """The shortest path through the stops that keeps the clearance, then up to `count - 1` other ways.

        If `close`, those are only the ways that traffic schemes or a slow canal could make the better.
        """
        stops = np.array(stops, float)

        def led_m(path: SeaPath) -> float:
            return self.traffic.cost_m(self.traffic.led(path, self._pilot))

        def find() -> list[tuple[list[list[float]], tuple[int, ...], tuple[str, ...]]]:
            paths = self._harbour_pilot.paths(stops, count, led_m if close else None)
            paths = sorted((self.traffic.led(path, self._pilot) for path in paths), key=self.traffic.cost_m)
            return [(path.lonlat.tolist(), path.stops, path.passage) for path in map(self._named, paths)]

        try:
            found = self._answers.recall(("paths", stops.tolist(), count, close, self.traffic.key), find)
        except NoRouteError:
            if self.ground.shoals:
                self._without_shoals.paths(stops)  # its refusal gives the true cause
                if self._opened_further():
                    return self.paths(stops, count, close)
            self._refuse_if_shut_out(stops)
            raise
        return [SeaPath(np.array(lonlat), tuple(at), tuple(passage)) for lonlat, at, passage in found]

    def _refuse_if_shut_out(self, stops: np.ndarray) -> None:
        for ends in map(np.array, pairwise(stops)):
            found = detours(self._harbour_pilot.harbours, ends, np.inf)
            if found and np.isinf(found[0].extra_m):
                raise shut_out(ends, found, self.waterways)

    def detours(self, path: SeaPath) -> list[Check]:
        """Why a path does not take a strait or a canal that would shorten it."""
        if self.ground.shoals:  # no way is opened through them to a canal that is closed
            return self._without_shoals.detours(path)

        def find() -> list[Detour]:
            sections = [path.lonlat[first : last + 1] for first, last in pairwise(path.stops)]
            harbours = self._harbour_pilot.harbours
            return [each for line in sections for each in detours(harbours, line[[0, -1]], leg_lengths(line).sum())]

        found = self._answers.recall(("detours", path.lonlat[list(path.stops)].tolist()), find)
        return [detour_check(Detour(*detour), self.waterways) for detour in found]

    def repair(self, lonlat: np.ndarray) -> SeaPath:
        """A rough line with its ends afloat, each offending stretch replaced by a short way round."""
        at_sea = self._harbour_pilot.repair(lonlat, self._open_waterways.names_along(lonlat, channels=True))
        return self._named(self.traffic.led(at_sea, self._pilot, faithful=True))

    def _named(self, path: SeaPath) -> SeaPath:
        return replace(path, passage=self.passage_of(path.lonlat))

    def sea_room(self, lonlat: np.ndarray, side: np.ndarray) -> np.ndarray:
        """How far towards `side`, from 0 to 1, each waypoint may slide with every leg keeping the clearance."""
        fixed = self._in_passage(lonlat)
        free = np.minimum(self._pilot.sea_room(lonlat, side), self.traffic.room(lonlat, side))
        return np.where(np.append(fixed, False) | np.append(False, fixed), 0.0, free)

    def passage_of(self, lonlat: np.ndarray) -> tuple[str, ...]:
        """The open canal or river that each leg lies along, or ""."""
        return self._open_waterways.names_along(lonlat)

    def _in_passage(self, lonlat: np.ndarray) -> np.ndarray:
        return np.array([bool(name) for name in self._open_waterways.names_along(lonlat, channels=True)], bool)

    def _grounding(self, lonlat: np.ndarray) -> Grounding:
        def make() -> Grounding:
            canals = self._open_waterways.lines_through_land(lonlat)
            return Grounding(self.ground, lonlat.copy(), self._in_passage(lonlat), canals)

        return self._groundings.obtain(lonlat.tobytes(), make)

    def ashore_m(self, lonlat: np.ndarray) -> np.ndarray:
        """Metres of each leg on land, allowing for the coastline's accuracy and a canal's width."""
        return metres_by_leg(lonlat, self._grounding(lonlat).ashore)

    def check(self, track: Track, given: bool = False) -> list[Check]:
        """What a master should be told of a track's waters. A `given` track is someone else's, and not planned here."""
        grounding = self._grounding(track.lonlat)
        return [
            *grounding.on_land(given),
            *grounding.on_missing_land(),
            *grounding.in_shallows(self.draught, given),
            *passage_checks(track.lonlat, self._open_waterways),
            *in_schemes(self.traffic, track.lonlat, self._open_waterways),
            *findings.in_closed_zones(track, [*self.closed, *(zone for zone in self.zones if zone.closed)]),
            *findings.past_speed_limits(track, self.speed_limits(track)),
        ]

    @property
    def sources(self) -> list[str]:
        """The charts that a result rests on."""
        return [*self.ground.sources, CREDIT, *self.traffic.sources]

    def shoals_near(self, lonlat: np.ndarray) -> list[tuple[str, shapely.MultiPolygon]]:
        """Water near a line that is too shallow for the ship, with the name of each source. Longitudes are ±180."""
        return self.ground.shallows_near(lonlat, float(np.clip(0.25 * leg_lengths(lonlat).sum(), 50e3, 250e3)))

    def lanes_near(self, lonlat: np.ndarray) -> list[Part]:
        """The lanes, separation zones and inshore zones near a line."""
        return self.traffic.near(lonlat, float(np.clip(0.25 * leg_lengths(lonlat).sum(), 50e3, 150e3)))

    def blocked(self, lonlat: np.ndarray) -> np.ndarray:
        """Whether each leg so much as touches land, shallows or a closed zone."""
        return self._obstacles.crossed(lonlat) & ~self._in_passage(lonlat)

    def distance_field(self, box: Box, paths: Sequence[SeaPath], cells: int = 250_000) -> Grid:
        """Signed metres to the nearest obstacle or the edge of the coverage, with the paths carved in as water."""
        lines = [path.lonlat for path in paths]
        key = box, cells, *(line.tobytes() for line in lines)

        def make() -> dict[str, np.ndarray]:
            grid = distance_field(self._pilot.chart, box, lines, cells)
            return {"values": grid.values, "first": np.asarray(grid.first), "step": np.asarray(grid.step)}

        return self._large.obtain(key, lambda: Grid.of(**kept_arrays((self._key, key), make, "shores")))

    def rules_field(self, box: Box, epoch: datetime, seconds: float) -> Grid | None:
        """Slowness (one over the speed limit, in s/m) and price factor; None where no zone sets either."""
        rules = [zone for zone in self.zones if not zone.closed]
        return zoning.rules_field(rules, box, epoch, seconds) if rules else None

    def speed_limits(self, track: Track) -> np.ndarray:
        """The most that each leg may make over the ground, in m/s; infinite where there is no limit."""
        limits = np.full(len(track.lonlat) - 1, np.inf)
        for passage, legs in self._open_waterways.along(track.lonlat):
            limits[legs] = np.minimum(limits[legs], passage.speed_mps)
        for zone, legs in zoning.legs_in_force(self._speed_zones, track):
            limits[legs] = np.minimum(limits[legs], zone.speed_mps)
        return limits

    def split_at_zones(self, lonlat: np.ndarray) -> np.ndarray:
        """Fractional waypoint indices at which the line crosses the edge of a speed-limited zone."""
        return zoning.edge_crossings(self._speed_zones, lonlat)

    @property
    def _speed_zones(self) -> list[Zone]:
        return [zone for zone in self.zones if np.isfinite(zone.speed_mps)]

    def closed_on(self, track: Track) -> list[Zone]:
        """The zones, closed for a part of the time, that a track is in while they are closed."""
        return [zone for zone, _ in zoning.legs_in_force([zone for zone in self.zones if zone.closed], track)]

    def closing(self, zones: Sequence[Zone]) -> "Sea":
        """The same sea with these zones as obstacles."""
        others = tuple(zone for zone in self.zones if zone not in zones)
        return self._large.obtain(tuple(zones), lambda: replace(self, closed=(*self.closed, *zones), zones=others))
