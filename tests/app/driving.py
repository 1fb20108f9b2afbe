"""The app in Chromium, as a user works it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from selenium.common.exceptions import TimeoutException
from selenium.webdriver import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.select import Select

from tests.pages.browser import Page

COUNT_REQUESTS = """
window.underWay = 0;
const counted = (start) => function (...given) {
  window.underWay += 1;
  return start.apply(this, given).finally(() => setTimeout(() => (window.underWay -= 1)));
};
window.fetch = counted(fetch);
for (const name of ["json", "text"]) Response.prototype[name] = counted(Response.prototype[name]);
"""


@dataclass
class App(Page):
    """Each gesture returns when the server has answered it."""

    addresses: set[str] = field(default_factory=set)
    """Of the servers that were visited."""

    def __post_init__(self) -> None:
        self._count_requests()

    def _count_requests(self) -> None:
        self.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": COUNT_REQUESTS})

    def visit(self, address: str) -> None:
        self.addresses.add(address.partition("#")[0])
        self.driver.get(address)
        self.settle()

    @contextmanager
    def in_another_window(self, address: str) -> Iterator[None]:
        own = self.driver.current_window_handle
        self.driver.switch_to.new_window("tab")
        try:
            self._count_requests()
            self.visit(address)
            yield
        finally:
            self.driver.close()
            self.driver.switch_to.window(own)

    @contextmanager
    def in_frame(self) -> Iterator[None]:
        self.driver.switch_to.frame(self.find("iframe"))
        yield
        self.driver.switch_to.default_content()

    def come_back(self) -> None:
        """As from another program."""
        self.driver.execute_script("dispatchEvent(new Event('focus'))")
        self.settle()

    def double_click(self, selector: str) -> None:
        """The second click comes when the page has answered the first, at the same spot."""
        box = self.driver.execute_script("return arguments[0].getBoundingClientRect()", self.reach(selector))
        spot = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2, "button": "left"}
        for count in (1, 2):
            for kind in ("mousePressed", "mouseReleased"):
                self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", spot | {"type": kind, "clickCount": count})
            self.settle()

    def sheet_text(self) -> str:
        own = self.driver.current_window_handle
        self.click("#sheet")
        self.driver.switch_to.window(self.wait(lambda: set(self.driver.window_handles) - {own}).pop())
        text = self.wait(lambda: self.all(".colophon") and self.texts("body")[0])
        self.driver.close()
        self.driver.switch_to.window(own)
        return text

    def reload(self) -> None:
        self.driver.refresh()
        self.settle()

    def settle(self) -> None:
        script = """
        const done = arguments[0];
        const idle = () => !window.underWay && document.querySelector("#screen > *, #message:not([hidden])");
        const look = (times) => (times ? setTimeout(() => look(idle() ? times - 1 : 3), 5) : done());
        look(3);
        """
        self.driver.execute_async_script(script)

    def pause(self) -> None:
        """Until the figures of the sheet, which wait for a pause in typing, have come."""
        self.wait(lambda: not self.all("#figures[data-keep]"))
        self.settle()

    def reach(self, selector: str) -> WebElement:
        found = self.find(f'[id="{selector}"]' if selector[0].isalpha() and ":" in selector else selector)
        self.driver.execute_script("arguments[0].scrollIntoView({ block: 'center' })", found)
        return found

    def click(self, selector: str) -> None:
        """A control of the form may be named by its id alone, as in `value:section.depth`."""
        self.reach(selector).click()
        self.settle()

    def type(self, selector: str, text: str) -> None:
        self.reach(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, text or Keys.DELETE)
        self.settle()

    def choose(self, selector: str, words: str) -> None:
        Select(self.reach(selector)).select_by_visible_text(words)
        self.settle()

    def value(self, selector: str) -> str:
        return self.reach(selector).get_property("value")

    def press(self, *keys: str) -> None:
        self.driver.switch_to.active_element.send_keys(*keys)
        self.settle()

    def start(self, entry: str) -> None:
        self.click(f'[data-entry="{entry}"]')
        self.wait(lambda: self.all("#top"))
        self.settle()

    def run(self, button: str = "#run") -> None:
        """Until the new results are shown, or the reason why there are none."""
        before = self.all("iframe")
        self.click(button)
        for _ in range(6):  # a loaded machine may take longer than one wait
            if self._shows(
                lambda: self.all("iframe") not in (before, []) or self.all(".ended, #message:not([hidden])")
            ):
                return self.settle()
        raise AssertionError("The run did not end")

    def drop(self, name: str, data: bytes) -> None:
        script = """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(arguments[1])], arguments[0]));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        """
        self.driver.execute_script(script, name, list(data))
        self.settle()

    def requested(self) -> list[str]:
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        sent = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
        return [request["request"]["url"] for request in sent if request["documentURL"].startswith("http")]

    def errors(self) -> list[str]:
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]

    def _shows(self, condition) -> bool:
        try:
            return bool(self.wait(condition))
        except TimeoutException:
            return False
