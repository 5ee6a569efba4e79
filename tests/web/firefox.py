"""Debian's Firefox, which Playwright cannot drive. It takes WebDriver's commands as JSON over Marionette."""

import contextlib
import json
import socket
import subprocess
import time

# Beside what Marionette turns off by itself. Nothing but the loopback escapes the proxy.
_OFFLINE = {
    "marionette.port": 0,
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_remote_dns": True,
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
}


def eventually(check):
    for _ in range(1200):
        if found := check():
            return found
        time.sleep(0.05)
    raise AssertionError("Firefox never got there")


class Firefox:
    def __init__(self, stream):
        self._stream = stream
        self._reply()
        self.ask("NewSession", timeouts={"implicit": 15_000})

    def _reply(self):
        length = b"".join(iter(lambda: self._stream.read(1).strip(b":"), b""))
        return json.loads(self._stream.read(int(length)))

    def ask(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        *_, error, result = self._reply()
        assert not error, error["message"]
        return result.get("value") if isinstance(result, dict) else result

    def on(self, selector, command, **arguments):
        (element,) = self.ask("FindElement", using="css selector", value=selector).values()
        return self.ask(command, id=element, **arguments)

    def click(self, selector):
        self.on(selector, "ElementClick")

    def type(self, selector, text):
        self.on(selector, "ElementSendKeys", text=text)

    def text(self, selector):
        return " ".join(self.on(selector, "GetElementText").split())

    def run(self, expression):
        return self.ask("ExecuteScript", script=f"return {expression}", args=[])


@contextlib.contextmanager
def started(program, profile):
    with socket.socket() as dead_end:  # ours, and never listening
        dead_end.bind(("127.0.0.1", 0))
        settings = _OFFLINE | {"network.proxy.socks_port": dead_end.getsockname()[1]}
        profile.mkdir()
        lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in settings.items())
        (profile / "user.js").write_text("".join(lines))
        command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            try:
                told = profile / "MarionetteActivePort"
                port = int(eventually(lambda: told.exists() and told.read_text()))
                with (
                    socket.create_connection(("127.0.0.1", port), 90) as link,
                    link.makefile("rwb") as stream,
                ):
                    yield Firefox(stream)
            finally:
                process.terminate()
