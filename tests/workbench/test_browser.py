"""From an empty folder to the brief, in Chromium, as an analyst who types no TOML."""

import csv
import json
import shutil

import openpyxl
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.expected_conditions import staleness_of
from selenium.webdriver.support.ui import Select, WebDriverWait

from tests.harness import ROOT, Fleet, assert_same_results
from tests.pipeline.reports.test_browser import chromium  # noqa: F401

EXAMPLE = ROOT / "data" / "three-frigates"
CASUALTIES = (
    "Hull,Logged,Back,Sev\n나래함,2024-06-03 08:00,2024-06-03 20:00,hi\n다솜,2024-08-05 08:00,2024-08-06 08:00,lo\n"
)
KEY_FOR = {"소모품": "1", "일반정비": "2", "장비고장": "3", "함고장": "4"}


class Analyst:
    def __init__(self, browser):
        self.browser = browser
        # While one page gives way to the next, the driver may fail in several ways.
        self.until = WebDriverWait(browser, 120, 0.2, [WebDriverException]).until

    def find(self, selector):
        return self.until(lambda browser: browser.find_element(By.CSS_SELECTOR, selector))

    def sees(self, text):
        self.until(lambda _: text in self.find("main").text)

    def does(self, action):
        """Something that brings another page, or another preview."""
        old = self.find("main")
        action()
        self.until(staleness_of(old))
        self.until(lambda browser: browser.execute_script("return document.readyState") == "complete")

    def presses(self, selector):
        self.does(lambda: self.find(selector).send_keys(Keys.ENTER))

    def picks(self, field, value):
        choice = Select(self.find(f'[id="{field}"]'))
        if choice.first_selected_option.get_attribute("value") != value:
            self.does(lambda: choice.select_by_value(value))

    def runs(self):
        self.presses('header a[href="run"]')
        self.presses("#start")
        assert self.find("#ended").text.startswith("Done."), self.find("main").text


def map_the_casualties(analyst):
    analyst.sees("Some files are not read")
    analyst.presses('a[href*="casualties.csv"]')
    analyst.picks("table", "reported_failures")
    for column, header in {"ship_id": "Hull", "failed_at": "Logged", "restored_at": "Back", "impact": "Sev"}.items():
        analyst.picks(f"column.{column}.0", f"header:{header}")
    analyst.sees("none found, so all are equipment")
    analyst.picks("column.level.0", "constant")
    analyst.picks("constant.level", "ship")
    analyst.picks("meaning.impact.0", "F1")
    analyst.picks("meaning.impact.1", "F3")
    analyst.sees("2 read, 0 rejected")
    analyst.presses("#save")
    analyst.sees("Run the files")


def rate_the_parts(analyst):
    with (EXAMPLE / "survey" / "수리부속.csv").open(encoding="utf-8-sig") as file:
        survey = {number[4:].replace("-", ""): answers for number, *answers in list(csv.reader(file))[1:]}
    analyst.presses('header a[href="survey"]')
    parts = [field.get_attribute("value") for field in analyst.browser.find_elements(By.NAME, "part_id")]
    for part in parts:
        analyst.browser.switch_to.active_element.send_keys(KEY_FOR[survey[part][0]])
    for index, part in enumerate(parts):
        analyst.find(f'[name="repair_hours.{index}"]').send_keys(survey[part][1])
    analyst.presses(".choices input:checked")
    analyst.sees("Saved.")


def follow_an_ao_to_its_row(analyst):
    analyst.presses('header a[href="figures"]')
    # As expected.csv has it: neither casualty is hers.
    assert analyst.find("#ships td:last-child a").text == "0.716"
    analyst.presses("#ships td:last-child a")
    analyst.sees("Ao = 1 - down / total = 1 - 7,469.36 / 26,304 = 0.716")
    analyst.presses('#part2 a[href^="figures/equipment"]')
    Select(analyst.find("[name=outcome]")).select_by_value("ship_failure")
    analyst.presses("#find")
    job = analyst.find("#jobs a").text
    analyst.presses("#jobs a")
    analyst.presses('a[href^="figures/row"]')
    assert "자재소비실적_가람함.xlsx" in analyst.find("h1").text
    assert job in analyst.find("#consumption").text
    assert "-" in analyst.find(".marked").text
    analyst.does(analyst.browser.back)


def test_from_an_empty_folder_to_the_brief(chromium, client, fleet, tmp_path_factory):  # noqa: F811
    analyst, desk = Analyst(chromium), tmp_path_factory.mktemp("desk")
    chromium.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(desk)})
    (desk / "casualties.csv").write_text(CASUALTIES, encoding="utf-8")
    chromium.get("about:blank")
    chromium.get_log("performance")
    chromium.get(client.address)
    analyst.sees("Drop your exports in")
    analyst.find("#upload").send_keys("\n".join(map(str, [*(EXAMPLE / "inbox").iterdir(), desk / "casualties.csv"])))
    map_the_casualties(analyst)
    analyst.runs()

    analyst.presses("#next a")
    assert analyst.find("#unknown [name=id]").get_attribute("value") == "다솜함"
    analyst.presses("#unknown button")
    rate_the_parts(analyst)
    assert fleet.value("SELECT count(*) FROM audit.unmatched WHERE value = '다솜'") == 1
    analyst.runs()
    assert fleet.value("SELECT count(*) FROM audit.unmatched WHERE value = '다솜'") == 0

    follow_an_ao_to_its_row(analyst)
    Select(analyst.find("#outcome")).select_by_value("preventive")
    analyst.find("#reason").send_keys("Changed before a deployment")
    analyst.presses("#reason")
    analyst.runs()

    analyst.presses("#next a")
    analyst.find('#reports a[href$="brief.html"]').send_keys(Keys.ENTER)
    analyst.until(lambda _: (desk / "brief.html").exists())
    assert "나래함" in (desk / "brief.html").read_text(encoding="utf-8")

    assert chromium.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in chromium.get_log("performance")]
    urls = {event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"}
    assert urls and [url for url in urls if not url.startswith((client.address, "data:"))] == []

    # expected.csv has 18, 18 and 16. One was overridden, and two were reported.
    assert fleet.column("SELECT ship_failures FROM ship_ram ORDER BY ship_id") == [17, 19, 17]
    night = Fleet(tmp_path_factory.mktemp("night"))
    shutil.copytree(fleet.inbox, night.inbox, dirs_exist_ok=True)
    assert_same_results(night.run().results(), fleet.results())


def test_answers_that_cannot_be_saved_stay_on_the_page(chromium, ran):  # noqa: F811
    analyst = Analyst(chromium)
    chromium.get(ran.client.address + "survey")
    chromium.switch_to.active_element.send_keys("40")
    assert chromium.find_elements(By.CSS_SELECTOR, ".choices :checked") == []
    # A file stands where the workbench's folder should be.
    ran.write_file("workbench", "")
    analyst.find('[name="repair_hours.0"]').send_keys("2.5")
    analyst.find(".choices input").send_keys("3", Keys.ENTER)
    assert "Cannot use the file" in analyst.find("#unsaved").text
    (ran.inbox / "workbench").unlink()
    analyst.presses("#save")
    [_, (_, criticality, _, hours, *_)] = openpyxl.load_workbook(ran.inbox / "workbench" / "parts.xlsx").active.values
    assert (criticality, hours) == ("equipment", "2.5")
