"""Banks that the coarse depth grid misses, and fairways that it shuts.

Each is a band along a few positions, model-labelled from general knowledge of the sailing directions. All are
approximate: they keep a planned route on the right side of a danger, and do not chart it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bers.geodesy import NAUTICAL_MILE
from bers.sea.geometry.shapes import band


@dataclass(frozen=True, eq=False)
class Band:
    name: str
    depth_m: float  # of a bank, its least; of a fairway, the most that a ship using it may need
    half_width_nm: float
    latlon: tuple[tuple[float, float], ...]

    @cached_property
    def shape(self) -> shapely.Polygon:
        return band(np.array(self.latlon)[:, ::-1], self.half_width_nm * NAUTICAL_MILE)


def _band(name: str, depth_m: float, half_width_nm: float, *latlon: tuple[float, float]) -> Band:
    return Band(name, depth_m, half_width_nm, latlon)


# fmt: off
BANKS = (
    # The North Sea, the Channel and the Baltic
    _band("the Goodwin Sands", 0, 1.7, (51.31, 1.54), (51.25, 1.56), (51.20, 1.54)),
    _band("the Varne", 3, 0.3, (51.01, 1.39), (50.94, 1.29)),
    _band("the Ridge", 2, 0.4, (50.93, 1.38), (50.82, 1.27)),
    _band("the Vergoyer", 4, 0.7, (50.62, 1.32), (50.50, 1.17)),
    _band("the Sandettie Bank", 5, 0.4, (51.26, 2.07), (51.20, 1.92)),
    _band("the Flemish Banks", 2, 4, (51.07, 2.05), (51.14, 2.35), (51.24, 2.62), (51.26, 2.80)),
    _band("the Hinder Banks", 6, 3, (51.49, 2.53), (51.56, 2.57)),
    _band("the Long Sand", 0, 1.5, (51.74, 1.58), (51.56, 1.35)),
    _band("the Kentish Knock", 0, 1.2, (51.66, 1.64), (51.60, 1.57)),
    _band("the Galloper", 2, 0.5, (51.80, 1.99), (51.73, 1.95)),
    _band("the Shipwash", 1, 0.5, (52.02, 1.64), (51.96, 1.60)),
    _band("the Scroby Sands", 0, 1.8, (52.72, 1.82), (52.55, 1.81)),
    _band("the Haisborough Sand", 0, 1.5, (52.99, 1.59), (52.88, 1.78), (52.82, 1.99)),
    _band("Smiths Knoll", 4, 0.8, (52.91, 2.16), (52.78, 2.25)),
    _band("the Leman and Ower Banks", 3, 4, (53.19, 1.93), (53.09, 2.19)),
    _band("the Outer Dowsing Shoal", 4, 0.8, (53.51, 1.07), (53.40, 1.17)),
    _band("Horns Rev", 2, 2.5, (55.56, 8.03), (55.53, 7.80), (55.57, 7.55)),
    _band("the Bell Rock", 0, 0.5, (56.43, -2.39)),
    _band("the Dogger Bank", 14, 7, (54.55, 1.70), (54.70, 2.10)),
    _band("the reefs of Anholt", 1, 1.2, (56.76, 11.42), (56.73, 11.60), (56.75, 11.76)),
    _band("the Gedser Reef", 3, 1, (54.55, 12.00), (54.50, 12.11)),
    _band("the Falsterbo Reef", 1, 1.5, (55.36, 12.81), (55.33, 12.78)),
    _band("the Adlergrund", 5, 3, (54.78, 14.36)),
    _band("the Słupsk Bank", 8, 3, (54.97, 16.50), (54.97, 16.85)),
    _band("the Southern Midsjö Bank", 11, 4, (55.67, 17.37)),
    _band("the Hoburg Bank", 10, 4, (56.72, 18.40), (56.58, 18.42)),
    # The eastern Atlantic and the Mediterranean
    _band("the Kish and Arklow Banks", 1, 1, (53.30, -5.92), (53.08, -5.85), (52.88, -5.92), (52.68, -6.00)),
    _band("the Smalls", 0, 1.2, (51.72, -5.67), (51.73, -5.48)),
    _band("the Eddystone", 0, 0.6, (50.18, -4.27)),
    _band("the Wolf Rock", 0, 0.4, (49.945, -5.81)),
    _band("the Seven Stones", 0, 1.2, (50.04, -6.11)),
    _band("the Minquiers", 0, 3.5, (48.97, -2.25), (48.96, -2.03)),
    _band("the Roches Douvres", 0, 2, (49.10, -2.82), (49.03, -2.80)),
    _band("the reefs of Molène", 0, 2, (48.41, -4.99), (48.34, -4.87)),
    _band("the Chaussée de Sein", 0, 1.2, (48.06, -5.07), (48.04, -4.82)),
    _band("Rochebonne", 3, 3, (46.20, -2.46)),
    _band("the Skerki Bank", 0, 3, (37.82, 10.93), (37.76, 10.82)),
    _band("the Graham Shoal", 7, 1, (37.16, 12.72)),
    _band("the Banc d'Arguin", 1, 12, (20.35, -16.95), (19.75, -16.75)),
    _band("the Bellows Rock", 0, 0.7, (-34.39, 18.49)),
    _band("the Alphard Banks", 15, 2, (-35.04, 20.87)),
    # The Americas
    _band("the bars of Sable Island", 2, 3, (44.00, -60.40), (43.93, -60.00), (44.05, -59.55)),
    _band("Georges Shoal", 3, 6, (41.67, -67.75), (41.62, -68.18)),
    _band("the Nantucket Shoals", 2, 12, (41.28, -69.75), (41.00, -69.72)),
    _band("the Diamond Shoals", 1, 2.5, (35.21, -75.51), (35.15, -75.33)),
    _band("the Cape Lookout Shoals", 1, 2, (34.57, -76.53), (34.40, -76.45)),
    _band("the Frying Pan Shoals", 1, 2, (33.82, -77.95), (33.60, -77.75)),
    _band(
        "the Florida Reef", 0, 2, (25.60, -80.13), (25.22, -80.25), (25.02, -80.41), (24.87, -80.65), (24.66, -81.11),
        (24.58, -81.52), (24.49, -81.88), (24.48, -82.15), (24.57, -82.55), (24.63, -82.92),
    ),
    _band("the Alacrán Reef", 0, 6, (22.52, -89.73), (22.43, -89.67)),
    _band("the Cayos Arcas", 0, 3, (20.21, -91.97)),
    _band("the Triángulos", 0, 4, (20.97, -92.31), (20.90, -92.22)),
    _band("Cayo Arenas", 0, 3, (22.12, -91.39)),
    _band("the Chinchorro Bank", 0, 5, (18.70, -87.32), (18.46, -87.36)),
    _band("the Hogsty Reef", 0, 3.5, (21.69, -73.81)),
    _band("the Silver Bank", 0, 14, (20.65, -69.80), (20.45, -69.55)),
    _band("the Mouchoir Bank", 0, 9, (20.98, -70.85), (20.95, -70.55)),
    _band("the Quitasueño Bank", 0, 5, (14.48, -81.17), (14.15, -81.20)),
    _band("the Serrana Bank", 0, 7, (14.33, -80.33), (14.42, -80.22)),
    _band("the Roncador Bank", 0, 4, (13.53, -80.05)),
    _band("the Bajo Nuevo", 0, 4, (15.83, -78.72), (15.89, -78.58)),
    _band("the Manoel Luís Reef", 0, 5, (-0.87, -44.27)),
    _band("the Abrolhos", 0, 11, (-17.95, -38.70), (-17.80, -39.00)),
    _band("the English Bank", 0, 5, (-35.25, -55.90)),
    _band("the Cortes Bank", 2, 2, (32.45, -119.14)),
    # The Indian Ocean and the Pacific
    _band(
        "Adam's Bridge", 0, 2.5, (9.28, 79.10), (9.27, 79.27), (9.16, 79.43), (9.10, 79.57), (9.08, 79.72),
        (8.97, 79.93),
    ),
    _band("the Basses", 0, 1.5, (6.18, 81.48), (6.41, 81.73)),
    _band("the Cherbaniani and Byramgore Reefs", 0, 5, (12.35, 71.88), (11.90, 71.80)),
    _band("the atolls of the Maldives", 0, 12, (6.95, 72.95), (6.50, 73.00), (5.85, 73.30)),
    _band("the atolls of the Maldives", 0, 9, (5.85, 72.95), (5.15, 72.95)),
    _band("the atolls of the Maldives", 0, 9, (4.25, 72.87), (3.60, 72.83), (2.85, 72.93)),
    _band("the atolls of the Maldives", 0, 7, (3.95, 73.43), (3.45, 73.50), (2.90, 73.48)),
    _band("the atolls of the Maldives", 0, 11, (2.37, 73.12), (1.97, 73.40)),
    _band("the atolls of the Maldives", 0, 18, (0.55, 73.27)),
    _band("the Daedalus Reef", 0, 1, (24.93, 35.87)),
    _band("the Sanganeb Reef", 0, 1.5, (19.78, 37.45), (19.73, 37.44)),
    _band("Bassas da India", 0, 4.5, (-21.48, 39.68)),
    _band("the Geyser and Zélée Banks", 0, 6, (-12.33, 46.47), (-12.48, 46.22)),
    _band("the Rowley Shoals", 0, 6, (-17.58, 118.93), (-17.32, 119.36), (-17.10, 119.63)),
    _band("the Scott Reef", 0, 9, (-14.13, 121.85), (-13.95, 121.90)),
    _band("the Ashmore Reef", 0, 5, (-12.24, 123.00), (-12.24, 123.16)),
    _band("the Great Chagos Bank", 0, 38, (-6.20, 71.90), (-6.15, 72.10)),
    _band("the Cargados Carajos", 0, 7, (-16.35, 59.65), (-16.75, 59.57)),
    _band("the Dangerous Ground of the Spratlys", 0, 65, (8.40, 113.70), (9.80, 115.00), (10.70, 116.10)),
    _band("the Luconia Shoals", 0, 12, (5.05, 112.60), (5.80, 112.50)),
    _band("the Paracels", 0, 24, (16.35, 111.80), (16.65, 112.40)),
    _band("the Macclesfield Bank", 9, 18, (15.65, 114.00), (16.00, 114.65)),
    _band("the Scarborough Shoal", 0, 6, (15.15, 117.77)),
    _band("the Tubbataha Reefs", 0, 4, (8.77, 119.82), (8.92, 119.97)),
    _band("the Pratas Reef", 0, 7, (20.70, 116.82)),
    _band("the Taiwan Bank", 8, 14, (22.95, 118.25), (23.00, 118.75)),
    _band(
        "the Great Barrier Reef", 0, 5, (-9.75, 144.10), (-10.60, 143.90), (-11.60, 143.85), (-12.50, 143.77),
        (-13.30, 143.92), (-13.90, 144.35), (-14.35, 145.20), (-15.00, 145.65), (-16.00, 145.78), (-16.45, 145.98),
    ),
    _band("the Great Barrier Reef", 0, 7, (-16.90, 146.30), (-17.60, 146.60), (-18.15, 146.80)),
    _band("the Great Barrier Reef", 0, 12, (-18.60, 147.45), (-19.15, 148.35), (-19.70, 149.70)),
    _band("the Great Barrier Reef", 0, 20, (-20.65, 150.90), (-21.25, 151.80), (-21.95, 152.35)),
    _band("the Chesterfield Reefs", 0, 14, (-19.15, 158.55), (-19.90, 158.45), (-21.00, 158.70), (-21.80, 159.40)),
    _band("the Breaksea Spit", 0, 3, (-24.68, 153.25), (-24.43, 153.20)),
    _band("the Middleton Reef", 0, 3.5, (-29.46, 159.11)),
    _band("the Elizabeth Reef", 0, 3.5, (-29.94, 159.07)),
    _band("the Minerva Reefs", 0, 3.5, (-23.64, -178.91), (-23.93, -179.12)),
)

FAIRWAYS = (
    _band(
        "Malacca and Singapore", 30, 2.5, (3.05, 100.70), (2.75, 101.10), (2.38, 101.68), (1.90, 102.25),
        (1.60, 102.80), (1.22, 103.40), (1.15, 103.65), (1.15, 103.78), (1.24, 104.00), (1.30, 104.33), (1.45, 104.55),
        (2.10, 105.00),
    ),
    _band("Trondheimsleia", 30, 1.5, (63.47, 9.00), (63.55, 9.30), (63.62, 9.52), (63.66, 9.75)),
    _band("east of Bintan", 22, 3, (1.35, 104.42), (1.36, 104.65), (1.15, 105.05), (0.60, 105.50)),
    _band("north of Sunda", 22, 3, (-5.40, 106.20), (-5.10, 106.40), (-4.60, 107.00)),
    _band("Jakarta from the north", 17, 3, (-5.10, 107.00), (-5.85, 106.92), (-6.03, 106.88)),
    _band("Jakarta from Sunda", 13, 1.2, (-5.83, 106.00), (-5.87, 106.30), (-5.89, 106.60), (-5.92, 106.92)),
    _band(
        "Bangka", 10, 1.5, (-1.20, 105.00), (-2.00, 104.98), (-2.22, 105.25), (-2.27, 105.60), (-2.55, 105.76),
        (-2.85, 105.98), (-3.00, 106.20), (-3.40, 106.45), (-3.80, 106.70),
    ),
    _band("the Visayan Sea", 22, 3, (11.85, 122.70), (11.73, 123.15), (11.55, 123.80), (11.45, 124.20), (10.8, 124.20)),
    _band("west of Borneo", 17, 4, (2.40, 109.10), (1.90, 108.75), (0.60, 108.30), (-0.50, 108.20)),
    _band("Manila Bay", 13, 2, (14.30, 120.52), (14.34, 120.68), (14.57, 120.90)),
    _band("Basilan", 30, 2, (6.95, 121.75), (6.81, 122.05), (6.78, 122.45)),
    _band("off Balboa", 22, 1.5, (8.85, -79.49), (8.70, -79.44)),
    _band("Chacao", 17, 1, (-41.70, -74.10), (-41.77, -73.70), (-41.79, -73.53), (-41.85, -73.35), (-41.92, -73.10)),
    _band("Icy Strait", 17, 1.5, (58.10, -136.70), (58.29, -136.35), (58.33, -135.85), (58.12, -135.05)),
    _band("Banks Strait", 13, 2, (-40.55, 147.70), (-40.66, 148.10), (-40.78, 148.55)),
    _band("west of Torres", 17, 3, (-10.60, 141.55), (-10.75, 140.80)),
    _band(
        "the Inner Route of the Great Barrier Reef", 17, 1.5, (-16.80, 146.00), (-16.35, 145.63), (-15.90, 145.46),
        (-15.45, 145.38), (-15.15, 145.42), (-14.88, 145.38), (-14.62, 145.08), (-14.42, 144.85), (-14.10, 144.53),
        (-14.05, 144.20), (-13.93, 143.86), (-13.50, 143.68), (-13.00, 143.60), (-12.60, 143.49), (-12.25, 143.27),
        (-11.95, 143.30), (-11.70, 143.03), (-11.25, 142.92), (-10.95, 142.82), (-10.68, 142.58), (-10.50, 142.40),
    ),
)
# fmt: on
