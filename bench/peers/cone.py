"""Solves a ConeProgram with one cone, and prints the solver's own time and the maximum: cone.py clarabel|scip FILE."""

import sys

import numpy as np
from scipy import sparse


def vectors(path):
    numbers = np.fromfile(path, "<f8")
    while len(numbers):
        length = int(numbers[0])
        yield numbers[1 : 1 + length]
        numbers = numbers[1 + length :]


def rows(parts, width):
    limits, i, j, values = (next(parts) for _ in range(4))
    return sparse.csr_matrix((values, (i.astype(int) - 1, j.astype(int) - 1)), (len(limits), width)), limits


def by_clarabel():
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    cones = [clarabel.ZeroConeT(len(b)), clarabel.NonnegativeConeT(linear), clarabel.SecondOrderConeT(len(h) - linear)]
    squares = sparse.csc_matrix((len(costs), len(costs)))
    solution = clarabel.DefaultSolver(squares, costs, sparse.vstack([a, g]).tocsc(), np.r_[b, h], cones, settings).solve()
    return "Clarabel", solution.solve_time, -solution.obj_val


def by_scip():
    """Every variable but the last, which is the spread, is an integer."""
    from pyscipopt import Model, quicksum

    model = Model()
    model.hideOutput()
    model.setParam("limits/gap", 1e-6)
    x = [model.addVar(vtype="I", lb=None) for _ in costs[1:]] + [model.addVar()]

    def terms(row):
        return quicksum(value * x[j] for j, value in zip(row.indices, row.data, strict=True))

    for row, limit in zip(a, b, strict=True):
        model.addCons(terms(row) == limit)
    for row, limit in zip(g[:linear], h[:linear], strict=True):
        model.addCons(terms(row) <= limit)
    exposures = [model.addVar(lb=None) for _ in h[linear + 1 :]]
    for exposure, row in zip(exposures, g[linear + 1 :], strict=True):
        model.addCons(exposure == terms(row))
    model.addCons(quicksum(exposure * exposure for exposure in exposures) <= x[-1] * x[-1])
    model.setObjective(quicksum(cost * variable for cost, variable in zip(costs, x, strict=True)))
    model.optimize()
    return "SCIP", model.getSolvingTime(), -model.getObjVal()


parts = vectors(sys.argv[2])
costs = next(parts)
a, b = rows(parts, len(costs))
g, h = rows(parts, len(costs))
linear = len(h) - int(next(parts)[0])
print(*{"clarabel": by_clarabel, "scip": by_scip}[sys.argv[1]](), sep="\t")
