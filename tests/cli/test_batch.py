"""Many buildings at once, on this machine and on a real Dask cluster."""

import codecs
import csv
import importlib.util
import json
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import psutil
import pytest

from bimseismic.cli.batch.parcels import deliver, packed, perform_parcel
from bimseismic.cli.batch.runs import planned
from bimseismic.cli.batch.workers import dismiss_workers
from tests.cli.test_commands import SET_SITE, assert_refused, results, run
from tests.support import SAMPLE, unavailable
from tests.typed import grid_storey, project_file


def building(path, storeys=2, column=0.5):
    path.parent.mkdir(parents=True, exist_ok=True)
    return project_file(path, [grid_storey([0, 5, 9], [0, 4], (column, column), repeat=storeys)])


def rows(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=";"))


def number(cell):
    assert "." not in cell
    return float(cell.replace(",", "."))


def written(folder):
    return {p.parent.name: p.stat().st_mtime_ns for p in folder.glob("*/results.json")}


def until(condition):
    deadline = time.monotonic() + 180
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@contextmanager
def started(*arguments, **options):
    process = psutil.Popen([sys.executable, "-m", *map(str, arguments)], **options)
    try:
        yield process
    finally:
        if process.poll() is None:
            process.kill()
        process.communicate()


def test_a_folder_gives_a_row_for_each_building_and_only_what_changed_is_run_again(tmp_path):
    stock, out = tmp_path / "stok", tmp_path / "stok" / "out"
    good = building(stock / "Çınar; Sokağı 3.toml")
    building(stock / "=1+1.toml", storeys=10, column=0.2)
    twin = building(stock / "öteki" / "Çınar; Sokağı 3.toml", storeys=3)
    (stock / "bozuk.ifc").write_text("no model", encoding="utf-8")
    arguments = ("batch", "analyze", stock, "-o", out, "--jobs", 1)
    assert run(*arguments).exit_code == 1
    assert (out / "summary.csv").read_bytes().startswith(codecs.BOM_UTF8 + b"input;status;")
    slender, broken, first, second = rows(out)
    assert [row["status"] for row in rows(out)] == ["fail", "error", "pass", "pass"]
    assert "bozuk.ifc" in broken["message"] and broken["folder"] == ""
    assert (first["input"], second["input"]) == (str(good), str(twin))
    assert (first["height"], second["height"]) == ("6", "9")
    assert number(slender["worst_ratio"]) > 1 and number(slender["failing"]) > 0
    run("analyze", good, "-o", tmp_path / "alone")
    alone = results(tmp_path / "alone")
    assert results(out / first["folder"])["checks"] == alone["checks"]
    assert number(first["base_shear_x"]) == pytest.approx(alone["seismic"]["x"]["base_shear"])

    before = written(out)
    good.touch()
    building(twin, storeys=4)
    (out / slender["folder"] / "review.html").unlink()
    assert "4 runs, of which 1 are already finished" in run(*arguments).stdout
    again = {f"./{name}" for name, moment in written(out).items() if moment != before[name]}
    assert again == {slender["folder"], second["folder"]}
    assert rows(out)[2] == first and rows(out)[3]["height"] == "12"


def test_a_sweep_tries_every_combination(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    building(tmp_path / "=ev.toml")
    sweeps = ("--vary", "site.soil=ZB,ZC", "--vary", "building.r=[8,8],4.0")
    assert run("batch", "analyze", "=ev.toml", *sweeps, "--jobs", 1).exit_code == 0
    found = rows(tmp_path / "out")
    assert [(row["site.soil"], row["building.r"]) for row in found] == [
        (soil, r) for soil in ("ZB", "ZC") for r in ("[8,8]", "4")
    ]
    assert {row["input"] for row in found} == {"'=ev.toml"}  # or Excel would work it out
    shears = [number(row["base_shear_x"]) for row in found]
    assert shears[0] < shears[2] < shears[3]


def test_init_starts_a_project_for_each_model_and_spares_those_that_have_one(tmp_path):
    for name in ("new", "edited"):
        shutil.copyfile(SAMPLE / "apartment-plans.dxf", tmp_path / f"{name}.dxf")
    (tmp_path / "edited.toml").write_text("# mine", encoding="utf-8")
    (tmp_path / "spoilt.ifc").write_text("no model", encoding="utf-8")
    assert run("batch", "init", tmp_path, "-o", tmp_path / "out", "--jobs", 1).exit_code == 1
    assert [row["status"] for row in rows(tmp_path / "out")] == ["started", "started", "error"]
    assert (tmp_path / "edited.toml").read_text(encoding="utf-8") == "# mine"
    assert 'file = "new.dxf"' in (tmp_path / "new.toml").read_text(encoding="utf-8")

    (tmp_path / "new.toml").unlink()
    (far,) = planned("init", [str(tmp_path / "new.dxf")], [], {"init": []}, tmp_path / "out")
    _, files = perform_parcel(packed(far, "en"))
    dismiss_workers()
    assert not (tmp_path / "new.toml").exists()
    deliver(far, files, tmp_path / "out" / far.name)
    assert 'file = "new.dxf"' in (tmp_path / "new.toml").read_text(encoding="utf-8")


def test_explain_gives_each_member_its_own_row_and_calculation(tmp_path):
    path, out = building(tmp_path / "a.toml", storeys=1, column=0.25), tmp_path / "out"
    run("batch", "explain", path, "--vary", "member=sz01,DZ01,X9", "-o", out, "--jobs", 1)
    column, slab, unknown = rows(out)
    assert [row["status"] for row in rows(out)] == ["fail", "pass", "error"]  # 300 mm at least
    assert column["worst_check"].endswith("SZ01") and "X9" in unknown["message"]
    assert "DZ01" in (out / slab["folder"] / "explanation.txt").read_text(encoding="utf-8")


def test_an_explanation_does_not_outlive_its_results(tmp_path):
    path, out = building(tmp_path / "a.toml", storeys=1), tmp_path / "out"
    run("batch", "explain", path, "--member", "SZ01", "-o", out)
    assert (out / "a" / "explanation.txt").exists()
    (out / "a" / "notes.txt").write_text("the engineer's own", encoding="utf-8")
    run("batch", "analyze", building(path, storeys=2), "--only", "results", "-o", out)
    assert {file.name for file in (out / "a").iterdir()} == {"notes.txt", "results.json"}


def test_an_option_of_the_command_can_be_varied(tmp_path):
    flags = {"walls": ["--storeys", "--area", "--set"]}
    sweeps = ["storeys=4,8", "site.soil=ZD"]
    _, tall = planned("walls", ["--area", "300"], sweeps, flags, tmp_path)
    assert tall.options == (("--area", "300"), ("--storeys", "8"), ("--set", "site.soil=ZD"))
    assert (tall.name, tall.path) == ("walls_8_ZD", None)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["batch", "a.toml"], ["cannot run", "analyze"]),
        (["explain", "a.toml"], ["No member", "--member"]),
        (["init", "a.ifc", "a.dxf"], ["a.toml", "Several runs"]),
        (["design"], ["No input"]),
        (["design", "a.toml", "--method", "linear"], ["--method", "no such option"]),
        (["assess", "a.toml", "--method"], ["--method", "no value"]),
        (["design", "a.toml", "--vary", "site.soyl=ZB,ZC"], ["site.soyl", "soil"]),
        (["design", "a.toml", "--vary", "site.ss=0,5,1,0"], ["--vary", "decimals"]),
        (["design", "a.toml", "--vary", "site.ss"], ["--vary"]),
        (["design", "."], ["no building"]),
        (["design", "a.toml", "--scheduler", "pigeon://127.0.0.1"], ["--scheduler", "pigeon"]),
    ],
)
def test_a_batch_that_cannot_start_says_why(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert_refused(run("batch", *arguments), *words)
    assert list(tmp_path.iterdir()) == []


def test_a_crash_costs_one_row_and_a_killed_batch_is_taken_up_again(tmp_path):
    for index in range(8):
        building(tmp_path / "in" / f"{index}.toml")
    out = tmp_path / "out"
    arguments = ("batch", "analyze", tmp_path / "in", "-o", out, "--jobs", 1)
    with started("bimseismic", *arguments, stdout=subprocess.PIPE, text=True) as batch:
        until(batch.children)[0].kill()
        lines = [batch.stdout.readline() for _ in range(4)]
        orphans = batch.children()
        batch.kill()
    assert not psutil.wait_procs(orphans, timeout=60)[1] or all(
        orphan.status() == psutil.STATUS_ZOMBIE for orphan in orphans
    )
    assert lines[1].startswith("1/8 0: ") and lines[3].startswith("3/8 2: ")
    assert "-9" in lines[1] or sys.platform == "win32"
    before = written(out)
    assert "0" not in before and len(before) < 7
    assert run(*arguments).exit_code == 0
    assert [row["status"] for row in rows(out)] == ["pass"] * 8
    assert all(written(out)[name] == before[name] for name in "12")


def test_a_cluster_needs_no_shared_disk_and_survives_a_killed_worker(tmp_path):
    if not importlib.util.find_spec("distributed"):
        unavailable("needs Dask")
    stock, out, address = tmp_path / "stock", tmp_path / "out", tmp_path / "scheduler.json"
    inputs = [building(stock / f"{index}.toml", storeys=1 + index % 3) for index in range(9)]
    shutil.copyfile(SAMPLE / "apartment-plans.dxf", tmp_path / "plans.dxf")
    plans = (SAMPLE / "apartment-plans.toml").read_text(encoding="utf-8")
    far = json.dumps(str(tmp_path / "plans.dxf"))
    (stock / "far.toml").write_text(plans.replace('"apartment-plans.dxf"', far), encoding="utf-8")
    (stock / "lost.toml").write_text('[source]\nfile = "../lost.ifc"', encoding="utf-8")
    loopback = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    shared = (*loopback, "--scheduler-file", address)
    with ExitStack() as stack:

        def start(*arguments, stdout=subprocess.DEVNULL):
            options = {"stdout": stdout, "stderr": subprocess.DEVNULL, "text": True}
            return stack.enter_context(started(*arguments, **options))

        start("distributed.cli.dask_scheduler", "--port", 0, *shared)
        until(lambda: address.exists() and address.read_text(encoding="utf-8").endswith("}"))
        scheduler = json.loads(address.read_text(encoding="utf-8"))["address"]
        arguments = ("inspect", stock, *SET_SITE, "--scheduler", scheduler, "--jobs", 11)
        batch = start("bimseismic", "batch", *arguments, "-o", out, stdout=subprocess.PIPE)
        batch.stdout.readline()
        with pytest.importorskip("distributed").Client(scheduler) as watcher:
            until(
                lambda: (
                    watcher.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)) == 11
                )
            )
        # Every run is now packed, so no worker can have read an input from this disk.
        stock.rename(tmp_path / "hidden")
        (tmp_path / "plans.dxf").unlink()
        one_thread = ("--nthreads", 1, "--no-nanny", *shared)
        workers = [start("distributed.cli.dask_worker", *one_thread) for _ in range(2)]
        until(lambda: all(worker.children() for worker in workers))
        workers[0].kill()
        assert batch.wait(300) == 1
    *typed, from_plans, lost = rows(out)
    assert [row["storeys"] for row in typed] == ["1", "2", "3"] * 3
    assert [row["input"] for row in typed] == list(map(str, inputs))
    assert all((out / row["folder"] / "model.toml").exists() for row in (*typed, from_plans))
    assert lost["status"] == "error" and "lost.ifc: There is no such file" in lost["message"]
    assert "bimseismic-" not in lost["message"]
