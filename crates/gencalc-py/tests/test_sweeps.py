"""Sweeps on the local cluster, and their file."""

import json
from pathlib import Path
from typing import Any

import gencalc
import pytest
from problems import ENDLESS, FOR_EVER, LINE, TRIANGLE, blown_up

FILE = Path("results.jsonl")


@pytest.fixture(scope="module")
def client(library: Any) -> Any:
    options = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None, "processes": False}
    with library("distributed").Client(
        **options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
    ) as client:
        yield client


def lines() -> dict[str, Any]:
    found = [json.loads(line) for line in FILE.read_text().splitlines()]
    assert len(found) == len({line["name"] for line in found})
    return {line["name"]: line for line in found}


def veronese(*degrees: int) -> dict[str, Any]:
    return {f"v{d}": {"section_ring": f"{d}*H", "base": LINE} for d in degrees}


def test_each_failure_costs_one_line(library: Any, capsys: pytest.CaptureFixture[str]) -> None:
    library("distributed")
    good = blown_up([1, 1, 1], weights=(3, 4, 5))
    problems = {
        "bad": {"base": {"type": "cube"}},
        "missing": "missing.toml",
        "no problem": 7,
        "raises": {"base": map(int, "x")},
        "slow": gencalc.Job(ENDLESS, **FOR_EVER, time_limit=0.5),
        "large": gencalc.Job(ENDLESS, **FOR_EVER, memory_limit="1M", time_limit=100),
        (3, 4, 5): good,
    }
    done = gencalc.sweep(problems, FILE, command="cox", progress=True)
    found = lines()
    assert [row.status for row in done.rows] == [2, 2, 2, 2, 3, 3, 0]
    assert "time limit" in found["slow"]["error"] and found["slow"]["complete"] is False
    assert "memory limit" in found["large"]["error"] and "cube" in found["bad"]["error"]
    assert found["(3, 4, 5)"].items() >= gencalc.cox(good).to_dict().items()
    assert list(done.results()) == list(found.values())
    shown = capsys.readouterr()
    assert "] 7 of 7" in shown.err and "4 bad input, 2 stopped, 1 done" in shown.out


def test_only_what_has_changed_is_done_again(client: Any) -> None:
    Path("a.json").write_text(json.dumps(TRIANGLE))
    problems = {**veronese(1, 2), "file": "a.json"}
    assert gencalc.sweep(problems, FILE, client=client).reused == 0
    first = FILE.read_text()
    problems["v1"] = dict(reversed(problems["v1"].items()))
    assert gencalc.sweep(problems, FILE, client=client, time_limit="2h", relations=False).reused == 3
    assert FILE.read_text() == first

    Path("a.json").write_text(json.dumps(veronese(5)["v5"]))
    assert gencalc.sweep({"file": "a.json", **veronese(2, 3)}, FILE, client=client).reused == 1
    assert {name: len(line["generators"]) for name, line in lines().items()} == {
        "v1": 2,
        "v2": 3,
        "v3": 4,
        "file": 6,
    }
    assert Path("results.jsonl.old").read_text() in first
    assert gencalc.sweep(veronese(2), FILE, client=client, relations=True).reused == 0
    assert len(lines()["v2"]["relations"]) == 1


def test_a_limit_is_tried_again_only_if_it_has_changed(client: Any) -> None:
    def reused(limit: float) -> int:
        return gencalc.sweep({"a": ENDLESS}, FILE, "cox", client, time_limit=limit, **FOR_EVER).reused

    assert [reused(0.1), reused(0.1), reused(0.2)] == [0, 1, 0]
    assert "0.2 s" in lines()["a"]["error"]


def test_a_file_may_be_cut_anywhere_or_saved_in_other_ways(client: Any) -> None:
    gencalc.sweep(veronese(1, 2), FILE, client=client)
    text = FILE.read_text()
    end = text.index("\n") + 1
    for content, reused in [
        *((text[:cut].encode(), 1) for cut in (end - 1, end + 1, end + 5, len(text) - 2)),
        (text[: end + 20].encode() + bytes(50), 1),
        ((text + "\n" + text).encode(), 2),
        *((text.replace("\n", "\r\n").encode(encoding), 2) for encoding in ("utf-8-sig", "utf-16")),
    ]:
        FILE.write_bytes(content)
        assert gencalc.sweep(veronese(1, 2), FILE, client=client).reused == reused
        assert sorted(lines()) == ["v1", "v2"]


def test_mistakes_leave_the_file_alone(client: Any) -> None:
    FILE.write_text("my notes\n")
    cases: list[tuple[Path, dict[str, Any], str]] = [
        (FILE, {}, "results.jsonl:1: this is no result"),
        (FILE, {"command": "plot"}, "no command"),
        (FILE, {"time_limit": "soon"}, "a positive time"),
        (FILE, {"relation": True}, "did you mean"),
        (Path("no/folder.jsonl"), {}, "cannot write"),
        (Path("."), {}, "plain file"),
    ]
    for path, options, words in cases:
        with pytest.raises(ValueError, match=words):
            gencalc.sweep(veronese(1), path, client=client, **options)
    assert FILE.read_text() == "my notes\n" and list(Path().iterdir()) == [FILE]


def test_other_commands(client: Any) -> None:
    done = gencalc.sweep({n: {"rays": [[1, 0], [1, n]]} for n in (2, 5)}, FILE, "hilbert_basis", client)
    assert [row.size for row in done.rows] == [3, 6]
    assert [row.size for row in gencalc.sweep(veronese(2), FILE, "sections", client, degree=3).rows] == [7]


def test_a_file_that_is_too_large_is_not_cut_short(client: Any) -> None:
    Path("long.in").write_text("amb_space 2\ncone 2\n1 0\n1 3\n" + " " * (66 << 20) + "equations 1\n0 1\n")
    [row] = gencalc.sweep(["long.in"], FILE, command="hilbert_basis", client=client).rows
    assert row.status == 2 and "limit of 64 MB" in str(row.error)
