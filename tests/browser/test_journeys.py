"""What crew do, in a browser, on one real server. Each test has a period of its own, in which they hold T3."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.person import DEVICES, Person
from tests.installation import Installation, scratch_database

PERIODS = 13
#: The mouse has its turn in the tests that name it.
phone_and_desktop = pytest.mark.parametrize("way", ["touch", "keyboard"])


@pytest.fixture(scope="module")
def portal(tmp_path_factory, browser):
    with scratch_database() as database:
        installation = Installation(tmp_path_factory.mktemp("portal"), LINEHOLDER_OPTIMISE_EVERY="3600", **database)
        script = f"from tests.browser.seed import seed; seed({PERIODS})"
        months = json.loads(installation.output_of("shell", "--no-imports", "-c", script))
        with installation.serving() as server:
            yield server.url, months
        assert "Traceback" not in server.log.read_text()


@pytest.fixture
def person(portal, new_page):
    url, months = portal
    month = months.pop()

    def arrive(way, who="crew", path="bid/"):
        page = new_page(timezone_id="Asia/Tokyo", **DEVICES[way])
        page.context.add_cookies([{"name": "sessionid", "value": month["sessions"][who], "url": url}])
        return Person(page, way, f"{url}/periods/{month['period']}/").go(path)

    return arrive


@phone_and_desktop
def test_days_off_from_the_calendar_to_a_receipt_and_back(person, way):
    me = person(way)
    me.sees("15 Jul 12:00 EDT", "#deadline")
    me.sees("16 Jul 01:00 your time", "#deadline")
    expect(me.day(7)).to_have_accessible_name("Sunday 7 March, trip T3. Getting it off is likely.")
    me.audit()

    me.drag_days(8, 11)
    me.asked_off(8, 9, 10, 11)
    me.tap_day(10)
    me.asked_off(8, 9, 11)
    me.choose(me.page.locator("#weigh-3"), "Low")
    me.holds("T3")
    me.press("Why not off on 8 Mar")
    me.sees("T3", "dialog")
    me.audit()
    me.press("Close")

    me.choose(me.page.locator("#tap-importance"), "Required")
    me.tap_day(7)
    me.sees("Gains T6 (16 Mar). Loses T3 (7 Mar).", "#dock")
    expect(me.page.locator("#tap-importance")).to_have_value("required")
    expect(me.page.locator("#deadline")).to_be_in_viewport()
    me.audit()
    me.page.reload()
    me.sees("Your draft is not submitted")
    me.press("Submit bid")
    me.sees("contradicts")
    me.press("Submit it anyway")
    me.sees("Its receipt is")
    me.sees("Your bid changed your line", "#latest-change")
    me.audit()

    me.press("History")
    me.unfold("Bid imported")
    me.audit()
    me.press("Restore as my draft")
    me.sees("Gains T3", "#dock")


@phone_and_desktop
def test_from_a_trip_search_to_another_line(person, way):
    me = person(way, path="trips/")
    me.unfold("Layover in")
    me.type(me.page.locator("[name=where-layover]"), "SAN SEA")
    me.sees("2 matching · 1 held by seniors · 1 available to me")
    me.unfold("Held by a senior")
    me.sees("Layover in SAN, 20:00")
    me.press("Prefer this trip")
    me.sees("It is not holdable now")
    me.audit()
    me.press("Avoid all these")
    expect(me.page.locator("#added")).not_to_contain_text("not holdable")
    me.press("Review draft")
    me.sees("Not holdable now")
    me.sees("Avoid trips that lay over in SAN or SEA")

    me.press("Compare other lines")
    me.sees("Runner-up 1")
    me.audit()
    me.press("Choose this")
    me.holds("T6")


@phone_and_desktop
def test_a_pasted_bid_with_a_warning_and_a_fall_back_to_reserve(person, way):
    me = person(way)
    me.press("Paste a NAVBLUE bid")
    me.type(me.page.locator("#text"), "Start Pairings\nPrefer Off Mar 9, 2027\nFly me to the moon\nAward Pairings")
    me.press("Read it")
    me.sees("1 unread")
    me.audit()
    me.press("Make this my draft")
    me.sees("Off on 9 Mar")

    me.press("Credit for the month")
    me.type(me.page.locator("[name=min]"), "lots")
    me.press("Add to draft")
    me.sees("is not a duration")
    me.audit()
    me.type(me.page.locator("[name=min]"), "50")
    me.press("Add to draft")
    me.choose(me.page.locator(".wish", has_text="Credit for").get_by_label("Importance"), "Required")
    me.sees("This puts you on reserve", "#dock")
    me.unfold("Fallback groups")
    me.press("Add a fallback group")
    me.sees("This gives you a line", "#dock")
    me.sees("In use", ".group-head:has-text('Group 2')")
    me.press("Add the reserve group")
    me.press("Try group 3 sooner")
    me.sees("In use", ".group-head:has-text('Reserve')")
    me.sees("On call", "#line .calendar")
    me.unfold("More kinds")
    me.audit()

    me.press("Submit bid")
    me.sees("Before you submit")
    me.audit()
    me.press("Submit it anyway")
    me.sees("You are now on reserve", "#latest-change")


@phone_and_desktop
def test_the_standing_bid_mail_and_the_calendar_feed(person, way):
    me = person(way, path="standing/")
    me.press("Whole weekends off")
    me.type(me.page.locator("[name=weekends]"), "2")
    me.audit()
    me.press("Save to standing bid")
    me.sees("2 whole weekends", ".wish")
    me.audit()

    me.press(me.page.locator(".account summary"))
    me.press("Mail and calendar")
    me.press("Turn mail on")
    me.sees("Turn mail off")
    me.press("Make a calendar link")
    address = me.page.locator("#feed-address").inner_text()
    me.audit()
    assert "T3" in me.page.request.get(address).text()
    me.press("Revoke the link")
    me.sees("no longer works")
    assert me.page.request.get(address).status == 404


def test_a_tab_that_is_behind_overwrites_nothing(person):
    first, second = person("mouse"), person("touch")
    second.page.route("**/bid/?*", lambda poll: poll.fulfill(status=204))
    first.tap_day(2)
    second.tap_day(3)
    second.sees("Nothing was done: your bid has changed", "#dock")
    second.asked_off(2)
    second.audit()
    second.tap_day(3)
    first.sees("changed in another window", "#dock")
    first.asked_off(2, 3)


def test_quick_taps_are_all_saved_before_the_bid_is_submitted(person):
    me = person("mouse")
    place = me.day(2).bounding_box()
    me.tap_day(2)
    assert me.day(2).bounding_box() == pytest.approx(place, abs=1)
    me.drag_days(9, 10)
    delayed = []
    me.page.route("**/days/", lambda edit: edit.continue_() if delayed else delayed.append(edit))
    for number in (3, 5, 2, 6):
        me.day(number).click()
    me.asked_off(3, 5, 6, 9, 10)
    me.page.locator("#submit").click()
    delayed[0].continue_()
    me.sees("Its receipt is")
    me.sees("Your bid is in")
    me.asked_off(3, 5, 6, 9, 10)


def test_a_tap_that_was_not_saved_is_taken_back_and_said_so(person):
    me = person("touch")
    me.page.route("**/days/", lambda edit: edit.abort(), times=1)
    me.tap_day(2)
    me.sees("may not have been saved")
    me.asked_off()
    me.audit()
    me.tap_day(2)
    me.asked_off(2)
    expect(me.page.locator("#unsaved")).to_be_hidden()


def test_the_pages_that_no_journey_passes_and_that_the_audit_can_fail(person):
    me = person("touch", path="bid/add/prefer_trips/")
    me.page.locator("main details").evaluate_all("folds => folds.forEach(fold => fold.open = true)")
    me.audit()
    me.go().tap_day(2)
    for path in ("bid/?show=submitted", "bid/2/why-not/", "bid/add/days_off/", "../../password/"):
        me.go(path).audit()
    me.go()
    me.page.locator("#tap-importance").evaluate("list => list.parentElement.replaceWith(list)")
    assert [fault[0] for fault in me.serious_faults()] == ["select-name"]


def test_a_seniors_bid_then_the_close_and_the_printed_award(person):
    screens = [person("mouse"), person("touch")]
    senior, admin = person("mouse", "senior", "trips/"), person("mouse", "admin", "close/")
    senior.unfold("T3")
    senior.press("Prefer this trip", within=senior.page.locator('[id^="trip-T3"]'))
    senior.press("Review draft")
    senior.press("Remove")
    senior.press("Submit bid")
    for me in screens:
        me.sees("A more senior crew member's bid changed your line", "#latest-change")

    admin.press("Yes, close it")
    admin.press("Publish award")
    for me in screens:
        me.sees("not final until it is published")
        me.audit()
    admin.press("Yes, publish it")
    for me in screens:
        look_over_the_award(me)


def look_over_the_award(me):
    me.sees("Your award")
    me.press(me.page.locator(".calendar .trip").first)
    me.sees("CLE–ORD")
    me.audit()

    me.page.emulate_media(media="print")
    expect(me.page.locator("#line .calendar")).to_be_visible()
    expect(me.page.locator("button:visible, nav:visible")).to_have_count(0)
    me.page.emulate_media(media="screen")
    me.press("Roster")
    me.sees("Most senior first")
    me.audit()
    me.go("").sees("Not allowed")
    me.audit()
    me.page.context.clear_cookies()
    me.go().sees("Sign in")
    me.audit()
    me.press("First time")
    me.sees("Get a password link")
    me.audit()
