"""Writes test/vectors/as-of.json: what pandas' merge_asof makes of some tables.

A row is [key, by]. `matches` has, for each left row, the position of its right row or null.
A bigint is written as its digits, and a date as its ISO text.

Run it with pandas installed (on Debian, python3-pandas): python3 scripts/as-of-vectors.py
"""

import itertools
import json
import pathlib
import random

import pandas as pd

rng = random.Random(1)
NANOSECONDS = 1_700_000_000_000_000_000
START = pd.Timestamp("2024-02-29T23:59:59.990Z")

# For each kind of key: the key at a tick, its dtype, its JSON, and a tolerance in ticks.
KINDS = {
    "integer": (lambda tick: tick - 5, "int64", int, int),
    # Tenths are not exact, so some lags fall just to either side of the tolerance.
    "float": (lambda tick: tick / 10, "float64", float, lambda ticks: ticks / 10),
    "bigint": (lambda tick: NANOSECONDS + tick, "int64", str, int),
    "date": (
        lambda tick: START + pd.Timedelta(milliseconds=tick),
        "datetime64[ns, UTC]",
        lambda key: key.isoformat(timespec="milliseconds"),
        int,
    ),
}

# The values of `by`, with a part for each column.
GROUPS = [[()], [("A",), ("B",), ("é",)], list(itertools.product("AB", [1, 2]))]


def table(size, key_at, groups):
    ticks = sorted(rng.choices(range(20), k=size))
    return [(key_at(tick), rng.choice(groups)) for tick in ticks]


def frame(rows, dtype, columns):
    data = {"key": pd.Series([key for key, _ in rows], dtype=dtype)}
    for place, column in enumerate(columns):
        data[column] = pd.Series([by[place] for _, by in rows], dtype=object)
    return pd.DataFrame(data)


def vector(kind, groups, ticks, sizes):
    key_at, dtype, to_json, tolerance_of = KINDS[kind]
    columns = [f"by{place}" for place in range(len(groups[0]))]
    left, right = (table(size, key_at, groups) for size in sizes)
    tolerance = None if ticks is None else tolerance_of(ticks)
    is_span = kind == "date" and tolerance is not None
    merged = pd.merge_asof(
        frame(left, dtype, columns),
        frame(right, dtype, columns).assign(match=range(len(right))),
        on="key",
        by=columns or None,
        tolerance=pd.Timedelta(milliseconds=tolerance) if is_span else tolerance,
    )

    def written(rows):
        return [[to_json(key), by[0] if len(by) == 1 else by] for key, by in rows]

    return {
        "kind": kind,
        "hasBy": bool(columns),
        "tolerance": tolerance,
        "left": written(left),
        "right": written(right),
        "matches": [None if pd.isna(match) else int(match) for match in merged["match"]],
    }


vectors = [
    vector(kind, groups, ticks, [rng.randint(4, 14), rng.randint(4, 20)])
    for kind, groups, ticks in itertools.product(KINDS, GROUPS, [None, None, 0, 1, 3])
]
vectors += [vector("integer", GROUPS[0], None, sizes) for sizes in [(0, 0), (0, 3), (3, 0)]]

lines = ",\n".join(json.dumps(v, ensure_ascii=False, separators=(",", ":")) for v in vectors)
target = pathlib.Path(__file__).parent.parent / "test/vectors/as-of.json"
target.write_text(f'{{"pandas":"{pd.__version__}","vectors":[\n{lines}\n]}}\n', "utf-8")
