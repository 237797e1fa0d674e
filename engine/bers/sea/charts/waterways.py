"""The canals, rivers and channels that are open to one voyage, and the straits and canals that are not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256

import numpy as np
import shapely

from bers.checks import runs_of
from bers.geodesy import NAUTICAL_MILE, Box, leg_lengths, wrap
from bers.inputs.passage_draughts import parse_passage_draughts
from bers.sea.charts import tables
from bers.sea.charts.approaches import Approaches
from bers.sea.charts.closures import Closure, find_closures
from bers.sea.charts.passages import ON_LINE_M, Passage
from bers.sea.charts.size_limits import ShipSize
from bers.sea.charts.zones import Zone, visits
from bers.sea.geometry.chart import Chart
from bers.voyage import Voyage

BESIDE_M = 2 * NAUTICAL_MILE  # a stop this near to an approach is on it: neither is placed much better
SAME_RIVER_M = 1_000.0  # land between a stop and a river's line, when they are this near, is the line's own error
SMALL_CRAFT_M = 3.0  # a boat that draws no more has no need of a ship channel
BANKS_DEGREES = 0.05  # a coastline with no land this near to an approach's head does not show that port
BULGE_DEGREES = 0.2  # for how far the great circles of a line may pass beyond its vertices


@dataclass(frozen=True, eq=False)
class Waterways:
    passages: tuple[Passage, ...] = ()
    closures: tuple[Closure, ...] = ()
    ship: ShipSize = field(default_factory=ShipSize)
    severed: frozenset[str] = frozenset()  # the names of approaches that a closed zone cuts

    @cached_property
    def through(self) -> tuple[Passage, ...]:
        return tuple(passage for passage in self.passages if passage.through)

    @cached_property
    def bars(self) -> list[shapely.Polygon]:
        return [closure.bar for closure in self.closures if closure.bar]

    @cached_property
    def approaches(self) -> Approaches:
        return Approaches(self.passages)

    @cached_property
    def key(self) -> str:
        """All that a sea path depends on."""
        lines = [*self.passages, *(closure.crossing for closure in self.closures)]
        about = [(line.name, line.speed_mps, line.through, line.open_water) for line in lines], len(self.closures)
        points = b"".join(line.lonlat.tobytes() for line in lines)
        return sha256(repr(about).encode() + points + b"".join(bar.wkb for bar in self.bars)).hexdigest()

    @cached_property
    def _extents(self) -> tuple[np.ndarray, np.ndarray]:
        """The middle of each passage, and how many degrees it reaches from there."""
        low = np.array([passage.lonlat.min(axis=0) for passage in self.passages]).reshape(-1, 2)
        high = np.array([passage.lonlat.max(axis=0) for passage in self.passages]).reshape(-1, 2)
        return (low + high) / 2, 0.6 * (high - low).max(axis=1, keepdims=True) + BULGE_DEGREES

    def near(self, lonlat: np.ndarray) -> list[Passage]:
        """The passages that may have a waypoint of a line in or beside them. The others cost nothing."""
        middles, reaches = self._extents
        points = np.unique(lonlat.round(1), axis=0) if len(lonlat) > 1000 else lonlat
        found = np.zeros(len(middles), bool)
        for batch in np.array_split(points, len(points) // 1000 + 1):
            low, high = batch.min(axis=0), batch.max(axis=0)
            near = np.flatnonzero((abs(wrap(middles - (low + high) / 2)) <= reaches + (high - low) / 2).all(axis=1))
            passage, point = np.nonzero(abs(batch[:, 1] - middles[near, 1:]) <= reaches[near])
            passage = near[passage]
            found[passage[abs(wrap(batch[point, 0] - middles[passage, 0])) <= reaches[passage, 0]]] = True
        return [self.passages[index] for index in np.flatnonzero(found)]

    def along(self, lonlat: np.ndarray, within_m: float = ON_LINE_M) -> Iterator[tuple[Passage, np.ndarray]]:
        """Each passage that a line follows, and whether each leg does so."""
        for passage in self.near(lonlat):
            legs = passage.follows(lonlat, within_m)
            if legs.any():
                yield passage, legs

    def names_along(self, lonlat: np.ndarray, channels: bool = False) -> tuple[str, ...]:
        """The passage that each leg lies along, or "". Channels through open water count only if asked for."""
        names = np.full(len(lonlat) - 1, "", object)
        for passage, legs in self.along(lonlat):
            if channels or not passage.open_water:
                names[legs] = passage.name
        return tuple(names)

    def lines_through_land(self, lonlat: np.ndarray) -> list[np.ndarray]:
        """The built-in canals and rivers near a track. One that is too small for the ship is water all the same."""
        small = [closure.crossing for closure in self.closures if not closure.by_name]
        passages = *self.near(lonlat), *small
        return [each.lonlat for each in passages if each.isthmus or (each.serves_ports and not each.open_water)]

    def clear_of(self, zones: Sequence[Zone]) -> "Waterways":
        """Less each canal that a closed zone touches, and less the legs of approaches that one does."""
        if not zones:
            return self
        tree, severed = shapely.STRtree([zone.shape for zone in zones]), set(self.severed)
        passages: list[Passage] = []
        for passage in self.passages:
            west, south, east, north = passage.box
            nearby = (
                tree.query(shapely.box(west, south, east, north)) if -179 < west < east < 180 else range(len(zones))
            )
            clear = np.ones(len(passage.lonlat) - 1, bool)
            for _, spans in visits([zones[index] for index in nearby], passage.lonlat):
                clear[np.minimum(spans.mean(axis=1).astype(int), len(clear) - 1)] = False
            passages += _remains(passage, clear)
            if not clear.all():
                severed.add(passage.name)
        return replace(self, passages=tuple(passages), severed=frozenset(severed))

    def within(self, box: Box | None) -> "Waterways":
        """The same for the edge of the data."""
        if box is None:
            return self
        inside = [box.contains(passage.lonlat) for passage in self.passages]
        pairs = zip(self.passages, inside, strict=True)
        return replace(self, passages=tuple(part for each, at in pairs for part in _remains(each, at[:-1] & at[1:])))

    def reopening(self, closures: Sequence[Closure]) -> "Waterways":
        """With the canals among these closures open."""
        return replace(self, passages=(*self.passages, *(closure.crossing for closure in closures if not closure.bar)))


def open_waterways(
    voyage: Voyage, ship: ShipSize, coast: Chart, canals: Sequence[Passage], own: Sequence[Passage]
) -> Waterways:
    """`canals` are the built-in ones that have an isthmus to cross on this coast, and `own` the voyage's passages."""
    sounded, builtin_coast = "shoals" not in voyage.ignore, not voyage.land
    closable = [*tables.closable(), *own]
    draughts_m = parse_passage_draughts(voyage.passage_draughts)
    closures = find_closures(closable, ship, voyage.closed_passages, draughts_m, sounded)

    passages = [each for each in tables.canals() if each in canals or not each.isthmus]
    passages += [each for each in tables.approaches() if not each.limits.objection(ship)]
    if not builtin_coast:
        passages = _shown_on(coast, passages)
    absent = set(tables.canals()) - set(passages)
    passages = [passage for passage in (*passages, *own) if passage not in closures]
    if not builtin_coast:
        passages = _named_where_ashore(coast, passages)
    if not sounded or (ship.draught_m or np.inf) <= SMALL_CRAFT_M:
        passages = [passage for passage in passages if not passage.open_water]
    elif builtin_coast:
        for stop in voyage.stops:
            passages = _linked_to(stop, passages, coast)
    return Waterways(tuple(passages), tuple(each for water, each in closures.items() if water not in absent), ship)


def _remains(passage: Passage, kept: np.ndarray) -> list[Passage]:
    """What is of use when only some legs are kept: nothing of a canal, and each stretch of an approach."""
    if kept.all():
        return [passage]
    if not passage.serves_ports:
        return []
    return [replace(passage, lonlat=passage.lonlat[first : last + 1], through=False) for first, last in runs_of(kept)]


def _shown_on(coast: Chart, passages: list[Passage]) -> list[Passage]:
    """Those that a user's coastline has land for. It may be of one region, or of no real place."""
    heads = {passage.name: passage.lonlat[-2] for passage in passages}
    near = coast.near_land(shapely.points(list(heads.values())), np.full(len(heads), BANKS_DEGREES))
    shown = {name for name, has_banks in zip(heads, near, strict=True) if has_banks}
    return [passage for passage in passages if passage.isthmus or passage.name in shown]


def _named_where_ashore(coast: Chart, passages: list[Passage]) -> list[Passage]:
    """A coarse coastline may draw a channel as land. All from there inwards is then as a river."""
    channels = [passage.lonlat for passage in passages if passage.open_water]
    if not channels:
        return passages
    crossed = coast.crossed(np.vstack([line[:-1] for line in channels]), np.vstack([line[1:] for line in channels]))
    by_channel = iter(np.split(crossed, np.cumsum([len(line) - 1 for line in channels])))
    found = []
    for passage in passages:
        line = passage.lonlat
        ashore = np.flatnonzero(next(by_channel)) if passage.open_water else np.zeros(0, int)
        if not len(ashore):
            found.append(passage)
            continue
        if ashore[0] > 0:
            found.append(replace(passage, lonlat=line[: ashore[0] + 1]))
        found.append(replace(passage, lonlat=line[ashore[0] :], open_water=False))
    return found


def _linked_to(stop: np.ndarray, passages: list[Passage], coast: Chart) -> list[Passage]:
    """With a leg from an approach to a stop that is afloat beside it, and so is not moved."""
    approaches = Approaches(passages)
    foot = approaches.nearest(stop)
    if foot is None or not 1 < foot.metres <= BESIDE_M or not foot.passage.serves_ports:
        return passages
    entrances = np.array(sorted(approaches.entrances))
    to_entrance_m = leg_lengths(np.array([stop, entrances[np.hypot(*(entrances - stop).T).argmin()]]))[0]
    if to_entrance_m <= BESIDE_M or coast.on_land(stop[None])[0]:
        return passages
    passage, link = foot.passage, np.array([foot.lonlat, stop])
    if coast.blocks(link) and (passage.open_water or foot.metres > SAME_RIVER_M):
        return passages
    line = passage.lonlat
    if not (line == foot.lonlat).all(axis=1).any():
        line = np.insert(line, foot.leg + 1, foot.lonlat, axis=0)
    others = [each for each in passages if each is not passage]
    return [*others, replace(passage, lonlat=line), replace(passage, lonlat=link, through=False, open_water=False)]
