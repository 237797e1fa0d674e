import subprocess
import sys
import threading
import time

import numpy as np
import pytest

import bers
from bers.study.runs import second_core

VOYAGES = 9
QUICK = {"hours": 24, "ignore": ["shoals", "lanes"]}


@pytest.fixture
def table(tmp_path):
    rows = [f'{number},"{40 + number},-30","{40 + number},-25",2024-01-01\n' for number in range(VOYAGES)]
    rows[1] = '1,"41,-30","41,-60",2024-01-01\n'  # too far for a day
    (tmp_path / "voyages.csv").write_text("name,origin,destination,depart\n" + "".join(rows))
    return tmp_path / "voyages.csv"


@pytest.fixture
def started(monkeypatch):
    """The second processes."""
    processes, popen = [], subprocess.Popen

    def start(*arguments, **keywords):
        processes.append(popen(*arguments, **keywords))
        return processes[-1]

    monkeypatch.setattr(second_core.os, "cpu_count", lambda: 2)
    monkeypatch.setattr(second_core, "Popen", start)
    return processes


def test_both_processes_give_what_a_single_route_does(table, tmp_path, started, monkeypatch):
    here, solve = [], second_core.solve
    take = second_core._take

    def leave_two(waiting):
        """The first process waits until the second has the refused voyage, and another."""
        first = threading.current_thread() is threading.main_thread()
        while first and len(waiting) > VOYAGES - 3 and started[0].poll() is None:
            time.sleep(0.01)
        return take(waiting)

    monkeypatch.setattr(second_core, "_take", leave_two)
    monkeypatch.setattr(second_core, "solve", lambda task, progress: here.append(task) or solve(task, progress))
    rows = bers.batch(table, out=tmp_path / "out", **QUICK).table
    assert {"1", "2"}.isdisjoint(task.voyage.name for task in here)
    assert list(rows.status) == ["ok", "failed", *["ok"] * (VOYAGES - 2)]
    assert "cannot arrive" in rows.reason[1]
    alone = bers.route(bers.Voyage(origin="42,-30", destination="42,-25", depart="2024-01-01", **QUICK))
    assert np.isclose(rows.energy_mwh[2], alone.summary["energy_mwh"], rtol=1e-6)
    assert started[0].poll() is not None


def test_no_voyage_is_lost_with_the_second_process(table, tmp_path, started):
    def kill(*_):
        for process in started:
            process.kill()

    rows = bers.batch(table, out=tmp_path / "out", progress=kill, **QUICK).table
    assert started and list(rows.status).count("ok") == VOYAGES - 1


def test_a_stop_ends_the_second_process(table, tmp_path, started):
    def stop(*_):
        if started:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        bers.batch(table, out=tmp_path / "out", progress=stop, **QUICK)
    assert started[0].poll() is not None


def test_a_program_that_embeds_python_is_not_started_again(table, tmp_path, started, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/usr/bin/qgis")
    rows = bers.batch(table, out=tmp_path / "out", **QUICK).table
    assert not started and list(rows.status).count("ok") == VOYAGES - 1


def test_a_calm_voyage_does_not_import_jax():
    voyage = "bers.Voyage(origin='50,-30', destination='50,-24', depart='2024-01-01', hours=24, ignore=['shoals'])"
    script = f"import sys, bers; bers.route({voyage}); sys.exit('jax' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
