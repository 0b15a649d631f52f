"""Times pyformlang or NLTK on a context-free job from standard input.

Symbols are numbers, and a word with an unknown symbol is null. Building the grammar's
objects is not timed; preparing them for parsing is.
"""

import json
import sys
import time
from collections.abc import Callable

Rules = list[tuple[int, list[int]]]
Recogniser = Callable[[list[int]], bool]


def with_pyformlang(start: int, rules: Rules) -> Callable[[], Recogniser]:
    from pyformlang.cfg import CFG, Production, Terminal, Variable

    lefts = {left for left, _ in rules}

    def symbol(number: int) -> object:
        return Variable(f"N{number}") if number in lefts else Terminal(f"t{number}")

    productions = {Production(symbol(left), list(map(symbol, right))) for left, right in rules}

    def prepare() -> Recogniser:
        grammar = CFG(start_symbol=symbol(start), productions=productions).to_normal_form()
        return lambda word: bool(grammar.contains(list(map(symbol, word))))

    return prepare


def with_nltk(start: int, rules: Rules) -> Callable[[], Recogniser]:
    from nltk import CFG, Nonterminal, Production
    from nltk.parse.chart import LeftCornerChartParser

    lefts = {left for left, _ in rules}

    def symbol(number: int) -> object:
        return Nonterminal(f"N{number}") if number in lefts else f"t{number}"

    productions = [Production(symbol(left), list(map(symbol, right))) for left, right in rules]

    def prepare() -> Recogniser:
        parser = LeftCornerChartParser(CFG(symbol(start), productions))

        def recognise(word: list[int]) -> bool:
            chart = parser.chart_parse(list(map(symbol, word)))
            roots = chart.select(start=0, end=len(word), lhs=symbol(start), is_complete=True)
            return next(roots, None) is not None

        return recognise

    return prepare


def main() -> None:
    job = json.load(sys.stdin)
    library = {"pyformlang": with_pyformlang, "NLTK": with_nltk}[sys.argv[1]]
    prepare = library(job["start"], job["rules"])
    started = time.perf_counter()
    recognise = prepare()
    members = [word is not None and recognise(word) for word in job["words"]]
    json.dump({"millis": (time.perf_counter() - started) * 1000, "members": members}, sys.stdout)


if __name__ == "__main__":
    main()
