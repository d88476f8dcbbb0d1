"""The tower's bases from cold, and beside Singular's. Each case runs in a process of its own.

nox -s bench -- tower                  everything
nox -s bench -- tower singular      the comparison alone
"""

import re
import shutil
import subprocess
import sys
import time

import numpy as np
from measure import Table, apart
from sympy import factorint

from prmspec import reference as ref
from prmspec.protocol.encoding import field_json
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import depths
from prmspec.strategies.builders.fields import field_of

SINGULAR = """
LIB "brnoeth.lib"; printlevel = -1;
ring tower = {p}, (z(1..{t})), dp;
poly f = z(2)^{r} * (z(1)^({r}-1) + 1) + z(2) * (z(1)^({r}-1) + 1) - z(1)^{r};
for (int i = 2; i < {t}; i++) {{ f = resultant(f, (z(i+1)^{r} + z(i+1)) * (z(i)^({r}-1) + 1) - z(i)^{r}, z(i)); }}
ring plane = {p}, (x, y), lp;
ideal images = x; images[{t}] = y; map down = tower, images;
ideal factors = factorize(down(f), 1);
poly g = factors[1];
for (i = 2; i <= ncols(factors); i++) {{ if (deg(factors[i]) > deg(g)) {{ g = factors[i]; }} }}
list C = NSplaces(1, Adj_div(g));
def rational = C[5][1][1]; setring rational;
int at;
for (i = 1; i <= size(C[3]); i++) {{
  if (C[3][i][1] == 1) {{ if (POINTS[C[3][i][2]][2] == 0 && POINTS[C[3][i][2]][3] == 0) {{ at = i; }} }}
}}
def forms = C[1][2]; setring forms; short = 0;
list W = Weierstrass(at, {degree}, C);
"genus", C[2][2];
for (i = 1; i <= size(W[1]); i++) {{ "function", W[1][i], string(W[2][i][1]), string(W[2][i][2]); }}
quit;
"""


def basis(r, t):
    """L((2g + 10) P) with its values at every place, from the field up. At level 1, the first ten powers of x."""
    [(p, e)] = factorint(r).items()
    X = ref.Tower(ref.finite_field(p, tuple(field_of(p, 2 * e, 0).modulus)), t)
    code = ref.AGCode(X, 2 * X.genus + 10)
    assert code.generator.shape == (X.genus + 11, r**t * (r - 1))
    return code


def timed_basis(r, t):
    start = time.perf_counter()
    basis(r, t)
    return time.perf_counter() - start


def values(F, form, x, y):
    """A form in x, y and z as Singular prints it, at z = 1."""
    total = np.zeros_like(x)
    for sign, term in re.findall(r"(-?)([^+-]+)", form):
        value = np.full_like(x, F.p - 1 if sign else 1)
        for base, exponent in re.findall(r"(\w+)(?:\^(\d+))?", term):
            factor = {"x": x, "y": y, "z": 1}[base] if base.isalpha() else int(base)
            value = F.mul(value, F.power(factor, int(exponent or 1)))
        total = F.add(total, value)
    return total


def singular(r, t):
    """Its time, after checking that its genus, pole orders and functions agree with ours."""
    code = basis(r, t)
    X, F = code.curve, gf(field_json(code.field))
    script, start = SINGULAR.format(p=F.p, r=r, t=t, degree=code.degree), time.perf_counter()
    output = subprocess.run(
        ["Singular", "-q"], input=script, capture_output=True, text=True, timeout=900, check=True
    ).stdout
    seconds = time.perf_counter() - start
    functions = re.findall(r"^function (\d+) (\S+) (\S+)", output, re.MULTILINE)
    assert re.search(rf"^genus {X.genus}$", output, re.MULTILINE), output
    assert [int(a) for a, _, _ in functions] == code.pole_orders.tolist(), output
    for i, (_, top, bottom) in enumerate(functions):
        above, below = (values(F, form, X.places[:, 0], X.places[:, -1]) for form in (top, bottom))
        [depth], _ = depths(F, F.mul(code.generator[: i + 1], below), above[None])
        assert depth is not None, f"Singular's function {i} is not in our space"
    return seconds


def main(parts):
    table = Table()
    if shutil.which("Singular") is None:
        sys.exit("Singular is not installed; see docs/benchmarks.md")
    for r, t in [(3, 3), (2, 4), (4, 3)] if "singular" in parts else []:
        table.versus(f"tower ({r}, {t}), beside Singular", apart(timed_basis, r, t), singular(r, t), 20)
    every = [(r, t) for r in range(2, 1332) for t in range(2, 9) if r**t <= 1331 and r ** (t - 1) <= 128]
    for r, t in [*every, (1024, 1), (1331, 1)] if "sizes" in parts else []:
        if len(factorint(r)) == 1:
            table.within(f"tower ({r}, {t})", apart(timed_basis, r, t), 60, 2048)
    table.finish()


if __name__ == "__main__":
    main(sys.argv[1:] or ["singular", "sizes"])
