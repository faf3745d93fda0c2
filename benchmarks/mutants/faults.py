"""Every single fault that is tried on a module.

mutmut leaves module constants and properties alone, and neither it nor cosmic-ray drops one part of a condition or
doubles a constant. Those are the faults that matter most here, so this file makes them.
"""

import ast
import copy
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_OPERATORS: dict[type[ast.AST], tuple[type[ast.AST], ...]] = {
    ast.Lt: (ast.LtE, ast.Gt),
    ast.LtE: (ast.Lt, ast.GtE),
    ast.Gt: (ast.GtE, ast.Lt),
    ast.GtE: (ast.Gt, ast.LtE),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Add: (ast.Sub,),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Div,),
    ast.Div: (ast.Mult,),
    ast.Pow: (ast.Mult,),
    ast.And: (ast.Or,),
    ast.Or: (ast.And,),
}
_FUNCTIONS = {"min": "max", "max": "min", "any": "all", "all": "any"}


class Fault(NamedTuple):
    path: Path
    line: int
    change: str  # "before -> after"
    source: str  # of the whole module, with the fault in it


def list_faults(path: Path) -> Iterator[Fault]:
    tree = ast.parse(path.read_text("utf-8"))
    for node in list(ast.walk(tree)):
        for faulty in _spoil(node):
            change = f"{_first_line(node)} -> {_first_line(faulty)}"
            source = ast.unparse(ast.fix_missing_locations(copy.deepcopy(tree, {id(node): faulty})))
            yield Fault(path, getattr(node, "lineno", 0), change, source)


def _first_line(node: ast.AST) -> str:
    return ast.unparse(node).splitlines()[0]


def _changed(node: ast.AST, **fields: object) -> ast.AST:
    faulty = copy.copy(node)
    vars(faulty).update(fields)
    return faulty


def _without_each(items: list) -> Iterator[list]:
    return (items[:i] + items[i + 1 :] for i in range(len(items)))


def _spoil(node: ast.AST) -> Iterator[ast.AST]:
    """Yields each faulty version of one node."""
    match node:
        case ast.If(test=test) | ast.IfExp(test=test):
            # The test is still worked out, since it may give a name its value.
            yield _changed(node, test=ast.BoolOp(ast.And(), [test, ast.Constant(False)]))
            yield _changed(node, test=ast.BoolOp(ast.Or(), [test, ast.Constant(True)]))
        case ast.comprehension(ifs=[_, *_]):
            yield _changed(node, ifs=[])
        case ast.BoolOp(op=op, values=values):
            yield _changed(node, op=_OPERATORS[type(op)][0]())
            yield from (_changed(node, values=rest) for rest in _without_each(values))
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                yield from (_changed(node, ops=[*ops[:i], other(), *ops[i + 1 :]]) for other in _OPERATORS[type(op)])
        case ast.BinOp(op=op, left=left, right=right) if type(op) in _OPERATORS:
            yield from (_changed(node, op=_OPERATORS[type(op)][0]()), left, right)
        case ast.UnaryOp(operand=operand) | ast.Call(func=ast.Name(id="abs"), args=[operand]):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value) | float(value)):
            yield ast.Constant(2 * value or 1)
            if value and isinstance(value, float):
                yield ast.Constant(value / 2)
        case ast.Call(func=ast.Name(id=name)) if name in _FUNCTIONS:
            yield _changed(node, func=ast.Name(_FUNCTIONS[name], ast.Load()))
        case ast.Call(func=ast.Name(id="replace"), keywords=keywords):
            yield from (_changed(node, keywords=rest) for rest in _without_each(keywords))
        case ast.Expr(value=ast.Call()) | ast.AugAssign() | ast.Assign(targets=[ast.Attribute()]):
            yield ast.Pass()
