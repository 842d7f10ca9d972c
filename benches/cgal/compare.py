#!/usr/bin/env python3
"""Times zeroset beside CGAL and PARI/GP on seeded inputs, on one thread, and prints a Markdown table.

    compare.py ZEROSET PEER [SEED]

PEER is peer.cpp, built. PARI/GP expands the formulas, so that both programs read plain sums of terms.
"""

import json
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator

# A program that takes longer than this many seconds is stopped.
PATIENCE: float = 60.0

# The kind, a description, and the formulas or the numbers of each curve.
Case = tuple[str, str, list[str]]


def run(command: list[str], text: str) -> tuple[float, str]:
    """The seconds and the output, which is empty if time ran out."""
    start = time.perf_counter()
    try:
        output = subprocess.run(command, input=text, capture_output=True, text=True, check=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        return PATIENCE, ""
    return time.perf_counter() - start, output.stdout


def gp(script: str) -> tuple[float, str]:
    return run(["gp", "-q", "-f", "-s", "4G"], script + "\n")


def terms(formula: str) -> str:
    """A polynomial in x and y as the peer reads it."""
    loop = "for(i=0,poldegree(f,x),for(j=0,poldegree(f,y),c=polcoef(polcoef(f,i,x),j,y);"
    return gp(f'f={formula};{loop}if(c,print1(c," ",i," ",j," "))))')[1].strip()


def cases(draw: random.Random) -> Iterator[Case]:
    def dense(degree: int, bits: int, variables: str = "xy") -> str:
        if not variables:
            return f"({draw.randint(-(2 ** (bits - 1)), 2 ** (bits - 1))})"
        rows = (f"{variables[0]}^{power}*{dense(degree - power, bits, variables[1:])}" for power in range(degree + 1))
        return f"({'+'.join(rows)})"

    def numbers(count: int, reach: int) -> str:
        return " ".join(str(draw.randint(-reach, reach)) for _ in range(count))

    for count, degree, bits in [(100, 2, 16), (60, 3, 16), (20, 6, 16), (5, 10, 16), (1, 16, 16), (4, 6, 512)]:
        yield "algebraic", f"{count} of degree {degree}, {bits} bits", [dense(degree, bits) for _ in range(count)]
    cubic, quintic = dense(3, 6), dense(5, 8)
    tangent = [f"{cubic}*{dense(1, 6)}+{dense(2, 6)}^2" for _ in range(20)]
    yield "algebraic", "20 quartics that touch one cubic", [cubic, *tangent]
    yield "algebraic", "f(x, y)·f(x, y + 1), degree 10", [f"{quintic}*subst({quintic},y,y+1)"]
    circles = (f"((x-({numbers(1, 20)}))^2+(y-({numbers(1, 20)}))^2-{draw.randint(50, 400)})" for _ in range(8))
    yield "algebraic", "The product of 8 circles", ["*".join(circles)]
    yield "segment", "1,500 long segments", [numbers(4, 10**6) for _ in range(1500)]
    yield "circle", "600 circles", [f"{numbers(2, 10**4)} {draw.randint(500, 8000)}" for _ in range(600)]
    yield "bezier", "150 cubics", [numbers(8, 1000) for _ in range(150)]
    yield "roots", "Degree 4,000, 64 bits", ["+".join(f"{dense(0, 64, '')}*x^{power}" for power in range(4001))]
    yield "roots", "Chebyshev's T₅₀₀", ["polchebyshev(500)"]
    yield "roots", "A resultant of degree 400", [f"polresultant({dense(20, 10)},{dense(20, 10)},y)"]
    yield "surface", "The tangle cube", ["x^4-5*x^2+y^4-5*y^2+z^4-5*z^2+10"]
    for degree in [4, 5]:
        yield "surface", f"Degree {degree}, 6 bits", [dense(degree, 6, "xyz")]


def measure(zeroset: str, peer: str, kind: str, lines: list[str]) -> tuple[float, float]:
    """The seconds of the peer and of zeroset. Fails if they count differently."""
    is_shape = kind in ("segment", "circle", "bezier")
    text = "".join(f"{kind} {line}\n" if is_shape else gp(f"print({line})")[1] for line in lines)
    verb = kind if kind in ("roots", "surface") else "arrange"
    runs = [run([zeroset, verb, "-", "--json", "--summary", "--threads", "1"], text) for _ in range(5)]
    summary = json.loads(runs[0][1])["summary"]
    if kind == "roots":
        seconds, count = gp(f"print(polsturm({text.strip()}))")
        ours = summary["distinct"]
    else:
        if kind == "surface":
            lines = [f"polresultant({lines[0]},deriv({lines[0]},z),z)"]
        curves = "\n".join(lines if is_shape else map(terms, lines))
        count, _, clock = run([peer, kind if is_shape else "algebraic"], curves)[1].partition(" ")
        seconds, ours = float(clock or PATIENCE), summary.get("projection", summary)["faces"]
    if count and int(count) != ours:
        sys.exit(f"the peer counts {count} and zeroset {ours} on:\n{text}")
    return seconds, statistics.median(seconds for seconds, _ in runs)


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    ratios: dict[str, list[float]] = {}
    print("| class | input | peer, s | zeroset, s | ratio |\n|---|---|--:|--:|--:|")
    for kind, description, lines in cases(random.Random(int(sys.argv[3]) if sys.argv[3:] else 1)):
        theirs, ours = measure(sys.argv[1], sys.argv[2], kind, lines)
        ratios.setdefault(kind, []).append(theirs / ours)
        over = "> " if theirs == PATIENCE else ""
        print(f"| {kind} | {description} | {over}{theirs:.2f} | {ours:.3f} | {over}{theirs / ours:.0f} |", flush=True)
    print("\nGeometric means:", ", ".join(f"{kind} {statistics.geometric_mean(each):.0f}" for kind, each in ratios.items()))


if __name__ == "__main__":
    main()
