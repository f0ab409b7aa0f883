"""Drives ksmt through pySMT's generic interface. The argument is the command."""
import sys

from pysmt.logics import QF_NRA, QF_UFLIRA, QF_UFNRA
from pysmt.shortcuts import GT, LT, Equals, Function, Not, Real, Solver, Symbol, Times, get_env
from pysmt.typing import REAL, FunctionType

command = [sys.argv[1], "--dialect", "standard", "-in"]
get_env().factory.add_generic_solver("ksmt", command, [QF_NRA, QF_UFNRA, QF_UFLIRA])
x, y, odd = (Symbol(name, REAL) for name in ("x", "y", "a[0] b"))
f = Symbol("f", FunctionType(REAL, [REAL]))

with Solver(name="ksmt", logic=QF_UFNRA) as solver:
    solver.add_assertion(Equals(Times(x, x), Real(2)))
    solver.add_assertion(GT(odd, x))
    assert solver.solve()
    solver.push()
    solver.add_assertion(LT(Times(y, y), Real(0)))
    assert not solver.solve()
    solver.pop()
    assert solver.solve()
    assert abs(solver.get_py_value(x) ** 2 - 2) < 1e-19

with Solver(name="ksmt", logic=QF_UFNRA) as solver:
    solver.add_assertion(Equals(x, y))
    solver.add_assertion(Not(Equals(Function(f, [x]), Function(f, [y]))))
    assert not solver.solve()
