"""The paper's test fields, whose least times are known exactly."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from typer.testing import CliRunner

from bers.bench import fields, land
from bers.bench.currents import FIELDS, techy
from bers.cli import app
from bers.solver import paper
from bers.solver.clock import compile_clock
from bers.solver.race import solve

QUICK = replace(fields.SETTINGS, legs=64)  # one size of kernel, not two


def test_least_time_in_a_moving_field_is_exact_and_can_be_sailed():
    path = solve(FIELDS["techy"].problem(), QUICK).finalists[0].trajectory
    along = np.r_[0, np.cumsum(path.lengths)]

    def pace(distance, t):
        leg = min(np.searchsorted(along, distance, "right") - 1, path.legs - 1)
        ahead = (path.xy[leg + 1] - path.xy[leg]) / path.lengths[leg]
        current = np.array(techy(*(path.xy[leg] + ahead * (distance - along[leg])), t[0]))
        return 1 / (current @ ahead + np.sqrt(1 - current @ current + (current @ ahead) ** 2))

    sailed = solve_ivp(pace, (0, along[-1]), [0.0], max_step=along[-1] / 500).y[0, -1]
    assert sailed == pytest.approx(1.0301, rel=3e-4)  # ignoring how the field moves gives 1.0317
    assert path.t[-1] == pytest.approx(sailed, rel=3e-4)


def test_least_energy_beats_the_authors_figure_and_repeats():
    problem = FIELDS["swirlys"].problem()
    first, again = (solve(problem, QUICK).finalists[0] for _ in range(2))
    assert first.cost < 1.98
    assert first.trajectory.t[-1] == pytest.approx(30)
    np.testing.assert_array_equal(first.trajectory.xy, again.trajectory.xy)


def test_any_population_is_priced_by_one_kernel_and_few_waypoints_are_honoured():
    problem = FIELDS["swirlys"].problem()
    solve(problem, QUICK)
    compile_clock().take()
    assert solve(problem, replace(QUICK, population=37)).finalists[0].cost < 2.1
    assert compile_clock().take() == 0
    assert solve(problem, replace(QUICK, legs=20)).finalists[0].trajectory.legs == 20


def test_the_benchmark_writes_a_timed_route_for_each_field(monkeypatch, tmp_path):
    monkeypatch.setattr(fields, "SETTINGS", QUICK)
    monkeypatch.setattr(fields, "FIELDS", {name: FIELDS[name] for name in ("techy", "swirlys")})
    assert CliRunner().invoke(app, ["bench", "fields", "--out", str(tmp_path)], catch_exceptions=False).exit_code == 0
    techy, swirlys = (np.genfromtxt(tmp_path / f"{name}.csv", delimiter=",", names=True) for name in fields.FIELDS)
    assert list(techy[["x", "y", "t"]][-1]) == pytest.approx([0, 1, 1.0301], abs=3e-4)
    assert list(swirlys[["x", "y", "t"]][-1]) == pytest.approx([6, 5, 30])
    assert (tmp_path / "fields.png").read_bytes().startswith(b"\x89PNG")


def test_the_published_algorithm_reaches_the_literature():
    field = FIELDS["four-vortices"]
    solution = paper.solve(field.problem(), fields.paper_settings())
    assert solution.finalists[0].cost == pytest.approx(field.literature, rel=2e-3)


def test_random_islands_are_routed_exactly_where_a_flood_fill_connects_the_ends(monkeypatch):
    monkeypatch.setattr(land, "SETTINGS", QUICK)
    rows = [land.route_on(land.Islands(5, 0.7, seed))[1] for seed in range(4)]
    rows.append(land.route_on(land.Islands(5, 0.35, 0))[1])
    assert {row["exists"] for row in rows} == {True, False}
    assert all(row["routed"] == row["exists"] and not row["ashore"] for row in rows)
    assert all(row["cost"] > 8.94 for row in rows if row["routed"])  # land cannot make it quicker
