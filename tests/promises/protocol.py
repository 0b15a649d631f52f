"""What a language client can rely on.

A fact names its request, so one that has been recorded must stay as it is. Add others.
"""

import json
import subprocess
from collections.abc import Iterator
from typing import Any

from shapes import Fact, shape

URI = "file:///grammars/g.kgr"
TEXT = "%form chomsky\nS -> a S b | c\nA -> a\n// accept: acb\n// accept: ab\n"
AT_SYMBOL = {"position": {"line": 1, "character": 7}}
CAPABILITIES = {"workspace": {"applyEdit": True}}
# It has the extra word `aab`, and lacks `ε`.
WRONG = "%language { a^n b^n }\nS -> a S b | a b | a a b\n// reject: aab\n// accept: ε\n"
RIGHT = "%language { a^n b^n | n >= 1 }\nS -> a S b | a b\n"
NO_BACKGROUND = {"backgroundRuns": False, "timeout": 60}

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
# Commands on other texts, in this order. `run` is that of the last `openRun`.
SESSIONS: dict[str, tuple[str, list[tuple[str, dict[str, Any]]]]] = {
    "a wrong grammar": (
        WRONG,
        [
            ("verify", {"maxLength": 4, "quiet": True}),
            ("runTest", {"line": 2, "timeout": 60, "memory": 64}),
            ("listTests", {"results": True}),
            ("openRun", {"word": "abb"}),
            ("showSteps", {"step": 1}),
            ("compare", {"other": "right.kgr", "text": RIGHT, "name": "own", "maxLength": 4}),
        ],
    ),
    "a right grammar": (
        RIGHT,
        [
            ("verify", {"maxLength": 4}),
            ("openRun", {"word": "aabb", "engine": "cyk"}),
            ("showPage", {"timeout": 60}),
            ("showPage", {"page": 1, "row": 1, "symbol": 1}),
            ("exportRun", {"format": "latex", "step": 1}),
            ("exportRun", {"format": "svg", "chart": True, "page": 1}),
            ("compare", {"other": "holds.kgr", "maxLength": 4}),
            ("compare", {"other": "right.kgr", "text": RIGHT, "maxLength": 4}),
            ("derive", {}),
            ("convert", {"form": "kuroda", "allowErasing": True, "explain": True, "quiet": True}),
        ],
    ),
    "a grammar with ε": (
        "S -> a S b | ε\n",
        [("convert", {"form": "2-limited", "dropEmptyWord": True})],
    ),
}
REQUESTS: list[tuple[str, dict[str, Any]]] = [
    ("hover", AT_SYMBOL),
    ("definition", AT_SYMBOL),
    ("references", {**AT_SYMBOL, "context": {"includeDeclaration": True}}),
    ("prepareRename", AT_SYMBOL),
    ("rename", {**AT_SYMBOL, "newName": "T"}),
    ("documentSymbol", {}),
    ("codeLens", {}),
    ("documentHighlight", AT_SYMBOL),
    ("completion", AT_SYMBOL),
    ("semanticTokens/full", {}),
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
    "suggestRepairs": False,
}


class Server:
    def __init__(
        self, program: str, settings: object, text: str = TEXT, capabilities: object = CAPABILITIES
    ) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([program, "lsp", "--stdio"], stdin=pipe, stdout=pipe)
        self.notices: list[Any] = []
        self.requests = 0
        start = {"capabilities": capabilities, "initializationOptions": settings}
        self.capabilities = self.ask("initialize", start)
        self.send(method="initialized", params={})
        document = {"uri": URI, "languageId": "kuroda", "version": 1, "text": text}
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


def sessions(program: str) -> Iterator[Fact]:
    for name, (text, commands) in SESSIONS.items():
        server = Server(program, NO_BACKGROUND, text)
        run: dict[str, Any] = {}
        for command, argument in commands:
            answer = server.execute(command, {**run, **argument})
            if command == "openRun":
                run = {"run": answer.get("result", {}).get("run")}
            shown = {key: value for key, value in argument.items() if key != "text"}
            yield from shape(f"kuroda.{command} {json.dumps(shown)} on {name}", answer)
        server.end()


def deriving(program: str) -> Iterator[Fact]:
    """Follows the hints to `aabb`, and then asks with the same moves for other goals."""
    server = Server(program, NO_BACKGROUND, RIGHT)
    state: dict[str, Any] = {"goal": "aabb", "moves": [], "ask": True}
    for number in (1, 2):
        answer = server.execute("derive", state)
        yield from shape(f"kuroda.derive, hint {number}", answer)
        reach = answer.get("result", {}).get("reach") or {}
        state |= {"moves": [*state["moves"], reach.get("hint")], "way": reach.get("way")}
    for goal in ("aabb", "ab"):
        answer = server.execute("derive", {"goal": goal, "moves": state["moves"], "ask": True})
        yield from shape(f"kuroda.derive, at aabb with the goal {goal}", answer)
    server.end()


def extensions(program: str) -> Iterator[Fact]:
    """For a client that takes no action literals, and follows verdicts."""
    own = {
        "textDocument": {"codeAction": {}},
        "experimental": {"kuroda": {"followsVerdicts": True}},
    }
    server = Server(program, None, TEXT, CAPABILITIES | own)
    yield from shape("verdictsChanged", server.notice("kuroda/verdictsChanged"))
    params = {"textDocument": {"uri": URI}, **dict(REQUESTS)["codeAction"]}
    for action in server.ask("textDocument/codeAction", params).get("result", [])[:1]:
        yield from shape(action["command"], server.ask("workspace/executeCommand", action))
    server.end()


def facts(program: str) -> Iterator[str | Fact]:
    yield from (*sessions(program), *deriving(program), *extensions(program))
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
