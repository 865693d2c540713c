"""Bad input, limits, Ctrl-C and panics: each is an exception, and the interpreter goes on."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import gencalc
import pytest
from problems import ENDLESS, FOR_EVER, LINE, TRIANGLE, program


def test_errors_have_the_programs_messages() -> None:
    Path("bad.toml").write_text('section_ring = "H"\n[base]\ntype = "projectiv"\n')
    with pytest.raises(ValueError) as caught:
        gencalc.generators("bad.toml")
    error = pickle.loads(pickle.dumps(caught.value))
    assert f"error: {error}\n" == program("generators", "bad.toml").stderr
    assert (type(error), error.status, error.line, error.column) == (gencalc.InputError, 2, 3, 8)


def _cyclic() -> list[Any]:
    loop: list[Any] = []
    loop.append(loop)
    return loop


@pytest.mark.parametrize(
    ("command", "problem", "options", "words"),
    [
        ("generators", "missing.toml", {}, "cannot read missing.toml"),
        ("generators", None, {}, "there is no problem"),
        ("generators", 7, {}, "of type int"),
        ("generators", "file.toml", {"base": LINE}, "not to a file"),
        ("generators", TRIANGLE, {"relation": True}, "did you mean `relations`"),
        ("generators", TRIANGLE, {"contract": "singular"}, "takes no `contract`"),
        ("generators", TRIANGLE, {"method": "fast"}, "one of auto, general"),
        ("generators", TRIANGLE, {"max_multiple": 10**30}, "in `max_multiple`"),
        ("generators", TRIANGLE, {"threads": 0}, "from 1 to 1024"),
        ("generators", TRIANGLE, {"time_limit": -1}, "a positive time"),
        ("generators", TRIANGLE, {"memory_limit": "lots"}, "a size"),
        ("generators", TRIANGLE, {"weight_cone": [[1 / 3]]}, '"1/3"'),
        ("generators", TRIANGLE, {"weight_cone": [[float("nan")]]}, "no rational"),
        ("generators", TRIANGLE, {"weight_cone": _cyclic()}, "nested"),
        ("generators", TRIANGLE, {"weight_cone": object()}, "is no number"),
        ("generators", {**TRIANGLE, "base": {**LINE, "variables": {"x", "y"}}}, {}, "no order"),
        ("sections", TRIANGLE, {}, "needs a `degree`"),
        ("sections", TRIANGLE, {"degree": [0.5]}, "whole numbers"),
        ("verify", TRIANGLE, {}, "needs `elements`"),
        ("downgrade", None, {"cone": [[1]]}, "both `cone` and `subtorus`"),
        ("hilbert_basis", None, {"rays": [[1, 0], [1]]}, "row 1 has 1"),
        ("hilbert_basis", None, {"rays": [1, 0]}, "list of vectors"),
        ("hilbert_basis", None, {"rays": [["1 2", 0], ["", 1]]}, "takes numbers"),
        ("hilbert_basis", None, {"rays": [["x", 0]]}, "expected a number"),
        ("hilbert_basis", None, {"rays": []}, "give `dimension`"),
        ("hilbert_basis", {"ray": [[1]]}, {}, "no key `ray`"),
        ("lattice_points", None, {"vertices": [[0]], "rays": [[1]]}, "unbounded"),
    ],
)
def test_bad_input_is_a_value_error(command: str, problem: Any, options: dict[str, Any], words: str) -> None:
    with pytest.raises(ValueError, match=words):
        getattr(gencalc, command)(problem, **options)


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(gencalc.InputWarning, match="2 names for 3 generators") as caught:
        gencalc.generators(TRIANGLE, names="a,b")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("limit", "words"),
    [({"time_limit": 0.3}, "time limit of 0.3 s"), ({"max_degree": 150}, "--max-degree 150")],
)
def test_a_limit_keeps_what_was_found(limit: dict[str, Any], words: str) -> None:
    with pytest.raises(gencalc.LimitError, match=words) as caught:
        gencalc.cox(ENDLESS, **{**FOR_EVER, **limit})
    partial = pickle.loads(pickle.dumps(caught.value)).partial
    assert not partial.complete and "INCOMPLETE" in partial._repr_latex_()


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_interrupts_while_other_threads_run() -> None:
    sent: list[float] = []

    def meanwhile() -> None:
        time.sleep(0.3)
        # This needs the interpreter, and a pool of its own.
        if len(gencalc.generators(TRIANGLE, threads=1).generators) == 3:
            sent.append(time.monotonic())
            os.kill(os.getpid(), signal.SIGINT)

    # A shell starts its background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=meanwhile).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        gencalc.cox(ENDLESS, **FOR_EVER, threads=1, time_limit=60)
    assert time.monotonic() - sent[0] < 1
    assert vars(caught.value)["partial"].to_dict()["stopped"].startswith("interrupted")
    assert gencalc.generators(TRIANGLE, threads=1).complete


def test_long_work_shows_progress(capsys: pytest.CaptureFixture[str]) -> None:
    phases: list[str] = []
    for progress in None, True, lambda phase, done, total: phases.append(phase):
        with pytest.raises(gencalc.LimitError):
            gencalc.cox(ENDLESS, **FOR_EVER, time_limit=0.9, progress=progress)
        assert capsys.readouterr().err.startswith("\r0:00:00 ") == (progress is True)
    assert any(phases)


def test_a_panic_is_an_exception() -> None:
    _, raised = gencalc._native.run("defect", "", None, {}, gencalc._progress.Observer(False))
    assert isinstance(raised, gencalc.DefectError) and "a defect on request" in str(raised)
    assert gencalc.generators(TRIANGLE).complete


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_calls_work_in_threads_and_after_a_fork() -> None:
    expected = [gencalc.generators(TRIANGLE)] * 8
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(gencalc.generators, [TRIANGLE] * 8)) == expected
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map_async(gencalc.generators, [TRIANGLE] * 8).get(60) == expected


def test_a_basis_that_cannot_fit_is_refused_at_once() -> None:
    with pytest.raises(gencalc.LimitError, match="cannot fit"):
        gencalc.hilbert_basis(rays=[[1, 0], [1, 1 << 40]], memory_limit="1GB")
