"""Runs a program to see what its expressions are, so that only edits which make sense are tried."""

import ast
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from functools import cache, cached_property
from itertools import islice
from numbers import Real
from types import FrameType
from typing import Any, Literal, TypeAlias

from canonlab.practice.attempt import attempt
from canonlab.practice.definitions import names_in
from canonlab.practice.diagnosis.program import FILENAME, Program
from canonlab.practice.limits import at_most_lines
from canonlab.practice.trial import Case

Sort: TypeAlias = Literal["number", "truth", "text", "sequence", "mapping", "other", "unknown"]
State: TypeAlias = dict[str, Any]  # The variables at one moment.

MOST_LINES = 6000  # Of one run.
MOST_STATES = 8  # That are kept for one line of one run.
COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
# Expressions that call one of these are not copied to other places, because they change things.
CHANGING = {"pop", "popleft", "heappop", "next", "append", "popitem", "remove", "sort", "heappush"}


class Survey:
    """A program, and what was seen when it ran on a failing input and on some others."""

    def __init__(
        self, program: Program, failing: Case, passing: Sequence[Case], others: Sequence[Case]
    ) -> None:
        self.program = program
        self.failing = failing
        self.nodes = list(_editable_nodes(program.tree))
        self.parent = {
            child: node for node in ast.walk(program.tree) for child in ast.iter_child_nodes(node)
        }
        self.values: dict[ast.AST, list[Any]] = defaultdict(list)  # Some that each one had.
        self.sort_of_name: dict[str, Sort] = {}
        # By the number of a line: the variables just before it ran.
        self.failing_states: dict[int, list[State]] = defaultdict(list)
        self.passing_states: dict[int, list[State]] = defaultdict(list)

        self._watch(failing, self.failing_states)
        self.evaluated = set(self.values)  # The expressions that the failing input reaches.
        for case in [*passing, *others]:
            # An input that is refused may as well be refused by a new test, so it rules out none.
            rules_out_tests = case in passing and not case.must_refuse
            self._watch(case, self.passing_states if rules_out_tests else defaultdict(list))
        self.text = cache(ast.unparse)
        self.terms = cache(self._terms)

    def sort(self, node: ast.AST) -> Sort:
        if self.values.get(node):
            return sort_of(self.values[node][0])
        if isinstance(node, ast.Constant):
            return sort_of(node.value)
        if isinstance(node, ast.Name):
            return self.sort_of_name.get(node.id, "unknown")
        return "unknown"

    @cached_property
    def statements(self) -> list[ast.stmt]:
        """Those inside functions, from the top down."""
        inner = [node for node in self.nodes if not isinstance(self.parent[node], ast.Module)]
        return [node for node in inner if isinstance(node, ast.stmt)]

    @cached_property
    def expressions(self) -> list[ast.expr]:
        """Those that could matter on the failing input: their statement is reached."""
        reached = {self.statement_of(node) for node in self.evaluated}
        found = [node for node in self.nodes if _is_read(node, self.parent[node])]
        return [n for n in found if isinstance(n, ast.expr) and self.statement_of(n) in reached]

    @cached_property
    def expressions_to_add_to(self) -> list[ast.expr]:
        """The same, in the order in which to blame them for something that is missing.

        It could be added where a value is made, or where it is used. The earlier place is the
        better one, unless its line only gives a name to something, as `n = len(weights)` does.
        """
        return sorted(self.expressions, key=lambda node: _only_names(self.statement_of(node)))

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parent:
            node = self.parent[node]
            yield node

    def statement_of(self, node: ast.AST) -> ast.AST:
        return next(n for n in [node, *self.ancestors(node)] if isinstance(n, ast.stmt))

    def function_of(self, node: ast.AST) -> ast.AST:
        """The innermost function around the node, or else the whole program."""
        around = (n for n in self.ancestors(node) if isinstance(n, ast.FunctionDef | ast.Module))
        return next(around)

    def variables(self, node: ast.AST) -> list[str]:
        """The variables that may have a value at this place, the nearest first."""
        found: list[str] = []
        for scope in self.ancestors(node):
            if isinstance(scope, COMPREHENSIONS):
                found += [name for loop in scope.generators for name in names_in(loop.target)]
            if isinstance(scope, ast.FunctionDef):
                found += reversed(self._assigned_before(node, scope))
            if isinstance(scope, ast.FunctionDef | ast.Lambda):
                found += [argument.arg for argument in scope.args.args]
        return list(dict.fromkeys(found))

    def _assigned_before(self, node: ast.AST, function: ast.FunctionDef) -> list[str]:
        last_line = getattr(self.statement_of(node), "lineno", 0)
        return [
            name.id
            for name in self.nodes
            if isinstance(name, ast.Name)
            and isinstance(name.ctx, ast.Store)
            and name.lineno <= last_line
            and not isinstance(self._owner(name), ast.comprehension)
            and self.function_of(name) is function
        ]

    def _owner(self, target: ast.AST) -> ast.AST:
        """The statement, or the part of a comprehension, that assigns to this name."""
        return next(n for n in self.ancestors(target) if not isinstance(n, ast.expr))

    def named(self, node: ast.AST, *sorts: Sort) -> list[str]:
        """The variables of these sorts that may have a value at this place."""
        wanted = (*sorts, "unknown")
        return [v for v in self.variables(node) if self.sort_of_name.get(v, "unknown") in wanted]

    def _terms(self, node: ast.AST, sort: Sort) -> list[str]:
        """Short expressions of this sort for this place: variables, and parts of the program."""
        found = self.named(node, sort)
        if sort == "number":
            found += [f"len({name})" for name in self.named(node, "text", "sequence", "mapping")]
        available = set(self.variables(node))
        for other in self.nodes:
            if isinstance(other, ast.expr) and self.sort(other) == sort and is_harmless(other):
                variables = set(names_in(other)).intersection(self.sort_of_name)
                if variables and variables <= available and not isinstance(other, ast.Name):
                    found.append(self.text(other))
        return sorted(dict.fromkeys(found), key=lambda text: not text.isidentifier())

    # Running the program.

    def _watch(self, case: Case, states: dict[int, list[State]]) -> None:
        seen: dict[ast.AST, deque[Any]] = defaultdict(lambda: deque(maxlen=MOST_STATES))
        latest: dict[int, deque[State]] = defaultdict(lambda: deque(maxlen=MOST_STATES))
        count_line = at_most_lines(MOST_LINES)

        def note(place: int, value: Any) -> Any:
            seen[self.nodes[place]].append(value)
            return value

        def on_event(frame: FrameType, event: str, _: Any) -> Any:
            if frame.f_code.co_filename != FILENAME:
                return None
            count_line(frame, event, None)
            if event == "line" and not frame.f_code.co_name.startswith("<"):
                state = {name: _snapshot(value) for name, value in frame.f_locals.items()}
                latest[frame.f_lineno].append(state)
            return on_event

        with suppress(Exception):  # The program may not even build.
            function = self.program.build(self._noting_tree, __note__=note)
            attempt(function, case.arguments, 0.05, on_event)
        for node, values in seen.items():
            self.values[node] += values
            if isinstance(node, ast.Name):
                self.sort_of_name.setdefault(node.id, sort_of(values[0]))
        for number, its_states in latest.items():
            states[number] += its_states
            for name, value in its_states[-1].items():
                self.sort_of_name.setdefault(name, sort_of(value))

    @cached_property
    def _noting_tree(self) -> ast.Module:
        """The program with each expression e changed to __note__(its place in `nodes`, e)."""
        tree = ast.parse(self.program.text)
        places = {
            twin: place
            for place, (twin, node) in enumerate(zip(_editable_nodes(tree), self.nodes))
            if _is_read(node, self.parent[node])
        }

        class Noting(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> ast.AST:
                self.generic_visit(node)
                if node not in places or not isinstance(node, ast.expr):
                    return node
                call = ast.Call(ast.Name("__note__", ast.Load()), [ast.Constant(places[node])], [])
                call.args.append(node)
                return ast.copy_location(call, node)

        Noting().visit(tree)
        return ast.fix_missing_locations(tree)


def sort_of(value: Any) -> Sort:
    if isinstance(value, bool):
        return "truth"
    if isinstance(value, Real):
        return "number"
    if isinstance(value, str):
        return "text"
    if isinstance(value, dict):
        return "mapping"
    if hasattr(value, "__iter__") and not isinstance(value, type):
        return "sequence"
    return "other"


def is_harmless(node: ast.AST) -> bool:
    """Whether this is a short expression that changes nothing."""
    parts = list(islice(ast.walk(node), 25))
    called = {getattr(part, "attr", None) or getattr(part, "id", None) for part in parts}
    return len(parts) < 25 and not called & CHANGING


def _only_names(statement: ast.AST) -> bool:
    match statement:
        case ast.Assign(_, ast.Name() | ast.Call(ast.Name("len" | "max" | "min"), [ast.Name()])):
            return True
        case ast.Assign(_, ast.Subscript(_, key)):
            return not isinstance(key, ast.Slice)
    return False


def _snapshot(value: Any) -> Any:
    is_small_container = isinstance(value, list | dict | deque | bytearray) and len(value) < 300
    return copy(value) if is_small_container else value


def _editable_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """All below this node, in the order of the text, except what cannot affect a result."""
    match node:
        case ast.Raise() | ast.Expr(ast.Call(ast.Name("print" | "display"))):
            return
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns", "decorator_list", "pattern"):
            continue
        for child in value if isinstance(value, list) else [value]:
            is_docstring = isinstance(child, ast.Expr) and isinstance(child.value, ast.Constant)
            if isinstance(child, ast.AST) and hasattr(child, "_fields") and not is_docstring:
                if isinstance(child, ast.stmt | ast.expr):
                    yield child
                yield from _editable_nodes(child)


def _is_read(node: ast.AST, parent: ast.AST) -> bool:
    """Whether this is an expression with a value, and not the target of = or what is called."""
    if not isinstance(node, ast.expr) or isinstance(node, ast.Slice | ast.Starred):
        return False
    if isinstance(parent, ast.Call) and parent.func is node:
        return False
    return isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
