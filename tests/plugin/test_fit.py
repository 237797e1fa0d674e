"""The vessel editor's fit, on a simulated log."""

import math
import random

from qgis.PyQt.QtCore import Qt


def write_log(path, rows):
    """The paper's ship in its closed form, with head wind and sea, and a hull that takes 20% more power."""
    chance, lines = random.Random(1), ["stw_kn,heading_deg,wind_mps,wind_from_deg,hs_m,wave_from_deg,power_kw"]
    for _ in range(rows):
        knots, wind, waves = chance.uniform(8, 14), chance.uniform(0, 15), chance.uniform(0, 4)
        v = knots * 1852 / 3600
        power = 1.2 * 969 / 226 * v**3 + 49 / 320 * v * ((wind + v) ** 2 - v**2) + 11.1395 * waves**2 * v**1.5
        lines.append(f"{knots},0,{wind},0,{waves},0,{power * math.exp(chance.gauss(0, 0.02))}")
    path.write_text("\n".join(lines))
    return str(path)


def test_a_fit_is_shown_before_it_changes_the_vessel(form, settle, qtbot, tmp_path):
    editor = form.vessel.edit()
    settle(editor.timer)
    dialog = editor.fit()
    dialog.reports.set_value(write_log(tmp_path / "short.csv", 3))
    dialog.fit_button.click()
    settle()
    assert "short.csv" in dialog.outcome.text() and not dialog.use_button.isEnabled()

    dialog.reports.set_value(write_log(tmp_path / "simulated.csv", 80))
    dialog.fit_button.click()
    settle()
    assert "held" in dialog.outcome.text() and not dialog.plot.pixmap().isNull()
    assert "calibration" not in editor.values()
    qtbot.keyClick(dialog, Qt.Key.Key_Return)
    assert math.isclose(float(editor.values()["calibration"]["calm_water"]), 1.2, rel_tol=0.03)
    editor.reject()
