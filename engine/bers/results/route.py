"""A finished route: a result that can be saved, drawn and loaded."""

from __future__ import annotations

import json
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from pathlib import Path

from bers.files import atomic
from bers.results.bridge import for_bridge
from bers.results.folder import staged
from bers.results.formats import BRIDGE_FORMATS, check_formats, write
from bers.results.formats.csv import write_table, write_track
from bers.results.result import Result
from bers.results.stored import StoredResult
from bers.system import give_back_memory

CARRY_ON = "carry_on"


class Route(Result):
    """What `route`, `score`, `ensemble` and `replan` return.

    `summary` is the content of summary.json. `route`, `legs`, `waypoints`, `baseline`, `checks` and `alternatives` are
    layers of route.gpkg. Those, `dangers`, `voyage`, `carry_on` and the methods are public. The rest is not.
    """

    carry_on: Route | None = None  # after `replan`: the rest of the previous route

    @staticmethod
    def load(source: str | Path) -> Route:
        """A saved result, from its folder or its route.gpkg. The files that it was made from need not exist."""
        return StoredRoute(Path(source))

    def save(self, out: str | Path, formats: Iterable[str] = (), picture: bool = True) -> list[Path]:
        """Write every file or none. GPX and RTZ are thinned, and `summary["bridge"]` then says at what cost."""
        out, formats = Path(out).expanduser(), check_formats(formats)
        bridge = for_bridge(self) if BRIDGE_FORMATS.intersection(formats) else None
        self.summary.pop("bridge", None)
        if bridge:
            self.summary["bridge"] = bridge.report
        if picture:
            give_back_memory()
        with staged(out, new_run=True) as stage, ThreadPoolExecutor(1) as painter:
            drawing = painter.submit(self._draw, stage / "map.png") if picture else None
            for name in dict.fromkeys(["gpkg", *formats]):
                write(self, bridge, stage / f"route.{name}")
            write_track(self.track, stage / "track.csv")
            if members := self.summary.get("ensemble", {}).get("rows"):
                write_table(stage / "members.csv", members[0], (row.values() for row in members))
            (stage / "summary.json").write_text(json.dumps(self.summary, indent=2) + "\n", "utf-8")
            if drawing:
                drawing.result()
            voyage = self.voyage
            if self.carry_on:
                self.carry_on.save(out / CARRY_ON, picture=False)
                if voyage.start_from is not None:  # as a file, so that voyage.toml runs again
                    voyage = voyage.replace(start_from=out / CARRY_ON / "track.csv")
            (stage / "voyage.toml").write_text(voyage.to_toml(out), "utf-8", errors="replace")
            return [out / path.name for path in sorted(stage.iterdir())]

    def draw(self, path: str | Path) -> None:
        """The picture of map.png, as a PNG file."""
        with atomic(path) as temporary:
            self._draw(temporary)

    def _draw(self, path: Path) -> None:
        from bers.results.picture import draw

        draw(self, path)

    def __repr__(self) -> str:
        return "<Route {name!r}: {distance_nm:.0f} nm, {hours:.1f} h, {energy_mwh:.1f} MWh>".format(**self.summary)


class StoredRoute(StoredResult, Route):
    """A route read back from its folder."""

    @cached_property
    def carry_on(self) -> Route | None:  # type: ignore[override]
        kept = "replan" in self.summary and (self.folder / CARRY_ON).is_dir()
        return StoredRoute(self.folder / CARRY_ON) if kept else None
