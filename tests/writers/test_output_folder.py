import json
from pathlib import Path

import pytest

from bimseismic import InputError
from bimseismic.writers.output_folder import files_in, write_whole


def run(folder, files, inputs=(), then=None):
    def write(empty):
        for name, text in files.items():
            (empty / name).parent.mkdir(exist_ok=True)
            (empty / name).write_text(text)
        if then:
            raise then
        (empty / "results.json").write_text(json.dumps({"files": files_in(empty)}))

    return write_whole(folder, write, inputs)


def content(folder):
    return {
        p.relative_to(folder).as_posix(): p.is_dir() or p.read_text() for p in folder.rglob("*")
    }


def test_a_run_replaces_the_last_set_and_keeps_the_users_files(tmp_path):
    run(
        tmp_path,
        {
            "booklet.pdf": "old",
            "drawings/1.dxf": "old",
            "drawings/2.dxf": "old",
            "model.toml": "kept",
        },
    )
    (tmp_path / "drawings" / "mine.dxf").write_text("mine")
    run(tmp_path, {"drawings/1.dxf": "new"})
    found = content(tmp_path)
    del found["results.json"]
    assert found == {
        "drawings": True,
        "drawings/1.dxf": "new",
        "drawings/mine.dxf": "mine",
        "model.toml": "kept",
    }


@pytest.mark.parametrize(
    "fault", [RuntimeError(), KeyboardInterrupt(), OSError(28, "No space left")]
)
def test_a_failed_run_changes_nothing(tmp_path, fault):
    run(tmp_path, {"booklet.pdf": "old", "drawings/1.dxf": "old"})
    before = content(tmp_path)
    for folder in (tmp_path, tmp_path / "new" / "folder"):
        with pytest.raises((type(fault), InputError)):
            run(folder, {"booklet.pdf": "new"}, then=fault)
    assert content(tmp_path) == before


@pytest.mark.parametrize("locked_move", range(6))
def test_a_file_that_cannot_be_moved_brings_the_last_set_back(tmp_path, monkeypatch, locked_move):
    run(tmp_path, {"booklet.pdf": "old", "drawings/1.dxf": "old"})
    before, replace, moves = content(tmp_path), Path.replace, iter(range(100))

    def locked(source, target):
        if next(moves) == locked_move:
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in another program"):
        run(tmp_path, {"booklet.pdf": "new", "drawings/1.dxf": "new"})
    assert content(tmp_path) == before


def test_an_input_is_never_replaced(tmp_path):
    (tmp_path / "model.toml").write_text("edited")
    with pytest.raises(InputError, match="would replace this input"):
        run(tmp_path, {"model.toml": "new"}, inputs=[tmp_path / "model.toml"])
    assert content(tmp_path) == {"model.toml": "edited"}


def test_a_results_file_cannot_name_files_outside_its_folder(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "results.json").write_text('{"files": ["../mine.txt"]}')
    run(tmp_path / "out", {})
    assert (tmp_path / "mine.txt").read_text() == "mine"
