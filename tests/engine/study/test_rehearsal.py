"""A rehearsal must call for the very kernels that the real run does."""

import pytest

import bers
from bers.progress import silent
from bers.routing.orders import Orders
from bers.routing.search import prepare_kernels
from bers.solver.kernel import Kernel, _signature
from bers.weather.supply import WeatherSupply
from bers.worker.rehearsal import rehearse


@pytest.fixture
def kernels(monkeypatch):
    """The signatures that some work runs."""
    run, signatures = Kernel._run, set()

    def noted(kernel, signature, leaves):
        signatures.add(signature)
        return run(kernel, signature, leaves)

    def of(work, *arguments):
        signatures.clear()
        work(*arguments)
        return set(signatures)

    monkeypatch.setattr(Kernel, "_run", noted)
    return of


@pytest.mark.parametrize(
    "changes",
    [
        {"weather": []},
        {"weather": ["not/downloaded/yet"]},
        {"depart": "2031-01-01T00:00", "arrive": None},
        {"origin": None},
    ],
)
def test_an_unfinished_voyage_needs_the_kernels_of_the_finished_one(stormy, kernels, changes):
    needed = kernels(bers.route, stormy)
    assert needed
    assert kernels(rehearse, stormy.to_dict() | changes, silent) == needed


def test_nothing_can_be_rehearsed_for_a_vessel_that_is_not_known(kernels):
    assert not kernels(rehearse, {"vessel": "no such ship"}, silent)


@pytest.mark.parametrize(
    "changes", [{}, {"power_kw": 900}, {"vessel": "general-cargo", "margin_hours": 6, "prices": {"fuel_per_t": 600}}]
)
def test_a_first_run_foresees_its_kernels(stormy, monkeypatch, changes):
    class SolveBegins(BaseException):
        pass

    def called(kernel, signature, leaves):
        raise SolveBegins(signature)

    voyage, foreseen = stormy.replace(**changes), []
    monkeypatch.setattr(
        Kernel, "prepare", lambda _, model, *given, **static: foreseen.append(_signature(model, given, static)[0])
    )
    prepare_kernels(Orders.of(voyage), WeatherSupply.open(voyage))
    early = list(foreseen)
    monkeypatch.setattr(Kernel, "_run", called)
    with pytest.raises(SolveBegins) as begun:
        bers.route(voyage)
    assert begun.value.args[0] in early
    assert foreseen == early * 3  # here, while the weather is read, and as the solve begins
