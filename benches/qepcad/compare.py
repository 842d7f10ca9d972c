#!/usr/bin/env python3
"""Compares `zeroset solve` with QEPCAD on random degenerate formulas in x, y and z.

    compare.py ZEROSET COUNT [FIRST_SEED]

QEPCAD's true cells give the dimension and the Euler characteristic of a set. It has no adjacencies, so components are
compared only with zeroset's own answer for turned axes. Its answers are kept in target/qepcad.json.
"""
import json
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

Polynomial = dict[tuple[int, ...], int]
Facts = tuple[int | None, int]

RELATIONS = ["=", "=", "!=", "<", "<=", ">", ">="]
CACHE = Path("target/qepcad.json")


def plus(a: Polynomial, b: Polynomial) -> Polynomial:
    total = Counter(a)
    total.update(b)
    return {powers: value for powers, value in total.items() if value}


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    total: Polynomial = {}
    for powers, value in a.items():
        total = plus(total, {tuple(map(sum, zip(powers, other))): value * factor for other, factor in b.items()})
    return total


def sparse(rng: random.Random, degree: int, axes: int = 3) -> Polynomial:
    """A polynomial of this degree with a few small terms."""
    total: Polynomial = {}
    while max(map(sum, total), default=0) < degree:
        for term_degree in [degree] + [rng.randint(0, degree) for _ in range(rng.randint(1, 3))]:
            chosen = rng.choices(range(axes), k=term_degree)
            total = plus(total, {tuple(map(chosen.count, range(3))): rng.choice([-2, -1, 1, 2])})
    return total


def polynomials(rng: random.Random) -> list[Polynomial]:
    """They tend to share factors, to touch, and to hold vertical lines and walls."""
    plane, other, quadric, second = (sparse(rng, degree) for degree in (1, 1, 2, 2))
    ruled = plus(times(sparse(rng, 1, 2), {(0, 0, 1): 1}), sparse(rng, rng.randint(1, 2), 2))
    kinds = [
        [quadric, second, plane],
        [quadric, plus(quadric, times(plane, plane)), other],
        [times(plane, quadric), times(plane, other)],
        [ruled, quadric, plane],
        [ruled, plus(ruled, times(sparse(rng, 1, 2), other))],
        [plus(times(plane, plane), times(other, other)), quadric],
        [sparse(rng, 3), quadric],
        [sparse(rng, 2, 2), quadric, second],
    ]
    return [polynomial or plane for polynomial in rng.choice(kinds)]


def written(polynomial: Polynomial) -> str:
    terms = (f"{value:+}" + "".join(f" {name}^{power}" for name, power in zip("xyz", powers) if power)
             for powers, value in polynomial.items())
    return " ".join(terms).lstrip("+")


def formula(seed: int) -> str:
    rng = random.Random(seed)
    first, *others = (f"({written(polynomial)} {rng.choice(RELATIONS)} 0)" for polynomial in polynomials(rng))
    for atom in others:
        first = f"({first} {rng.choice(['and', 'and', 'or'])} {atom})"
    return first


def by_qepcad(text: str) -> Facts | None:
    """None if it fails, doubts its own projection, or takes too long."""
    for ours, theirs in (("(", "["), (")", "]"), ("and", "/\\"), ("or", "\\/"), ("!=", "/=")):
        text = text.replace(ours, theirs)
    script = f"[]\n(x,y,z)\n3\n{text}.\nfull-cad\ngo\ngo\ngo\nd-true-cells\nquit\n"
    try:
        output = subprocess.run(["qepcad", "+N2000000"], input=script, capture_output=True, text=True, timeout=20).stdout
    except subprocess.TimeoutExpired:
        return None
    if "Before Solution" not in output or re.search("error|warning|fail", output, re.IGNORECASE):
        return None
    # A true cell of a lower level stands for its whole cylinder. That of level 0 has no dimension, and is all of space.
    cells = re.findall(r"Level +: (\d)\s+(?:Dimension +: (\d))?", output)
    dimensions = [int(dimension or 0) + 3 - int(level) for level, dimension in cells]
    return max(dimensions, default=None), sum((-1) ** dimension for dimension in dimensions)


def by_zeroset(zeroset: str, text: str, variables: str) -> dict[str, object]:
    command = [zeroset, "solve", "-e", text, "--variables", variables, "--json", "--summary", "--threads=1", "--timeout=30"]
    done = subprocess.run(command, capture_output=True, text=True)
    return json.loads(done.stdout)["summary"] if done.returncode == 0 else {"error": done.stderr}


def main(zeroset: str, count: int, first: int) -> int:
    known = json.loads(CACHE.read_text()) if CACHE.exists() else {}
    outcomes: Counter[str] = Counter()
    for text in map(formula, range(first, first + count)):
        if text not in known:
            known[text] = by_qepcad(text)
            CACHE.write_text(json.dumps(known))
        ours, theirs = by_zeroset(zeroset, text, "x,y,z"), known[text]
        agrees = theirs is None or [ours.get("dimension"), ours.get("euler_characteristic")] == list(theirs)
        if "error" in ours or not agrees or ours != by_zeroset(zeroset, text, "z,x,y"):
            print(f"{text}\n  zeroset {ours}\n  QEPCAD {theirs}", flush=True)
            outcomes["different"] += 1
        else:
            outcomes["equal" if theirs else "not answered by QEPCAD"] += 1
    print(dict(outcomes))
    return int(outcomes["different"] > 0)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]) if len(sys.argv) > 3 else 0))
