import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from efdb import bundled

ROOT = Path(__file__).parents[2]
PAGES = sorted([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")])


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "sh")], ids=lambda page: page.name)
def test_the_commands_queries_and_code_of_a_page_run(page, cli, ws, tmp_path):
    shutil.copytree(bundled.EXAMPLES, tmp_path, dirs_exist_ok=True)

    for block in blocks(page, "sh"):
        for line in block.replace("\\\n", " ").splitlines():
            if words := shlex.split(line, comments=True):
                assert words[0] == "efdb", line
                outcome = cli(*words[1:])
                assert outcome.status == 0, f"{line}\n{outcome.err}"
    for query in blocks(page, "sql"):
        # Only a search for faults may find nothing in the examples.
        assert len(ws.sql(query)) > 0 or re.search("v1.finding|'missing'", query), query
    for code in blocks(page, "python"):
        if "bw2io" not in code:  # that one needs a Brightway project, and runs in tests/formats
            exec(code, {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page_and_shows_the_output_of_a_tutorial():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    printed = "".join(blocks(ROOT / "docs" / "tutorials" / "product.md", "console")).splitlines()

    pages = [page.relative_to(ROOT).as_posix() for page in PAGES if page.parent != ROOT]
    assert [page for page in pages if page not in readme] == []
    (shown,) = blocks(ROOT / "README.md", "console")
    assert set(shown.splitlines()) <= set(printed)


def test_the_v1_reference_is_current(ws):
    script = runpy.run_path(ROOT / "docs" / "v1_reference.py")

    assert script["PAGE"].read_text(encoding="utf-8") == script["render"](ws)
