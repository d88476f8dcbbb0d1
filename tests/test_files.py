"""Files as people save them, and files that earlier releases saved."""

import json
from pathlib import Path

import pytest
from harness import ROOT, run, session
from wrong import FAULTS
from wrong.one_field import GOLDILOCKS

from prmspec.builtin import Reference
from prmspec.harness import shards
from prmspec.harness.known import read_known_failures
from prmspec.harness.results import Replay, Report
from prmspec.harness.settings import load_settings
from prmspec.reference import field_of_order
from prmspec.spec_tests.catalogue import CHECKS, SUITE
from prmspec.storage.files import UserError, check_writable, write_text
from prmspec.toolkit.vectors import Vectors
from prmspec.workbench.saved_code import load_code
from prmspec.workbench.words.files import read_symbols

STORED = ROOT / "tests" / "stored" / "format-1"
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be, no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-16-le"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
}
READERS = {
    "known-failures.toml": lambda path: read_known_failures(SUITE, path),
    "settings.toml": lambda path: load_settings(path).model_dump(),
    "replay.json": Replay.read,
    "shard-1.json": Report.read,
    "code-tower.json": lambda path: load_code(path).points.tolist(),
    "message.txt": lambda path: read_symbols(path, field_of_order(9), 6, "message"),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", READERS)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, name, saving):
    (tmp_path / name).write_bytes(SAVINGS[saving]((STORED / name).read_text()))
    assert READERS[name](tmp_path / name) == READERS[name](STORED / name)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("settings.toml", "profile", "profle", "profle: is not a known key"),
        ("settings.toml", '"ci"', '"long"', "profile: Input should be 'quick', 'ci' or 'deep'"),
        ("settings.toml", "max-field-degree", "max-degree", "did you mean 'max_field_degree'"),
        ("settings.toml", "tool.prmspec", "tool.other", "has no [tool.prmspec] table"),
        ("settings.toml", '"ci"', "\u201cci\u201d", "not TOML"),
        ("known-failures.toml", "format = 1", "format = 4", "this prmspec reads format"),
        ("known-failures.toml", "reason", "# reason", "failure[0].reason: Field required"),
        ("known-failures.toml", '"sequence"', '"terms"', "the case does not fit sidon.shift/values"),
        ("replay.json", '"replay"', '"report"', 'holds a "report", and a "replay" is needed here'),
        ("replay.json", '"check"', '// a note\n"check"', "JSON allows no comments"),
        ("code-tower.json", '"distance": 16', '"distance": 17', "the code was changed"),
        ("code-tower.json", '"points"', '"pints"', "code.points: Field required"),
    ],
)
def test_a_wrong_file_gets_its_cause(tmp_path, name, old, new, message):
    (tmp_path / name).write_text((STORED / name).read_text().replace(old, new))
    with pytest.raises(UserError) as refused:
        READERS[name](tmp_path / name)
    assert message in str(refused.value)


def test_a_legacy_code_page_is_not_guessed(tmp_path):
    (tmp_path / "k").write_bytes("format = 1\n# caf\u00e9\n".encode("cp1252"))
    with pytest.raises(UserError, match="line 2: this is not UTF-8"):
        read_known_failures(SUITE, tmp_path / "k")


def test_a_failed_write_loses_nothing(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    write_text(tmp_path / "new" / "f", "old")
    monkeypatch.setattr(Path, "replace", full)
    with pytest.raises(UserError, match="No space left"):
        write_text(tmp_path / "new" / "f", "new")
    assert [path.read_text() for path in (tmp_path / "new").iterdir()] == ["old"]
    for path in (tmp_path, tmp_path / "new" / "f" / "g"):
        with pytest.raises(UserError, match="folder"):
            check_writable(path)


def test_what_format_1_stored_still_opens_and_means_the_same(tmp_path):
    """Never rewrite these files. A new format gets a folder of its own."""
    assert set(json.loads((STORED / "check-ids.json").read_text())) <= CHECKS.keys()
    assert shards.merge(SUITE, [(path, Report.read(path)) for path in STORED.glob("shard-*.json")]).exit_status == 1
    assert Vectors.read(STORED / "vectors.json").vectors[0].result == {"sequence": [16, 19]}
    for name, fault in [
        ("replay.json", "shift_by_2m"),
        ("replay-planted.json", "wrong_exactly_at_the_radius_in_construction_ii"),
    ]:
        saved = Replay.read(STORED / name)
        again = session(FAULTS[fault]).repeat(saved.check, saved.failure.case, [], saved.failure.kind).failure
        assert again.request.model_dump() == saved.failure.request.model_dump()
        assert session(Reference).repeat(saved.check, saved.failure.case, [], saved.failure.kind).ending == "judged"
    for path in STORED.glob("code-*.json"):
        assert load_code(path).points.tolist() == json.loads(path.read_text())["code"]["points"]


@pytest.mark.parametrize("folder", ["format-2", "format-3"])
def test_what_later_formats_stored_still_opens_and_means_the_same(folder):
    """Never rewrite these files either."""
    stored = STORED.with_name(folder)
    assert set(json.loads((stored / "check-ids.json").read_text())) <= CHECKS.keys()
    assert Report.read(stored / "report.json").methods["sidon.shift"].largest["n"] == 257
    saved = Replay.read(stored / "replay.json")
    assert (
        session(FAULTS["shift_by_2m"]).repeat(saved.check, saved.failure.case, [], saved.failure.kind).failure
        == saved.failure
    )


class WrapsAt64Bits:
    def field_multiply(self, *, field, a, b):
        return {"values": [x * y % 2**64 % field["p"] for x, y in zip(a, b, strict=True)]}


@pytest.mark.parametrize(
    ("folder", "implementation", "id", "limits"),
    [
        ("format-2", FAULTS["shift_by_2m"], "sidon.shift/values", {}),
        ("format-3", WrapsAt64Bits, "field.multiply/large", {"fields": [GOLDILOCKS]}),
    ],
)
def test_stored_known_failures_still_forgive(folder, implementation, id, limits):
    gate = session(implementation, known_failures=STORED.with_name(folder) / "known-failures.toml", limits=limits)
    assert gate.run(id).status == "known failure"


def test_a_stored_case_that_makes_no_sense_is_an_error(tmp_path):
    saved = json.loads((STORED / "replay-planted.json").read_text())
    saved["failure"]["case"]["planted"]["messages"] = [[1]]
    (tmp_path / "r.json").write_text(json.dumps(saved))
    done = run("replay", "r.json", cwd=tmp_path)
    assert (done.returncode, "is not a valid one" in done.stderr) == (2, True)
