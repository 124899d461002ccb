"""Headless Chromium on local files, driven over its DevTools pipe, so that no port is opened."""
import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
import tempfile
import time
import unittest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--remote-debugging-pipe"]
KEY_CODES = {"Tab": 9, "Enter": 13, " ": 32}
PATIENCE = 60

needs_browser = unittest.skipUnless(CHROMIUM, "needs chromium")


class ScriptError(Exception):
    pass


class Browser:
    """One tab. `errors` collects uncaught exceptions, and `requests` every address that was asked for."""

    def __init__(self, width=1400, height=900):
        self.errors, self.requests = [], []
        self._received, self._count, self._session = b"", 0, None
        self._profile = tempfile.TemporaryDirectory(prefix="gbaspr-", ignore_cleanup_errors=True)
        (commands, self._commands), (self._answers, answers) = os.pipe(), os.pipe()

        def connect_pipes():
            for number, moved in enumerate([fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (commands, answers)], 3):
                os.dup2(moved, number)

        # Chromium's sandbox refuses to start as root.
        flags = FLAGS + [f"--user-data-dir={self._profile.name}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        self._process = subprocess.Popen([CHROMIUM, *flags, "about:blank"], preexec_fn=connect_pipes, close_fds=False,
                                         stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(answers)
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self._session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def close(self):
        """Chromium exits when its pipe closes."""
        os.close(self._commands)
        try:
            self._process.wait(PATIENCE)
        finally:
            self._process.kill()
            os.close(self._answers)
            self._profile.cleanup()

    def _next_message(self):
        while b"\0" not in self._received:
            ready = select.select([self._answers], [], [], PATIENCE)[0]
            more = os.read(self._answers, 1 << 20) if ready else b""
            if not more:
                raise TimeoutError("Chromium does not answer")
            self._received += more
        message, _, self._received = self._received.partition(b"\0")
        return json.loads(message)

    def call(self, method, **params):
        self._count += 1
        session = {"sessionId": self._session} if self._session else {}
        os.write(self._commands, json.dumps({"id": self._count, "method": method, "params": params} | session).encode()
                 + b"\0")
        while (message := self._next_message()).get("id") != self._count:
            if message.get("method") == "Runtime.exceptionThrown":
                self.errors.append(message["params"]["exceptionDetails"])
            elif message.get("method") == "Network.requestWillBeSent":
                self.requests.append(message["params"]["request"]["url"])
        if "error" in message:
            raise ScriptError(message["error"])
        return message["result"]

    def evaluate(self, script):
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in answer:
            raise ScriptError(answer["exceptionDetails"])
        return answer["result"].get("value")

    def wait_until(self, condition):
        """A page may be loading meanwhile, so the condition may throw."""
        deadline, fault = time.monotonic() + PATIENCE, None
        while time.monotonic() < deadline:
            try:
                if self.evaluate(condition):
                    return
            except ScriptError as error:
                fault = error
            time.sleep(0.02)
        raise TimeoutError(f"{condition} never held: {fault} {self.errors}")

    def open(self, path):
        self.call("Page.navigate", url="about:blank")
        self.errors.clear()
        self.requests.clear()
        self.call("Page.navigate", url=path.as_uri())

    def press(self, *keys):
        for key in keys:
            text = {"text": "\r" if key == "Enter" else key} if len(key) == 1 or key == "Enter" else {}
            code = KEY_CODES.get(key, 0)
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, windowsVirtualKeyCode=code, **text)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key, windowsVirtualKeyCode=code)

    def screenshot(self):
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])
