"""Writes test/vectors/cpython.json: calls of this library, with what CPython makes of each.

Run it with Python 3.13: python3.13 scripts/vectors.py
"""

import itertools as it
import json
import operator
import pathlib
import sys

if sys.version_info[:2] != (3, 13):
    sys.exit(f"the vectors come from Python 3.13, and this is {sys.version.split()[0]}")

# The test has a JavaScript function for each of these names.
CALLBACKS = {
    "add": operator.add,
    "subtract": operator.sub,
    "odd": lambda n: n % 2,
    "small": lambda n: n < 3,
    "half": lambda n: n // 2,
    "upTo": lambda n: range(n),
    "same": lambda x: x,
}
LIMIT = 130  # The most items kept of a result, so that endless ones end.


class Options(dict):
    """Keyword arguments here, an options object there."""


class Callback(str):
    """The name of one of CALLBACKS."""


# Each function of the library, spelled in Python.
PYTHON = {
    "accumulate": it.accumulate,
    "batched": it.batched,
    "chain": it.chain,
    "combinations": it.combinations,
    "combinationsWithReplacement": it.combinations_with_replacement,
    "compress": it.compress,
    "count": it.count,
    "cycle": it.cycle,
    "drop": lambda xs, n: it.islice(xs, n, None),
    "dropWhile": lambda xs, f: it.dropwhile(f, xs),
    "enumerate": enumerate,
    "filter": lambda xs, f=None: filter(f, xs),
    "filterFalse": lambda xs, f=None: it.filterfalse(f, xs),
    "flatMap": lambda xs, f: it.chain.from_iterable(map(f, xs)),
    "groupAdjacent": lambda xs, f=None: ((k, list(g)) for k, g in it.groupby(xs, f)),
    "map": lambda xs, f: map(f, xs),
    "pairwise": it.pairwise,
    "permutations": it.permutations,
    "product": it.product,
    "range": range,
    "repeat": it.repeat,
    "slice": it.islice,
    "starMap": lambda rows, f: it.starmap(f, rows),
    "take": it.islice,
    "takeWhile": lambda xs, f: it.takewhile(f, xs),
    "tee": lambda xs, n: map(list, it.tee(xs, n)),
    "toMap": lambda pairs: dict(pairs).items(),
    "unzip": lambda rows, width: zip(*rows, strict=True),
    "windows": lambda xs, n: zip(*(it.islice(xs, i, None) for i in range(n))),
    "zip": zip,
    "zipLongest": lambda *xs, fill: it.zip_longest(*xs, fillvalue=fill),
    "zipWith": lambda xs, f: map(f, *xs),
}

NUMBERS = [[], [4], [0, 1], [1, 1, 2, 3, 3, 0, 5], [5, 4, 3, 2, 1, 0]]
POOLS = ["", "a", "ab", "aab", "abcd", "abcde"]
SHORT = [[], "x", [1, 2], "pqr"]


def calls():
    for xs in NUMBERS:
        for name in ["cycle", "enumerate", "filter", "filterFalse", "groupAdjacent", "pairwise"]:
            yield name, xs
        for name in ["dropWhile", "filter", "filterFalse", "takeWhile"]:
            yield name, xs, Callback("odd")
            yield name, xs, Callback("small")
        yield "map", xs, Callback("half")
        yield "groupAdjacent", xs, Callback("half")
        yield "flatMap", xs, Callback("upTo")
        yield "enumerate", xs, -2
        yield "accumulate", xs, Callback("subtract")
        yield "accumulate", xs, Callback("add"), Options(initial=0)
        for n in [0, 1, 2, 3, 7, 8]:
            yield from [("take", xs, n), ("drop", xs, n), ("tee", xs, n)]
            if n:
                yield from [("batched", xs, n), ("windows", xs, n)]
                yield "batched", xs, n, Options(strict=True)
        for ys in NUMBERS:
            yield "compress", xs, ys
            yield "zipWith", [xs, ys], Callback("subtract")
        pairs = list(zip(xs, it.count()))
        yield from [("starMap", pairs, Callback("subtract")), ("toMap", pairs)]
        if pairs:
            yield "unzip", pairs, 2
    yield "flatMap", POOLS, Callback("same")
    for width in range(4):
        for sources in it.product(SHORT, repeat=width):
            yield from [("zip", *sources), ("chain", *sources), ("product", *sources)]
            yield "zip", *sources, Options(strict=True)
            yield "zipLongest", *sources, Options(fill="-")
            if width < 3:
                yield from [("product", *sources, Options(repeat=n)) for n in [0, 2]]
    for pool in POOLS:
        yield "permutations", pool
        for name in ["combinations", "combinationsWithReplacement", "permutations"]:
            yield from [(name, pool, r) for r in range(7)]
    for bounds in it.product([0, 1, 4, 9], [None, 0, 1, 5, 9], [1, 2, 5]):
        yield "slice", "abcdefg", *bounds
    yield from [("range", stop) for stop in [-1, 0, 3]]
    for bounds in it.product([-4, 0, 3], [-5, 0, 3, 9], [-3, -1, 1, 2, 9]):
        yield "range", *bounds
    yield "range", 0, 2**53 - 1, 2**52 - 1
    yield from [("count",), ("count", 5), ("count", 2, -3), ("count", 0, 0.1), ("count", 1, 0)]
    yield from [("repeat", "x"), ("repeat", "x", 0), ("repeat", [1], 3)]


def vector(name, *args):
    positional = [CALLBACKS[a] if isinstance(a, Callback) else a for a in args]
    options = positional.pop() if args and isinstance(args[-1], Options) else {}
    encoded = [{"callback": a} if isinstance(a, Callback) else a for a in args]
    result = {"name": name, "args": encoded, "items": []}
    try:
        for item in it.islice(PYTHON[name](*positional, **options), LIMIT):
            result["items"].append(item)
    except ValueError as error:
        result["error"] = str(error)
    return json.dumps(result, separators=(",", ":"))


lines = ",\n".join(vector(*call) for call in calls())
target = pathlib.Path(__file__).parent.parent / "test/vectors/cpython.json"
target.write_text(f'{{"limit":{LIMIT},"vectors":[\n{lines}\n]}}\n')
