"""Solves what ConeProgram.java wrote: cone.py clarabel|ecos|scip FILE...

For each file it prints the solver's own time, for set-up and solve, and the optimum of the model.
"""

import statistics
import sys

import numpy as np
from scipy import sparse

RUNS = 5
ENOUGH_SECONDS = 3


def vectors(path):
    numbers = np.fromfile(path, "<f8")
    while len(numbers):
        length = int(numbers[0])
        yield numbers[1 : 1 + length]
        numbers = numbers[1 + length :]


def rows(parts, width):
    limits, i, j, values = (next(parts) for _ in range(4))
    return sparse.csr_matrix((values, (i.astype(int) - 1, j.astype(int) - 1)), (len(limits), width)), limits


class Program:
    def __init__(self, path):
        parts = vectors(path)
        self.costs = next(parts)
        self.a, self.b = rows(parts, len(self.costs))
        self.g, self.h = rows(parts, len(self.costs))
        self.cones = [int(size) for size in next(parts)]
        self.linear = len(self.h) - sum(self.cones)
        self.integers = {int(j) for j in next(parts)}
        self.sign, self.offset = next(parts)


def by_clarabel(p, method):
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = method
    cones = [clarabel.ZeroConeT(len(p.b)), clarabel.NonnegativeConeT(p.linear)]
    cones += [clarabel.SecondOrderConeT(size) for size in p.cones]
    squares = sparse.csc_matrix((len(p.costs), len(p.costs)))
    terms = sparse.vstack([p.a, p.g]).tocsc()
    solution = clarabel.DefaultSolver(squares, p.costs, terms, np.r_[p.b, p.h], cones, settings).solve()
    return solution.solve_time, solution.obj_val


def by_ecos(p, _):
    import ecos

    # Each run gets copies, in case ECOS leaves its scaling in them.
    equalities = (p.a.tocsc(), p.b.copy()) if len(p.b) else ()
    sizes = {"l": p.linear, "q": p.cones}
    info = ecos.solve(p.costs.copy(), p.g.tocsc(), p.h.copy(), sizes, *equalities, verbose=False)["info"]
    return info["timing"]["runtime"], info["pcost"]


def by_scip(p, _):
    from pyscipopt import Model, quicksum

    model = Model()
    model.hideOutput()
    model.setParam("limits/gap", 1e-6)
    x = [model.addVar(vtype="I" if j in p.integers else "C", lb=None) for j in range(len(p.costs))]

    def terms(row):
        return quicksum(value * x[j] for j, value in zip(row.indices, row.data, strict=True))

    for row, limit in zip(p.a, p.b, strict=True):
        model.addCons(terms(row) == limit)
    for row, limit in zip(p.g[: p.linear], p.h[: p.linear], strict=True):
        model.addCons(terms(row) <= limit)
    first = p.linear
    for size in p.cones:
        entries = [model.addVar(lb=None if k else 0) for k in range(size)]
        for i, entry in enumerate(entries, first):
            model.addCons(entry == p.h[i] - terms(p.g[i]))
        model.addCons(quicksum(entry * entry for entry in entries[1:]) <= entries[0] * entries[0])
        first += size
    model.setObjective(quicksum(cost * variable for cost, variable in zip(p.costs, x, strict=True)))
    model.optimize()
    return model.getSolvingTime(), model.getObjVal()


def median_run(solve, program, method):
    runs = []
    while len(runs) < RUNS and sum(seconds for seconds, _ in runs) < ENOUGH_SECONDS:
        runs.append(solve(program, method))
    return statistics.median_low(runs)


name, solve, methods = {
    "clarabel": ("Clarabel", by_clarabel, ["qdldl", "faer"]),
    "ecos": ("ECOS", by_ecos, [None]),
    "scip": ("SCIP", by_scip, [None]),
}[sys.argv[1]]
for path in sys.argv[2:]:
    program = Program(path)
    seconds, least = min(median_run(solve, program, method) for method in methods)
    print(name, seconds, program.offset + program.sign * least, sep="\t")
