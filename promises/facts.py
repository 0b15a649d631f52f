"""Observes what users of a build can rely on, as one fact a line.

Usage: facts.py record|check PROGRAM SOURCE_FOLDER

`check` fails unless every recorded fact still holds. New facts are no break.
"""

import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import protocol
from shapes import shape

HERE = Path(__file__).resolve().parent
RECORD = HERE / "released/facts.txt"
EXAMPLES = HERE / "released/examples"
LONGEST_WORD = "6"

ANBN = "S -> a S b | ε\n// accept: aabb\n// accept: aab\n"
JFLAP = (
    "<structure><type>grammar</type><production><left>S</left><right>aSb</right></production>"
    "<production><left>S</left><right/></production></structure>"
)
YAML = """gtype: cs
delimiter: ' '
grammar:
  nonterminals: [S]
  terminals: [a]
  start: S
  productions: [{lhs: [S], rhs: [a, a]}]
"""
# Command lines, with their standard input.
RUNS = [
    ("check --format json broken-form.kgr", ""),
    ("check --format json -", "S => a"),
    ("check missing.kgr", ""),
    ("test --format json --jobs 1 --timeout 60 --memory 64 --engine cyk -", ANBN),
    ("test --format junit -", ANBN),
    ("parse --format json - aabb", ANBN),
    ("parse --format json - aab", ANBN),
    *[(f"parse --format {name} --chart --max-steps 9 - ab", ANBN) for name in ("svg", "latex")],
    ("parse --format dot - ab", ANBN),
    ("fmt --check --format json -", "S->a"),
    ("words --max-length 4 --format json -", ANBN),
    ("compare --max-length 4 --format json - chomsky.kgr", "S -> z"),
    ("compare --max-length 4 --format json chomsky.kgr chomsky.kgr", ""),
    ("ambiguity --max-length 4 --format json -", "S -> S S | a"),
    ("ambiguity --max-length 4 --format json -", ANBN),
    ("completions bash", ""),
]
# Command lines that print a grammar.
REWRITES = [
    ("import -", JFLAP),
    ("import -", YAML),
    ("fmt -", ANBN),
    *[(f"convert - --to {form}", ANBN) for form in ("chomsky", "greibach", "kuroda", "penttonen")],
]


def run(program: str, line: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [program, *shlex.split(line)]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", cwd=EXAMPLES)


def objects(output: str) -> list[object]:
    return [json.loads(line) for line in output.splitlines()]


def flags(program: str) -> Iterator[str]:
    overview = run(program, "-h").stdout
    commands = re.findall(r"^  ([\w-]+)", overview.split("Commands:")[1].split("\n\n")[0], re.M)
    for command in ["", *(name for name in commands if name != "help")]:
        subject = f"kuroda {command}".strip()
        for entry in re.split(r"\n +(?=-|<|\[[A-Z])", run(program, f"{command} -h").stdout)[1:]:
            head = entry.split("  ")[0].split("\n")[0]
            for name in re.findall(r"(?<![\w-])--?[\w-]+", head):
                yield f"{subject} has {name}{' with a value' * ('<' in head)}"
            name = head.split(", ")[-1].split(" ")[0] if head.startswith("-") else "an argument"
            for default in re.findall(r"\[default: (.*?)\]", entry):
                yield f"{subject}: {name} is {default} by default"
            for values in re.findall(r"\[possible values: (.*?)\]", entry):
                yield from (f"{subject}: {name} takes {value}" for value in values.split(", "))


def language(program: str, text: str) -> str:
    listed = run(program, f"words --max-length {LONGEST_WORD} --timeout 60 -", text)
    return f"status {listed.returncode}, words {' | '.join(listed.stdout.splitlines())}"


def outputs(program: str) -> Iterator[str]:
    for line, text in RUNS:
        subject, finished = f"kuroda {line} on {text[:12]!r}", run(program, line, text)
        yield f"{subject}: exits with {finished.returncode}"
        if "json" in line:
            yield from shape(subject, objects(finished.stdout))
        elif "junit" in line:
            for tag, rest in re.findall(r"<(\w+)([^>]*)>", finished.stdout):
                yield from (f"{subject}: {tag} has {n}" for n in re.findall(r'(\w+)="', rest))
    for line, text in REWRITES:
        finished = run(program, line, text)
        meaning = language(program, finished.stdout) if finished.stdout else "nothing"
        yield f"kuroda {line} on {text[:12]!r}: exits with {finished.returncode}; {meaning}"


def meanings(program: str) -> Iterator[str]:
    grammars = {file.name: file.read_text("utf-8") for file in sorted(EXAMPLES.glob("*.kgr"))}
    notations = (HERE / "notations.txt").read_text("utf-8").strip().split("\n\n")
    for name, text in {**grammars, **{repr(text): text for text in notations}}.items():
        yield f"{name}: check exits with {run(program, 'check -', text).returncode}"
        yield f"{name}: {language(program, text)}"
        for line in run(program, "test --format json -", text).stdout.splitlines():
            test = json.loads(line)
            yield f"{name}: {test.get('word')} ({test.get('expected')}) is {test.get('verdict')}"


def declarations(source: Path) -> Iterator[str]:
    """The project's tests keep these files in step with the code."""
    reference = (source / "docs/diagnostics.md").read_text("utf-8")
    yield from (f"diagnostic code {name}" for name in re.findall(r"^#+ `(.*?)`", reference, re.M))
    manifest = json.loads((source / "editors/vscode/package.json").read_text("utf-8"))
    for command in manifest["contributes"]["commands"]:
        yield f"VS Code command {command['command']}"
    for name, setting in manifest["contributes"]["configuration"]["properties"].items():
        yield from shape(f"VS Code setting {name}", [setting["default"], setting.get("enum", [])])
    manual = (source / "editors/neovim/doc/kuroda.txt").read_text("utf-8")
    yield from (f"Neovim has {tag}" for tag in re.findall(r"\*((?::|hl-)Kuroda\S*)\*", manual))


def main() -> None:
    mode, program, source = sys.argv[1:]
    facts = {*flags(program), *outputs(program), *meanings(program), *protocol.facts(program)}
    facts |= set(declarations(Path(source)))
    if mode == "record":
        RECORD.write_text("".join(f"{fact}\n" for fact in sorted(facts)), "utf-8")
        return
    promised = RECORD.read_text("utf-8").splitlines()
    broken = [fact for fact in promised if fact not in facts]
    for fact in broken:
        print(f"no longer true: {fact}")
    print(f"facts: {len(promised) - len(broken)} passed, {len(broken)} failed")
    sys.exit(1 if broken or not promised else 0)


if __name__ == "__main__":
    main()
