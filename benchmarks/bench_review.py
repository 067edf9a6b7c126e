"""Checking, explaining and reporting, with FEDEFL (278,602 flows) in the workspace.

Each command is a whole process, set against the `efdb map` that made the mapping. `check` is
also set against the same check in a workspace without FEDEFL. The report of FEDEFL mapped to
ecoinvent 3.12 is opened in headless Chromium: the time until its table shows, and the slowest of
a few searches, a sort and the opening of a row, each timed in the page through to layout.
"""

import os
import shutil

from benchmarks.harness import REFERENCE, efdb, report, report_ratio

_ACTIONS = """() => {
    const timed = (action) => {
        const start = performance.now();
        action();
        document.body.offsetHeight;
        return performance.now() - start;
    };
    const search = (text) => () => {
        const box = document.getElementById("search");
        box.value = text;
        box.dispatchEvent(new Event("input"));
    };
    const click = (selector) => () => document.querySelector(selector).click();
    return [
        search("a"), search("carbon air"), search(""), click("th[data-key=target]"),
        click("#rows tr.opens:last-child"),
    ].map(timed);
}"""


def run(folder):
    workspace = folder / "lists.duckdb"
    lists = REFERENCE / "flowlists"
    efdb(workspace, "ingest", lists / "ecoinventEFv3.12.csv", "--name", "ei")
    # These two find errors in the list, and the harness takes exit status 1 for a failure.
    check = ("check", "ei", "--skip", "wrong_formula", "--skip", "bad_check_digit")
    alone = efdb(workspace, *check, repeat=3)
    view = ("sql", "select count(*) from v1.finding where dataset = 'ei'")
    view_alone = efdb(workspace, *view, repeat=3)
    efdb(workspace, "ingest", lists / "FEDEFLv1.0.3.csv.gz", "--name", "fedefl")
    report_ratio("v1.finding: beside FEDEFL / alone", efdb(workspace, *view, repeat=3), view_alone)
    report_ratio("check a list: beside FEDEFL / alone", efdb(workspace, *check, repeat=3), alone)

    small = efdb(workspace, "map", "ei", "fedefl", "--name", "small")
    workbook = efdb(workspace, "export", "small", "-o", folder / "review.xlsx")
    report_ratio("review workbook of 9,830 flows / map", workbook, small)

    large = efdb(workspace, "map", "fedefl", "ei", "--name", "large")
    explained = efdb(workspace, "explain", "large", "benzene", repeat=3)
    report_ratio("explain, among 278,602 flows / map", explained, large)
    page = folder / "report.html"
    exported = efdb(workspace, "export", "large", "-o", page)
    report_ratio("report of 278,602 flows / map", exported, large)
    report("  its peak memory", exported.gigabytes, unit="GB")
    report("  its size", page.stat().st_size / 1e6, unit="MB")
    _time_in_browser(page)


def _time_in_browser(path):
    from playwright.sync_api import sync_playwright

    program = os.environ.get("EFDB_CHROMIUM") or shutil.which("chromium") or shutil.which("chrome")
    if not program:
        print("No Chromium on PATH; set EFDB_CHROMIUM to time the page.")
        return
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        page = browser.new_page(offline=True)
        page.goto(path.absolute().as_uri(), timeout=120_000)
        page.wait_for_selector("#rows tr.opens")
        report("  until its table shows", page.evaluate("performance.now()") / 1000, unit="s")
        report("  slowest search, sort or click", max(page.evaluate(_ACTIONS)) / 1000, unit="s")
        browser.close()
