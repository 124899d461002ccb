"""Headless Chromium and Firefox on local files, behind one small interface."""
import base64
import fcntl
import json
import os
import select
import shutil
import socket
import struct
import subprocess
import tempfile
import time
from pathlib import Path

PATIENCE = 60
QUIET = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def installed(*names):
    return next(filter(None, map(shutil.which, names)), None)


class ScriptError(Exception):
    pass


class Browser:
    """One tab. `errors` collects uncaught exceptions. A key is named as in KeyboardEvent.key, and
    may start with `Shift+`."""

    def __init__(self):
        self.errors, self._count = [], 0
        self._profile = tempfile.TemporaryDirectory(prefix="gbaspr-", ignore_cleanup_errors=True)

    def wait_until(self, condition):
        """A page may be loading meanwhile, so the condition may throw."""
        deadline, fault = time.monotonic() + PATIENCE, None
        while time.monotonic() < deadline:
            try:
                if self.evaluate(f"!!({condition})"):
                    return
            except ScriptError as error:
                fault = error
            time.sleep(0.02)
        raise TimeoutError(f"{condition} never held: {fault} {self.errors}")

    def open(self, path):
        """Starts to load the page; the caller waits for what it needs of it."""
        self.navigate("about:blank")
        self.wait_until("location.href == 'about:blank' && document.readyState == 'complete'")
        self.errors.clear()
        self.navigate(path.as_uri())


class Chromium(Browser):
    """Driven over its DevTools pipe. `requests` collects every address that was asked for."""
    PROGRAM = installed("chromium", "chromium-browser", "google-chrome")
    FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync", "--remote-debugging-pipe"]
    KEY_CODES = {"Tab": 9, "Enter": 13, " ": 32, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}

    def __init__(self, width=1400, height=900):
        super().__init__()
        self.requests, self._received, self._session = [], b"", None
        (commands, self._commands), (self._answers, answers) = os.pipe(), os.pipe()

        def connect_pipes():
            for number, moved in enumerate([fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (commands, answers)], 3):
                os.dup2(moved, number)

        # Chromium's sandbox refuses to start as root.
        flags = self.FLAGS + [f"--user-data-dir={self._profile.name}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        self._process = subprocess.Popen([self.PROGRAM, *flags, "about:blank"], preexec_fn=connect_pipes,
                                         close_fds=False, **QUIET)
        os.close(commands)
        os.close(answers)
        target = self._call("Target.createTarget", url="about:blank")["targetId"]
        self._session = self._call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Network"):
            self._call(f"{domain}.enable")
        self.resize(width, height)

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

    def _call(self, method, **params):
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
        answer = self._call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in answer:
            raise ScriptError(answer["exceptionDetails"])
        return answer["result"].get("value")

    def run_first(self, script):
        self._call("Page.addScriptToEvaluateOnNewDocument", source=script)

    def navigate(self, address):
        self.requests.clear()
        self._call("Page.navigate", url=address)

    def resize(self, width, height):
        self._call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def press(self, *keys):
        for name in keys:
            key = name.removeprefix("Shift+")
            text = {"text": "\r" if key == "Enter" else key} if len(key) == 1 or key == "Enter" else {}
            event = {"key": key, "windowsVirtualKeyCode": self.KEY_CODES.get(key, 0), "modifiers": 8 * (key != name)}
            self._call("Input.dispatchKeyEvent", type="keyDown", **event, **text)
            self._call("Input.dispatchKeyEvent", type="keyUp", **event)

    def point(self, x, y, click=False):
        self._call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        for kind in ("mousePressed", "mouseReleased") * click:
            self._call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def screenshot(self):
        return base64.b64decode(self._call("Page.captureScreenshot")["data"])


class Firefox(Browser):
    """Driven by WebDriver BiDi, over a WebSocket on a loopback port that it chooses."""
    PROGRAM = installed("firefox-esr", "firefox")
    # Without names and a proxy, it can reach nothing outside.
    PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0, "app.normandy.enabled": False,
                   "network.captive-portal-service.enabled": False, "network.connectivity-service.enabled": False,
                   "services.settings.server": "data:,", "fission.autostart": False,
                   "dom.ipc.processPrelaunch.enabled": False}
    KEYS = {"Tab": "\ue004", "Enter": "\ue006", "Shift": "\ue008", "ArrowLeft": "\ue012", "ArrowUp": "\ue013",
            "ArrowRight": "\ue014", "ArrowDown": "\ue015"}

    def __init__(self, width=1400, height=900):
        super().__init__()
        profile = Path(self._profile.name)
        (profile / "user.js").write_text("".join(f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
                                                 for name, value in self.PREFERENCES.items()))
        self._process = subprocess.Popen([self.PROGRAM, "--headless", "--no-remote", "--profile", profile,
                                          "--remote-debugging-port", "0", "about:blank"],
                                         env=os.environ | {"HOME": str(profile)}, **QUIET)
        try:
            self._connect(profile / "WebDriverBiDiServer.json")
            self._call("session.new", capabilities={})
            self._call("session.subscribe", events=["log.entryAdded"])
            self._context = self._call("browsingContext.create", type="tab")["context"]
            self.resize(width, height)
        except BaseException:
            self._process.kill()
            raise

    def _connect(self, announcement):
        deadline = time.monotonic() + PATIENCE
        while not (announcement.exists() and announcement.read_text().endswith("}")) and time.monotonic() < deadline:
            time.sleep(0.05)
        port = json.loads(announcement.read_text())["ws_port"]
        self._socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self._answers = self._socket.makefile("rb")
        self._socket.sendall(f"GET /session HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nUpgrade: websocket\r\n"
                             f"Connection: Upgrade\r\nSec-WebSocket-Key: {'A' * 22}==\r\n"
                             "Sec-WebSocket-Version: 13\r\n\r\n".encode())
        if b" 101 " not in (status := self._answers.readline()):
            raise ConnectionError(status + self._answers.read1())
        while self._answers.readline().strip():
            pass

    def close(self):
        try:
            self._call("browser.close")
            self._process.wait(PATIENCE)
        finally:
            self._process.kill()
            self._answers.close()
            self._socket.close()
            self._profile.cleanup()

    def _next_message(self):
        message, is_last = b"", False
        while not is_last:
            flags, length = self._answers.read(2)
            length = length if length < 126 else int.from_bytes(self._answers.read(2 if length == 126 else 8), "big")
            message, is_last = message + self._answers.read(length), flags & 0x80
        return json.loads(message)

    def _call(self, method, **params):
        self._count += 1
        data = json.dumps({"id": self._count, "method": method, "params": params}).encode()
        length = struct.pack(">B", 0x80 | len(data)) if len(data) < 126 else struct.pack(">BH", 0xFE, len(data))
        self._socket.sendall(b"\x81" + length + b"\1" * 4 + bytes(byte ^ 1 for byte in data))  # a masked text frame
        while (message := self._next_message()).get("id") != self._count:
            if message.get("method") == "log.entryAdded" and message["params"]["type"] == "javascript" \
                    and message["params"]["level"] == "error":
                self.errors.append(message["params"])
        if message["type"] == "error":
            raise ScriptError(message["message"])
        return message["result"]

    def evaluate(self, script):
        answer = self._call("script.evaluate", expression=f"(async () => JSON.stringify(await ({script}) ?? null))()",
                            target={"context": self._context}, awaitPromise=True)
        if answer["type"] == "exception":
            raise ScriptError(answer["exceptionDetails"]["text"])
        return json.loads(answer["result"]["value"])

    def run_first(self, script):
        self._call("script.addPreloadScript", functionDeclaration=f"() => {{ {script} }}")

    def navigate(self, address):
        """Asked to wait for the load, Firefox now and then never answers, though the page is there."""
        self._call("browsingContext.navigate", context=self._context, url=address, wait="none")

    def resize(self, width, height):
        self._call("browsingContext.setViewport", context=self._context, viewport={"width": width, "height": height})

    def _perform(self, kind, actions):
        self._call("input.performActions", context=self._context,
                   actions=[{"type": kind, "id": kind, "actions": actions}])

    def press(self, *keys):
        for name in keys:
            held = ["Shift", name[6:]] if name.startswith("Shift+") else [name]
            self._perform("key", [{"type": kind, "value": self.KEYS.get(key, key)}
                                  for kind, order in (("keyDown", held), ("keyUp", held[::-1])) for key in order])

    def point(self, x, y, click=False):
        self._perform("pointer", [{"type": "pointerMove", "x": int(x), "y": int(y)}]
                      + [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp") * click])

    def screenshot(self):
        return base64.b64decode(self._call("browsingContext.captureScreenshot", context=self._context)["data"])
