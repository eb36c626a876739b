"""The page in Chromium. Without a browser these are skipped, but in CI they fail."""

import base64
import json
import os
import re
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

A4_PIXELS = 710
"""210 mm less the margins, at 96 to the inch."""
OVERFLOWING = """
const beyond = (inner, outer) => {
  const a = inner.getBoundingClientRect(), b = outer.getBoundingClientRect();
  return a.width > 0 && (a.left < b.left - 2 || a.right > b.right + 2);
};
return [...document.querySelectorAll("svg text, table, dl")]
  .filter((element) => beyond(element, element.closest("svg, .scroll, section")))
  .map((element) => element.textContent.slice(0, 60));
"""


@pytest.fixture(scope="module")
def chromium():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    # CI runs as root, for whom the sandbox does not start.
    for flag in ("headless", "no-sandbox", "disable-gpu", "disable-dev-shm-usage", "disable-component-update"):
        options.add_argument(f"--{flag}")
    options.add_argument("--disable-background-networking")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with pytest.MonkeyPatch.context() as patch:
        # Selenium would otherwise fetch drivers and send statistics.
        patch.setenv("SE_OFFLINE", "true")
        patch.setenv("SE_AVOID_STATS", "true")
        with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
            yield browser


def show(browser, folder, width=1366, media="screen", name="report.html"):
    browser.get("about:blank")
    for log in ("browser", "performance"):
        browser.get_log(log)
    size = {"width": width, "height": 768, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media})
    browser.get((folder / name).as_uri())


def assert_quiet(browser, folder, name="report.html"):
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = {event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"}
    assert {url for url in urls if not url.startswith("data:")} == {(folder / name).as_uri()}


def column(browser, grid, index):
    script = """return [...arguments[0].querySelector("tbody").rows]
        .filter((row) => row.offsetHeight).map((row) => row.cells[arguments[1]].textContent.trim())"""
    return browser.execute_script(script, grid, index)


def test_the_demo_page_sorts_filters_and_opens_a_card_with_no_error_or_request(chromium, demo, demo_report):
    show(chromium, demo_report)
    first_screen = chromium.find_element(By.ID, "overview").rect
    assert first_screen["y"] + first_screen["height"] <= 768

    grid = chromium.find_element(By.XPATH, "//div[h4/text()='All equipment']")
    headings = grid.find_elements(By.TAG_NAME, "th")
    index = [heading.text for heading in headings].index("MTBF (h)")
    for descending in (False, True):
        headings[index].click()
        texts = column(chromium, grid, index)
        numbers = [float(text.replace(",", "")) for text in texts if text != "–"]
        assert min(numbers) < 1000 < max(numbers)
        assert numbers == sorted(numbers, reverse=descending)
        assert set(texts[len(numbers) :]) == {"–"}
    headings[1].send_keys(Keys.ENTER)
    assert column(chromium, grid, 1) == demo.column("SELECT equipment_id FROM class_equipment_ram ORDER BY 1")

    grid.find_element(By.TAG_NAME, "input").send_keys("dx PUMP")
    pumps = "SELECT equipment_id FROM class_equipment_ram WHERE ship_class = 'DX' AND name ILIKE '%pump%' ORDER BY 1"
    assert column(chromium, grid, 1) == demo.column(pumps) != []

    link = grid.find_elements(By.CSS_SELECTOR, "tr:not([hidden]) td:first-child a")[-1]
    card = chromium.find_element(By.ID, link.get_dom_attribute("href")[1:])
    assert not card.is_displayed()
    link.click()
    assert demo.column(pumps)[-1] in card.text
    assert_quiet(chromium, demo_report)


def test_users_text_runs_nothing_and_fetches_nothing(chromium, hostile):
    show(chromium, hostile)
    assert chromium.title == "Fleet RAM report"
    assert_quiet(chromium, hostile)


@pytest.mark.parametrize("name", ["demo_report", "korean", "hostile"])
def test_no_label_or_table_is_clipped_on_a4(chromium, request, name):
    show(chromium, request.getfixturevalue(name), A4_PIXELS, "print")
    assert chromium.execute_script(OVERFLOWING) == []


@pytest.mark.parametrize("name", ["demo_report", "korean", "hostile", "crowded_english", "crowded_korean"])
def test_the_brief_prints_on_two_pages_with_nothing_clipped(chromium, request, name):
    folder = request.getfixturevalue(name)
    show(chromium, folder, A4_PIXELS, "print", "brief.html")
    assert chromium.execute_script(OVERFLOWING) == []
    assert_quiet(chromium, folder, "brief.html")
    pdf = base64.b64decode(chromium.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"])
    assert len(re.findall(rb"/Type\s*/Page\b", pdf)) == 2
