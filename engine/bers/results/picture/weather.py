"""Weather on the chart. No one moment shows what a voyage meets, so each place is drawn as the ship passes it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from PIL import Image, ImageColor

from bers.results.picture.canvas import FAINT, FINE, INK, MUTED, Canvas, round_step
from bers.results.picture.sheet import Sheet

if TYPE_CHECKING:
    from bers.weather import Weather

# Cool colours, so that the one warm line stands out.
_COLOURS = np.array(
    [ImageColor.getrgb(c) for c in ("#f2f9fb", "#cde7ef", "#9ccde0", "#6eaad2", "#5c80c0", "#5d56a6", "#4f2c7f")]
)
OUTSIDE = "#f1f3f5"
_CELL, _CELLS_PER_ARROW = 7, 6
# A scale reaches at least this far, so that fair weather does not look like a storm.
_LEAST_TOP = {"Wave height, m": 6, "Wind, m/s": 20, "Current, m/s": 1.5}


def draw_weather(
    page: Canvas, key_at: tuple[float, float], sheet: Sheet, weather: Weather, ship: np.ndarray, seconds: np.ndarray
) -> bool:
    """`ship` is its pixels at these seconds since the weather's epoch. The key goes on the page, left of `key_at`.

    Returns whether a part of the sheet is outside the weather.
    """
    if weather.wind is None and weather.waves is None and weather.current is None:
        return False
    x, y = ((np.arange(size // _CELL) + 0.5) * size / (size // _CELL) for size in (sheet.width, sheet.height))
    pixels = np.stack(np.meshgrid(x, y), axis=-1)
    lonlat = sheet.lonlat(pixels)
    wind, waves, current = weather.sample(_passing(x, y, ship, seconds), lonlat[..., 1], lonlat[..., 0])
    known = weather.box.contains(lonlat) if weather.box else np.ones(pixels.shape[:2], bool)

    flow, flow_title = (wind, "Wind, m/s") if weather.wind is not None else (current, "Current, m/s")
    speed = np.hypot(*flow)
    shade, title = (waves[0], "Wave height, m") if weather.waves is not None else (speed, flow_title)
    worst = shade[known].max(initial=_LEAST_TOP[title])
    step = round_step(worst, 6)
    top = step * np.ceil(worst / step)
    colours = np.where(known[..., None], _coloured(shade / top), ImageColor.getrgb(OUTSIDE)).astype(np.uint8)
    smooth = Image.fromarray(colours).resize((sheet.width, sheet.height), Image.Resampling.BILINEAR)
    sheet.paste(smooth.resize(sheet.image.size, Image.Resampling.NEAREST), 0, 0)

    if speed.any():
        some = np.s_[_CELLS_PER_ARROW // 2 :: _CELLS_PER_ARROW, _CELLS_PER_ARROW // 2 :: _CELLS_PER_ARROW]
        scale = _CELL * _CELLS_PER_ARROW / speed[known].max(initial=0.75 * _LEAST_TOP[flow_title])
        places, arrows = pixels[..., 0] + 1j * pixels[..., 1], (flow[0] - 1j * flow[1]) * scale
        for place, arrow, dark in zip(
            *(v[some][known[some]] for v in (places, arrows, shade > 0.6 * top)), strict=True
        ):
            _arrow(sheet, place, arrow, "#ffffff99" if dark else INK + "80")
        title = f"Arrows: {flow_title.split(',')[0].lower()}.  {title}"
    _key(page, *key_at, f"{title}, as the ship passes", step, top)
    return not known.all()


def _passing(x: np.ndarray, y: np.ndarray, ship: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    """When the ship is nearest to each pixel, blended by inverse distance so that there are no seams."""
    moments = np.linspace(seconds[0], seconds[-1], 60)
    ship_x, ship_y = (np.interp(moments, seconds, values) for values in ship.T)
    across, down = (((pixels[:, None] - own) ** 2).astype(np.float32) for pixels, own in ((x, ship_x), (y, ship_y)))
    nearness = 1 / (across + (down[:, None] + 100))
    nearness *= nearness
    nearness *= nearness
    return np.einsum("ijk,k", nearness, moments.astype(np.float32)) / np.einsum("ijk->ij", nearness)


def _coloured(share: np.ndarray) -> np.ndarray:
    return np.stack([np.interp(share, np.linspace(0, 1, len(_COLOURS)), part) for part in _COLOURS.T], axis=-1)


def _arrow(sheet: Sheet, middle: complex, arrow: complex, colour: str) -> None:
    if abs(arrow) > 2:
        tip, barb = middle + arrow / 2, arrow * min(0.45, 7 / abs(arrow))
        for stroke in (tip - arrow, tip), (tip - barb * (1 + 0.45j), tip, tip - barb * (1 - 0.45j)):
            sheet.line([(point.real, point.imag) for point in stroke], colour, 1.5)


def _key(page: Canvas, right: float, y: float, title: str, step: float, top: float) -> None:
    left, width, height = right - 230, 230, 14
    ramp = _coloured(np.tile(np.linspace(0, 1, width * FINE), (height * FINE, 1)))
    page.paste(Image.fromarray(ramp.astype(np.uint8)), left, y - height / 2)
    page.box((left, y - height / 2, right, y + height / 2), rim=FAINT)
    for value in np.arange(0, top + step / 2, step):
        page.text(left + width * value / top, y + 26, f"{value:g}", 15, MUTED, "ms")
    page.text(left - 14, y, title, colour=MUTED, anchor="rm")
