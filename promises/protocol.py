"""What a language client can rely on."""

import json
import subprocess
from collections.abc import Iterator
from typing import Any

from shapes import shape

URI = "file:///grammars/g.kgr"
TEXT = "%form chomsky\nS -> a S b | c\nA -> a\n// accept: acb\n// accept: ab\n"
AT_SYMBOL = {"position": {"line": 1, "character": 7}}
CAPABILITIES = {"workspace": {"applyEdit": True}}

COMMANDS: list[tuple[str, dict[str, Any]]] = [
    ("listTests", {}),
    ("runTest", {"line": 3, "quiet": True}),
    ("runTest", {"word": "ab", "engine": "search"}),
    ("runTest", {"word": "no test"}),
    ("runAllTests", {}),
    ("runString", {"word": "aacbb"}),
    ("showRun", {"word": "acb", "engine": "cyk"}),
    ("showRun", {"line": 4, "engine": "cyk"}),
    ("export", {"word": "acb", "format": "svg"}),
    ("export", {"word": "acb", "format": "dot", "chart": True}),
    ("export", {"line": 3, "format": "latex"}),
    ("shortestWords", {"count": 2}),
    ("convert", {"form": "greibach"}),
]
REQUESTS: list[tuple[str, dict[str, Any]]] = [
    ("hover", AT_SYMBOL),
    ("definition", AT_SYMBOL),
    ("references", {**AT_SYMBOL, "context": {"includeDeclaration": True}}),
    ("prepareRename", AT_SYMBOL),
    ("rename", {**AT_SYMBOL, "newName": "T"}),
    ("documentSymbol", {}),
    ("codeLens", {}),
    (
        "codeAction",
        {
            "range": {"start": AT_SYMBOL["position"], "end": AT_SYMBOL["position"]},
            "context": {"diagnostics": []},
        },
    ),
]
SETTINGS = {
    "timeout": 5,
    "memory": 64,
    "backgroundRuns": False,
    "backgroundTimeout": 1,
    "engine": "search",
}


class Server:
    def __init__(self, program: str, settings: object) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([program, "lsp", "--stdio"], stdin=pipe, stdout=pipe)
        self.notices: list[Any] = []
        self.requests = 0
        start = {"capabilities": CAPABILITIES, "initializationOptions": settings}
        self.capabilities = self.ask("initialize", start)
        self.send(method="initialized", params={})
        document = {"uri": URI, "languageId": "kuroda", "version": 1, "text": TEXT}
        self.send(method="textDocument/didOpen", params={"textDocument": document})

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        output = self.process.stdout
        assert output
        length = int(output.readline().removeprefix(b"Content-Length:"))
        output.readline()
        message = json.loads(output.read(length))
        if "method" in message:
            self.notices.append(message)
            if "id" in message:
                self.send(id=message["id"], result={"applied": True})
        return message

    def ask(self, method: str, params: object) -> Any:
        self.requests += 1
        self.send(id=self.requests, method=method, params=params)
        while "method" in (message := self.receive()):
            pass
        return {key: message[key] for key in ("result", "error") if key in message}

    def execute(self, command: str, argument: dict[str, Any]) -> Any:
        params = {"command": f"kuroda.{command}", "arguments": [{"uri": URI, **argument}]}
        return self.ask("workspace/executeCommand", params)

    def notice(self, method: str) -> Any:
        while not (found := [each for each in self.notices if each["method"] == method]):
            self.receive()
        return found[0]["params"]

    def end(self) -> int:
        self.ask("shutdown", None)
        self.send(method="exit")
        self.process.communicate()
        return self.process.returncode


def facts(program: str) -> Iterator[str]:
    server = Server(program, None)
    yield from shape("initialize", server.capabilities)
    yield from shape("diagnostics", server.notice("textDocument/publishDiagnostics"))
    for command, argument in COMMANDS:
        subject = f"kuroda.{command} {json.dumps(argument)}"
        yield from shape(subject, server.execute(command, argument))
    for method, params in REQUESTS:
        answer = server.ask(f"textDocument/{method}", {"textDocument": {"uri": URI}, **params})
        yield from shape(method, answer)
    yield f"the server exits with {server.end()}"

    # A setting that the server knows spoils the others if it is faulty.
    for name, good in SETTINGS.items():
        for value in (good, [good]):
            server = Server(program, {"kuroda": {"engine": "search", name: value}})
            engine = server.execute("runString", {"word": "c"}).get("result", {}).get("engine")
            yield f"setting {name} = {json.dumps(value)}: taken is {engine == 'search'}"
            server.end()
