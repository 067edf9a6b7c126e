import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

import efdb
from efdb.cli.app import main

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def reference():
    """The folder of real public files, which is not part of the project."""
    folder = Path(os.environ.get("EFDB_REFERENCE_DATA") or ROOT.parent / "shared" / "data")
    if not folder.is_dir():
        pytest.skip(f"no reference data at {folder}; set EFDB_REFERENCE_DATA")
    return folder


@pytest.fixture(scope="session")
def new_workspace(tmp_path_factory):
    """Makes empty workspaces by copying one."""
    template = tmp_path_factory.mktemp("template") / "empty.duckdb"
    efdb.open(template, tables="arrow").sql("select 1", write=True)

    def make(folder=None):
        path = (folder or tmp_path_factory.mktemp("workspace")) / "efdb.duckdb"
        shutil.copyfile(template, path)
        return efdb.open(path)

    return make


@pytest.fixture
def ws(new_workspace, tmp_path):
    return new_workspace(tmp_path)


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(ws, tmp_path, monkeypatch, capsys):
    """Runs `efdb ...` in this process, in tmp_path, on the workspace `ws`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EFDB_DB", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["efdb", *map(str, arguments)])
        capsys.readouterr()
        with pytest.raises(SystemExit) as ending:
            main()
        return Outcome(ending.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium, through Playwright."""
    from playwright.sync_api import sync_playwright

    program = os.environ.get("EFDB_CHROMIUM") or shutil.which("chromium") or shutil.which("chrome")
    if not program:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium")
        pytest.skip("no Chromium on PATH; set EFDB_CHROMIUM")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
        chromium = playwright.chromium.launch(executable_path=program, args=flags)
        yield chromium
        chromium.close()
