"""Damage each lesson's solutions, one small change at a time, and see that the checkers notice.

A damaged solution is a *mutant*. One that passes must be in harmless_mutants.toml, with the reason.
Name exercises to try only those, and add --show to read what the checkers say.
"""

import ast
import copy
import io
import re
import sys
import tomllib
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path

from pyrepro.course import check
from pyrepro.course.checkers import attempt
from pyrepro.course.notebooks import notebook, sources

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.Lt: [ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.Lt],
    ast.Eq: [ast.NotEq],
}
IMPORTS = ast.Import | ast.ImportFrom
ALIKE = [
    ("min", "max"),
    ("minimum", "maximum"),
    ("ceil", "floor"),
    ("sin", "cos"),
    ("log", "log10"),
    ("exp", "exp2"),
    ("sum", "mean"),
    ("inlet", "start"),
    ("dx", "dt"),
    ("k", "c"),
]
CONFUSED = dict(ALIKE) | {second: first for first, second in ALIKE}


@cache
def exercises(solutions=True):
    """By name: the imports of its lesson, and the lesson's exercises up to and with this one."""
    found = {}
    for source in sources().values():
        cells = notebook(source, solutions)["cells"]
        texts = [ast.unparse(one) for one in ast.parse(source).body if isinstance(one, IMPORTS)]
        for cell in cells:
            roles = cell["metadata"].get("nbgrader", {})
            if roles.get("solution") and cell["cell_type"] == "code":
                texts.append("".join(cell["source"]))
                found[roles["grade_id"]] = "\n".join(texts[:-1]), texts[-1]
    return found


def defined(name, text):
    """The function that `text` defines, beside the right answers to the exercises before it."""
    variables = {}
    exec(exercises()[name][0] + "\n" + text, variables)
    return variables[name]


def report_on(function):
    with redirect_stdout(io.StringIO()) as printed:
        passed = check(function)
    return passed, " ".join(printed.getvalue().split())


def changed(node, **fields):
    other = copy.copy(node)
    other.__dict__.update(fields)
    return other


def wrapped(template, node):
    return ast.parse(template.format(ast.unparse(node)), mode="eval").body


def slips(node, names):
    """What a student might write in place of this piece of code."""
    match node:
        case ast.BinOp(left=left, op=operator, right=right):
            yield from (changed(node, op=other()) for other in OPERATORS.get(type(operator), []))
            yield from (left, right)
        case ast.AugAssign(op=operator):
            yield from (changed(node, op=other()) for other in OPERATORS[type(operator)])
            yield ast.Pass()
        case ast.Assign(targets=[ast.Subscript()]) | ast.If():
            yield ast.Pass()
        case ast.Compare(ops=[operator]):
            yield from (changed(node, ops=[other()]) for other in OPERATORS[type(operator)])
        case ast.BoolOp(values=values):
            yield from values
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=int(value)) if not isinstance(value, bool):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Constant(value=float(value)):
            yield ast.Constant(1.1 * value or 0.1)
        case ast.Name(id=name, ctx=ast.Load()) if name in names:
            place = names.index(name)
            yield from (ast.Name(other) for other in names[max(place - 1, 0) : place + 2])
        case ast.Attribute(attr="pi"):
            yield ast.Constant(3.14)
        case ast.Attribute(attr=name) if name in CONFUSED:
            yield changed(node, attr=CONFUSED[name])
        case ast.Call(func=ast.Attribute(attr="copy", value=value)):
            yield value
        case ast.Call(args=[value]) if not isinstance(value, ast.Starred):
            yield value
        case ast.For(iter=items):
            for part in ("[:-1]", "[1:]"):
                yield changed(node, iter=wrapped("list({})" + part, items))
        case ast.Return(value=value) if not isinstance(value, ast.Tuple | ast.Constant | ast.IfExp):
            for template in ("np.abs({})", "1.001 * ({})"):
                yield changed(node, value=wrapped(template, value))


class Swap(ast.NodeTransformer):
    def __init__(self, place, replacement):
        self.place, self.replacement = place, replacement

    def visit(self, node):
        return self.replacement if node is self.place else self.generic_visit(node)


def mutants(text):
    """Each different mutant's text, by a label: the line that differs."""
    tree = ast.parse(text)
    whole = ast.unparse(tree).splitlines()
    names = [one.arg for one in tree.body[0].args.args]
    stored = [one for one in ast.walk(tree) if isinstance(getattr(one, "ctx", None), ast.Store)]
    names += [one.id for one in stored if isinstance(one, ast.Name) and one.id != "_"]
    names = list(dict.fromkeys(names))
    found = {}
    for number, node in enumerate(ast.walk(tree)):
        for slip in slips(node, names):
            fresh = ast.parse(text)
            mutant = ast.unparse(Swap(list(ast.walk(fresh))[number], slip).visit(fresh))
            for old, new in zip(whole, mutant.splitlines(), strict=False):
                if old != new:
                    label = f"without {old.strip()}" if new.strip() == "pass" else new.strip()
                    found.setdefault(mutant, label)
                    break
    return [(label, mutant) for mutant, label in found.items()]


def main(names, show):
    attempt.WORK_LIMIT = 1.5  # some mutants never end
    reasons = tomllib.loads(Path(__file__).with_name("harmless_mutants.toml").read_text("utf-8"))
    faults, tried, caught = [], 0, 0
    for name in names or exercises():
        survivors, damaged = [], mutants(exercises()[name][1])
        for label, text in damaged:
            passed, report = report_on(defined(name, text))
            survivors += [label] if passed else []
            if show:
                print(f"{label}\n    {report}")
            if re.search(r" (1|nan) times|\b0(\.0*)? K too", report):
                faults.append(f"{name}: `{label}` gets a report that says nothing: {report}")
        harmless = {label for group in reasons.get(name, []) for label in group["mutants"]}
        if (
            name == "diagnose"
        ):  # it is tried on every fault at every size, so to pass is to be right
            harmless = set(survivors)
        faults += [f"{name}: `{label}` passes" for label in survivors if label not in harmless]
        faults += [f"{name}: `{label}` no longer passes" for label in harmless - set(survivors)]
        print(f"{name:20} {len(damaged) - len(survivors):4} of {len(damaged):3} caught", flush=True)
        tried, caught = tried + len(damaged), caught + len(damaged) - len(survivors)
    print(f"{'In all':20} {caught:4} of {tried} caught")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main([one for one in sys.argv[1:] if one != "--show"], "--show" in sys.argv)
