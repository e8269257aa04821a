"""The report, in a real browser."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from support import CASES, EXAMPLES, densegen, written

from densegen.cli.html.page import render_page
from densegen.cli.html.readings import check_both_readings
from densegen.cli.html.section import section_for
from densegen.spec import load

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        refuse = pytest.fail if os.environ.get("DENSEGEN_REQUIRE_CHROMIUM") else pytest.skip
        refuse("Chromium is not installed, so the report was not tested in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def report(browser):
    page, problems = browser.new_page(offline=True, viewport={"width": 1400, "height": 900}), []
    page.on("pageerror", lambda error: problems.append(error.message))
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or problems.append(r.url))

    def opened(*files):
        densegen("report", *files, "--out", "page.html", timeout=600)
        page.goto(Path("page.html").resolve().as_uri())
        return page

    yield opened
    page.close()
    assert not problems


def fact(page, name):
    return page.locator(f'dd[data-name="{name}"]').all_inner_texts()


@pytest.mark.slow
def test_stepping_through_the_cascade(report):
    page = report(CASES / "cascade-small.toml")
    assert fact(page, "round") == ["7", "7"]  # it opens where the cascade is set off
    assert "falsifies L2, so L3 to L6 become critical at once" in page.inner_text(".sentence")
    assert page.locator(".board i").all_inner_texts()[:6] == [
        "critical",
        "falsified",
        *["critical"] * 3,
        "focus",
    ]
    assert "log2 n" in page.inner_text(".lesson") and "The repair" in page.inner_text(".lesson")
    assert "part in round 4" in page.inner_text(".comparison")
    page.click(".comparison button")
    assert fact(page, "focus") == ["L1", "L3"]
    for key in ["ArrowRight"] * 4 + ["ArrowLeft"]:
        page.keyboard.press(key)
    assert fact(page, "critical chain")[0] == "L1 ⊇ L3 ⊇ L4 ⊇ L5 ⊇ L6"
    assert (fact(page, "scope"), fact(page, "wait")) == (["6", "3"], ["2^2 rounds"] * 2)
    page.click(".jump")
    assert fact(page, "round") == ["11", "11"]
    page.locator("#slider").fill("0")
    printed, repaired = page.locator(".panel").all()
    target = printed.locator(".board tr").nth(1)
    assert (target.locator(".A").count(), target.locator(".G").count()) == (1, 1)
    assert target.locator(".fold").count() == 2
    assert printed.locator(".losses").inner_text().count("never waited") == 3
    assert "outputs 2, 3, 4" in repaired.locator(".losses").inner_text()
    assert printed.locator("img").evaluate("image => image.naturalWidth") > 0


@pytest.mark.slow
def test_each_scenario_steps_by_itself_with_pairs_and_strings(report):
    page = report(written(algorithm="paired", block_size=4), EXAMPLES / "identifiers.toml")
    first, second = page.locator(".scenario").all()
    assert fact(first, "blocks") == ["1, new: {2, 3, 4, 5}"]
    parts = first.locator(".board tr").last.locator("td").all_inner_texts()
    assert parts[1:5] == ["1·1", "1·1", "1·2", "1·2"]
    second.get_by_label("Next round").click()
    assert (fact(first, "round"), fact(second, "adversary")) == (["1"], ['"b"'])


@pytest.mark.slow
def test_the_page_says_which_losses_count_and_fits_a_phone(report):
    page = report(EXAMPLES / "cascade.toml", EXAMPLES / "starvation.toml")
    counted = page.locator(".losses").first.locator("td:nth-child(3)").all_inner_texts()
    assert counted == ["yes"] * 5 + ["no: it lies past the first 22 elements of K"]
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.slow
def test_a_users_text_stays_text(report):
    markup = "</script><img src=x onerror=alert(1)>"
    keys = {"alphabet": "".join(set(markup)), "languages": [".*", "</script><img.*"]}
    page = report(written("<b>.toml", title=markup, note=markup, target=2, rounds=3, **keys))
    assert page.inner_text(".title") == markup and page.inner_text("h2") == "<b>.toml"
    assert "</script><img.*" in page.inner_text(".board")
    assert page.locator('img[src="x"]').count() == 0


@pytest.mark.slow
def test_a_million_rounds_make_a_small_page(report):
    page = report(written(adversary="greedy", rounds=10**6))
    assert Path("page.html").stat().st_size < 5_000_000
    page.locator("#slider").press("End")
    assert fact(page, "generator") == ["2000000"]


def section_of(file, **changes):
    return section_for(check_both_readings(load(EXAMPLES / file, **changes)), "game", file)


@pytest.mark.slow
def test_a_game_in_which_nothing_fails_is_explained_and_a_starved_counter_is_shown():
    passing = section_of("starvation.toml", reading="repaired", rounds=12)
    assert passing.lesson is None and "as printed" in passing.other_reading
    repaired, printed = passing.panels
    assert repaired.starved is None and "the counter stood at 1 of 2" in printed.starved.text
    assert {frame["counter"] for frame in printed.data["frames"]} == {"1 of 2"}
    page = render_page([passing]).decode()
    assert "Why it works" in page and "Why it fails" not in page and "<b>head</b>" in page
    assert "<title>starvation.toml: randomized-fixed, as repaired</title>" in page

    page = render_page([section_of("km.toml", rounds=4)]).decode()
    assert "<code>L3: x &lt;= i or x &gt;= 2**i, with i = 3   {1, 2, 3, 8, 9, ...}</code>" in page
    assert "promised no share" in page and "<b>scope</b>" in page
    assert "<b>head</b>" not in page and "<b>counter</b>" not in page
