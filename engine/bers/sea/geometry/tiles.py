"""Land and water cut into tiles of a few dozen vertices, so that every question is a local one.

The cut is exact: no vertex moves and none is dropped. Edges are straight in longitude and latitude.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import NamedTuple

import numpy as np
import shapely

from bers.sea.geometry.shapes import NOTHING, as_multipolygons, polygon_parts, shifted, valid_polygons

# The tiles start at an odd offset, so that no coast, drawn at round numbers or cut at 180°, runs along a tile's edge.
WEST, SOUTH = -180 + 12_911 / 2**20, -88 + 7_717 / 2**20
OPEN_TILE, COASTAL_TILE, SMALLEST_TILE = 4.0, 1.0, 2.0**-12  # degrees
TILE_VERTICES = 128  # fewer make each question quicker, and the network of gates larger
FEW_POLYGONS = 100

Bounds = tuple[float, ...] | np.ndarray  # west, south, east and north


class Tiles(NamedTuple):
    """`land[i]` and `water[i]` are multipolygons that together fill the tile `bounds[i]`.

    Only a search needs the water. So it may be left as WKB, or as None for the tile less its land.
    """

    bounds: np.ndarray
    land: np.ndarray
    water: np.ndarray


def open_tiles() -> Tiles:
    west, south = np.meshgrid(WEST + np.arange(0, 360, OPEN_TILE), SOUTH + np.arange(0, 176, OPEN_TILE))
    corner = np.column_stack([west.ravel(), south.ravel()])
    bounds = np.hstack([corner, corner + OPEN_TILE])
    return Tiles(bounds, np.full(len(bounds), NOTHING), whole(bounds))


def whole(bounds: np.ndarray) -> np.ndarray:
    """A multipolygon that fills each tile."""
    return shapely.multipolygons(shapely.box(*bounds.T)[:, None])


def with_land(before: Tiles, polygons: np.ndarray, plain: bool) -> Tiles:
    """A short coast gets small tiles, as its voyages are short too. `plain` shapes have nothing to steer between."""
    total = int(shapely.get_num_coordinates(polygons).sum())
    vertices = max(TILE_VERTICES, total // 4000)
    size = OPEN_TILE if plain else float(np.clip(shapely.length(polygons).sum() / 100, 1 / 16, COASTAL_TILE))
    kept, filled = np.ones(len(before.bounds), bool), np.zeros(len(before.bounds), bool)
    near = _tiles_under(polygons, before.bounds)
    tile_areas = (before.bounds[near, 2] - before.bounds[near, 0]) ** 2
    wet = near[shapely.area(before.land[near]) < tile_areas * (1 - 1e-13)]
    share_out = _share_out if total > 500 else _share_out_few

    def shares() -> Iterator[tuple[shapely.Geometry, Bounds]]:
        for tiles, share in share_out(shapely.multipolygons(polygons), before.bounds, wet):
            kept[tiles] = False
            if share is None:
                filled[tiles] = True
            else:
                old = before.land[tiles[0]]
                both = share if old.is_empty else shapely.multipolygons(shapely.get_parts([share, old]))
                yield both, tuple(before.bounds[tiles[0]])

    def cut(batch: list[tuple[shapely.Geometry, Bounds]]) -> Tiles:
        leaves = [leaf for share, bounds in batch for leaf in _quarter(share, bounds, size, vertices)]
        bounds = np.array([leaf[0] for leaf in leaves])
        land = dissolved(np.array([leaf[1] for leaf in leaves], object))
        return Tiles(bounds, land, np.full(len(land), None) if plain else water_of(bounds, land))

    # GEOS lets other threads run, so one batch is cut while the next is shared out.
    pending = shares()
    with ThreadPoolExecutor(2) as pool:
        coastal = list(pool.map(cut, iter(lambda: list(islice(pending, 32)), [])))
    solid = whole(before.bounds[filled])
    unchanged = Tiles(before.bounds[kept], before.land[kept], before.water[kept])
    inland = Tiles(before.bounds[filled], solid, np.full(len(solid), NOTHING))
    return Tiles(*map(np.concatenate, zip(unchanged, *coastal, inland, strict=True)))


def _tiles_under(polygons: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """The tiles that a few polygons may meet. For many, it is quicker to take all."""
    if len(polygons) > FEW_POLYGONS:
        return np.arange(len(bounds))
    west, south, east, north = shapely.bounds(polygons).T[..., None]
    meets = (west <= bounds[:, 2]) & (east >= bounds[:, 0]) & (south <= bounds[:, 3]) & (north >= bounds[:, 1])
    return np.flatnonzero(meets.any(axis=0))


def overlaid(before: Tiles, polygons: np.ndarray) -> Tiles:
    """The same tiles, whose water must be at hand, with more land."""
    shapely.prepare(polygons)
    polygon, tile = shapely.STRtree(before.water).query(polygons, predicate="intersects")
    if not len(tile):
        return before
    order = np.argsort(tile, kind="stable")
    around = before.bounds[tile[order]] + SMALLEST_TILE * np.array([-1, -1, 1, 1])
    shares = [clipped(shape, bounds) for shape, bounds in zip(polygons[polygon[order]], around, strict=True)]
    parts, share = shapely.get_parts(shares, return_index=True)
    changed, owner = np.unique(tile[order][share], return_inverse=True)
    land, water = before.land.copy(), before.water.copy()

    def fill(tiles: np.ndarray, added: np.ndarray) -> None:
        water[tiles] = as_multipolygons(shapely.difference(water[tiles], dissolved(added)))
        land[tiles] = water_of(before.bounds[tiles], water[tiles])  # each is what the other leaves of the tile

    added = shapely.multipolygons(parts, indices=owner)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(fill, np.array_split(changed, 2), np.array_split(added, 2)))
    return Tiles(before.bounds, land, water)


def water_of(bounds: np.ndarray, land: np.ndarray) -> np.ndarray:
    return as_multipolygons(shapely.difference(shapely.box(*bounds.T), land))


def framed(shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A copy of each shape for every turn of longitude in which it meets the tiles, and the index of its original."""
    if not len(shapes):
        return shapes, np.zeros(0, int)
    first, last = ((shapely.bounds(shapes)[:, ::2] - WEST) // 360).astype(int).T
    turns = range(first.min(), last.max() + 1)
    sources = [np.flatnonzero((first <= turn) & (turn <= last)) for turn in turns]
    copies = [shifted(shapes[source], -360.0 * turn) for turn, source in zip(turns, sources, strict=True)]
    return np.concatenate(copies), np.concatenate(sources)


def sides_of(start: np.ndarray, end: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """(n, 4): whether each edge lies on the west, south, east and north side of its tile."""
    return (abs(np.tile(start, 2) - bounds) < 1e-11) & (abs(np.tile(end, 2) - bounds) < 1e-11)


def clipped(shape: shapely.Geometry, bounds: Bounds) -> shapely.Geometry:
    try:
        return shapely.clip_by_rect(shape, *bounds)
    except shapely.GEOSException:  # the quick clipper gives up on some slivers
        return shapely.multipolygons(polygon_parts(shapely.intersection(valid_polygons(shape), shapely.box(*bounds))))


def _share_out(
    shape: shapely.Geometry, bounds: np.ndarray, tiles: np.ndarray
) -> Iterator[tuple[np.ndarray, shapely.Geometry | None]]:
    """Yield ([tile], its share of the shape), or (tiles, None) where the shape covers them. Halving keeps it quick."""
    if not len(tiles):
        return
    own = bounds[tiles]
    low, high = own[:, :2].min(axis=0), own[:, 2:].max(axis=0)
    shape = clipped(shape, (*low, *high))
    if shape.is_empty:
        return
    if _fills(shape, shapely.get_num_coordinates(shape), np.prod(high - low)):
        yield tiles, None
    elif len(tiles) == 1:
        yield tiles, shape
    else:
        order = tiles[np.argsort(own[:, np.argmax(high - low)], kind="stable")]
        yield from _share_out(shape, bounds, order[: len(order) // 2])
        yield from _share_out(shape, bounds, order[len(order) // 2 :])


def _share_out_few(
    shape: shapely.Geometry, bounds: np.ndarray, tiles: np.ndarray
) -> Iterator[tuple[np.ndarray, shapely.Geometry | None]]:
    """The same for a shape so simple that every tile may look at all of it."""
    parts, boxes = shapely.get_parts(shape), shapely.STRtree(shapely.box(*bounds[tiles].T))
    covered = tiles[boxes.query(parts, predicate="contains")[1]]
    yield covered, None
    for tile in np.setdiff1d(tiles[boxes.query(parts, predicate="intersects")[1]], covered):
        yield tile[None], clipped(shape, bounds[tile])


def _quarter(
    shape: shapely.Geometry, bounds: Bounds, largest: float, most: int
) -> Iterator[tuple[Bounds, shapely.Geometry]]:
    """Yield (bounds, land) of tiles that are plain or small enough."""
    west, south, east, north = bounds
    size, vertices = east - west, shapely.get_num_coordinates(shape)
    if (
        size <= SMALLEST_TILE
        or (size <= largest and vertices <= most)
        or not vertices
        or _fills(shape, vertices, size**2)
    ):
        yield bounds, shape
        return
    lon, lat = west + size / 2, south + size / 2
    for part in (west, south, lon, lat), (lon, south, east, lat), (west, lat, lon, north), (lon, lat, east, north):
        yield from _quarter(clipped(shape, part), part, largest, most)


def _fills(shape: shapely.Geometry, vertices: int, area: float) -> bool:
    """Whether a shape that was clipped to a rectangle of this area has a part that is all of it."""
    if vertices == 5:
        return bool(shape.area >= area * (1 - 1e-13))
    return vertices <= 15 and any(_fills(part, 5, area) for part in getattr(shape, "geoms", ()))


def dissolved(shapes: np.ndarray) -> np.ndarray:
    """Valid multipolygons, with overlapping parts merged."""
    shapes = as_multipolygons(shapes)
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = as_multipolygons(shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False))
    return shapes
