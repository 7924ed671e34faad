"""Someone at a browser, who works it by mouse, by touch or by keyboard alone."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

#: The phone is dark and the desktop light, so that axe sees both.
DEVICES = {
    "mouse": {"viewport": {"width": 1280, "height": 900}},
    "touch": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "color_scheme": "dark"},
    "keyboard": {"viewport": {"width": 1280, "height": 900}},
}
AXE = Axe()
#: 1 if the element comes after the focus, -1 if before, and 0 if it has it.
WAY_TO = """target => {
    return target === document.activeElement ? 0
        : document.activeElement.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING ? 1 : -1;
}"""


class Person:
    def __init__(self, page, way, home):
        self.page, self.way, self.home = page, way, home
        page.on("dialog", lambda question: question.accept())

    def go(self, path="bid/"):
        self.page.goto(self.home + path)
        return self

    def reach(self, target):
        """By Tab and Shift-Tab alone."""
        expect(target).to_be_visible()
        element = target.element_handle()
        for _ in range(150):
            if not (direction := element.evaluate(WAY_TO)):
                return
            self.page.keyboard.press("Tab" if direction > 0 else "Shift+Tab")
        raise AssertionError(f"The keyboard does not reach {target}.")

    def press(self, target, within=None):
        """`target` is a locator, or the name of a button or link."""
        if isinstance(target, str):
            area = within or self.page
            target = area.get_by_role("button", name=target).or_(area.get_by_role("link", name=target)).first
        if self.way == "keyboard":
            self.reach(target)
            self.page.keyboard.press("Enter")
        else:
            (target.tap if self.way == "touch" else target.click)()
        self.wait_until_saved()

    def unfold(self, words):
        self.press(self.page.locator("summary", has_text=words).first)

    def type(self, target, text):
        if self.way == "keyboard":
            self.reach(target)
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.insert_text(text)
        else:
            target.fill(text)

    def choose(self, target, label):
        if self.way == "keyboard":
            self.reach(target)
            self.page.keyboard.press(label[0])
        else:
            target.select_option(label=label)
        self.wait_until_saved()

    def day(self, number):
        return self.page.locator(f"#day-2027-03-{number:02}")

    def tap_day(self, number):
        if self.way == "keyboard":
            self._arrow_to(number)
            self.page.keyboard.press("Space")
            self.wait_until_saved()
        else:
            self.press(self.day(number))

    def drag_days(self, first, last):
        if self.way == "keyboard":
            self._arrow_to(first)
            self.page.keyboard.down("Shift")
            for _ in range(first, last):
                self.page.keyboard.press("ArrowRight")
            self.page.keyboard.up("Shift")
        else:
            self.day(first).evaluate("day => day.scrollIntoView({block: 'center'})")
            boxes = [self.day(number).bounding_box() for number in range(first, last + 1)]
            path = [{"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2} for box in boxes]
            (self._drag_finger if self.way == "touch" else self._drag_mouse)(path)
        expect(self.page.locator(".dragged")).to_have_count(0)
        self.wait_until_saved()

    def _arrow_to(self, number):
        stop = self.page.locator('button.day[tabindex="0"]')
        self.reach(stop)
        steps = number - int(stop.get_attribute("value")[-2:])
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        expect(self.day(number)).to_be_focused()

    def _drag_mouse(self, path):
        self.page.mouse.move(**path[0])
        self.page.mouse.down()
        for point in path[1:]:
            self.page.mouse.move(**point)
        self.page.mouse.up()

    def _drag_finger(self, path):
        screen = self.page.context.new_cdp_session(self.page)
        for kind, points in [("touchStart", path[:1]), *(("touchMove", [at]) for at in path[1:]), ("touchEnd", [])]:
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def wait_until_saved(self):
        expect(self.page.locator("body.saving")).to_have_count(0)

    def sees(self, words, within="body"):
        expect(self.page.locator(within)).to_contain_text(words, use_inner_text=True)

    def holds(self, trip):
        expect(self.page.locator("#line .bar.trip strong").first).to_have_text(trip)

    def asked_off(self, *numbers):
        expect(self.page.locator('button.day[aria-pressed="true"] .number')).to_have_text(list(map(str, numbers)))

    def audit(self):
        """Nothing scrolls sideways, and axe finds nothing serious."""
        self.page.wait_for_load_state()
        assert self.page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
        assert self.serious_faults() == []

    def serious_faults(self):
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.axe_script)
        found = self.page.evaluate("axe.run({resultTypes: ['violations']}).then(results => results.violations)")
        serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
        return [(fault["id"], node["html"], node["failureSummary"]) for fault in serious for node in fault["nodes"]]
