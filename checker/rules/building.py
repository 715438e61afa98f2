"""Turns the values of a well-formed rule file into a rule."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import accumulate
from typing import Any, NamedTuple

from checker.core.figures import CONFIRMABLE, DATE, contract_at
from checker.core.locations import DataPath, format_path, parse_path
from checker.core.outcomes import PASSED, Check, Description, Outcome, does_not_apply, lacking_data
from checker.core.placeholders import PLACEHOLDER, pieces_of
from checker.core.resources import notice_schema
from checker.core.spacing import is_wide
from checker.core.translating import tr, tr_as
from checker.reading.configuration import Configuration, listed
from checker.reading.spellings import spell_key
from checker.rules import model
from checker.rules.expressions import Expression, Scope, index_name, loop_bindings
from checker.rules.model import Part
from checker.rules.vocabulary import ANYTHING, Shape, shape_of

_Layer = Callable[[Part], Part]

LOOPED_OVER = "what a rule loops over"
"""The context in the catalogue of the names of those fields and facts."""
_PLAIN_PATH = re.compile(r"[A-Za-z_]\w*(\.\w+|\[\d+\])*")

_SECTION_ONE = (("adjustments",), ("notice", "adjustments"))
_INHERITED = (
    *("name", "severity", "message", "remarks", "at", "related", "found", "expected"),
    *("confirms", "disputes", "disputes_related", "needs_expected"),
)


class _Context(NamedTuple):
    """What a block of a rule file takes from the blocks around it."""

    shapes: dict[str, Shape]
    inherited: dict[str, tuple[Any, DataPath]]
    scope: Scope = ()
    depth: int = 0
    rests_on: tuple[tuple[str, DataPath], ...] = ()
    """Unlike the inherited keys, those of a block add to the ones around it."""
    contract: str | None = None
    """The name of the innermost loop over Section I."""


_SILENT = _Context({}, {"severity": ("warning", ()), "message": ("", ())})


def build_rule(
    file: Configuration, topic: str, variables: dict[str, Shape], translate: Callable[[str], str]
) -> model.Rule:
    values = file.values
    severity: Any = spell_key(values["severity"])
    witness = spell_key(values["witness"]) if "witness" in values else None
    builder = _Builder(file, translate)
    requirement, basis = builder.said(values["requirement"]), builder.said(values["basis"])
    across = builder.across(values["across"]) if "across" in values else None
    body = builder.block(values, (), _Context(variables, {}))
    description = Description(
        values["id"],
        severity,
        requirement,
        basis,
        topic,
        witness,
        values.get("confirms") != "false",
        tuple(builder.checks.values()),
        tuple(listed(values.get("retired", []))),
        tuple(filter(builder.figures.__contains__, CONFIRMABLE)),
        values.get("decides"),
        values.get("runs_on"),
    )
    expressions, prose = tuple(builder.expressions), tuple(builder.prose)
    return model.Rule(description, body, across, file, expressions, builder.paths_of_checks, prose, translate)


class _Builder:
    def __init__(self, file: Configuration, translate: Callable[[str], str]) -> None:
        self._file = file
        self._translate = translate
        self._reasons: dict[str, str] = {}
        self.prose: dict[str, None] = {}
        self.expressions: list[Expression] = []
        self.checks: dict[str, Check] = {}
        self.paths_of_checks: dict[str, DataPath] = {}
        self.figures: set[str] = set()

    def said(self, text: str) -> str:
        """Every text for people comes through here, so that a translator is given them all."""
        self.prose[text] = None
        return self._translate(text)

    def _reason(self, text: str) -> str:
        """Outcomes are told apart by their reasons, so two never get the same translation."""
        said = self.said(text)
        return said if self._reasons.setdefault(said, text) == text else text

    def across(self, values: dict[str, str]) -> model.Across:
        def expression(key: str, default: str = "") -> Expression:
            return self._expression(values.get(key, default), (), ("across", key))

        return model.Across(
            keys=expression("keys"),
            order_by=expression("order_by", "''"),
            against=expression("against", "true"),
            if_unpaired=Outcome("skipped", self.said(values["if_unpaired"])) if "if_unpaired" in values else PASSED,
            rows=expression("rows") if "rows" in values else None,
            row_key=expression("row_key") if "rows" in values else None,
            if_no_rows=lacking_data(
                self.said(values["if_no_rows"]) if "if_no_rows" in values else tr("there are no rows")
            ),
        )

    def block(self, values: dict[str, Any], path: DataPath, context: _Context) -> Part:
        """Keys take effect in the order for_each, let, when, unless, skip, doubts, whatever their order in the file."""
        own = {key: (values[key], (*path, key)) for key in _INHERITED if key in values}
        rests_on = ((text, (*path, "rests_on", index)) for index, text in enumerate(listed(values.get("rests_on", []))))
        context = context._replace(inherited=context.inherited | own, rests_on=(*context.rests_on, *rests_on))
        if "name" in values:
            self._add_check(values, path, context)
        layers: list[_Layer] = []
        for name, text in values.get("for_each", {}).items():
            loop, context = self._loop(name, text, (*path, "for_each", name), context)
            layers.append(loop)
        for name, text in values.get("let", {}).items():
            value = self._expression(text, context.scope, (*path, "let", name))
            origin, shape = _followed(_without_comment(text), context.shapes)
            layers.append(partial(model.Let, name, value, origin))
            shapes = context.shapes | {name: shape._replace(stands_at=None)}
            context = context._replace(scope=(*context.scope, (name, text)), shapes=shapes)
        if "when" in values:
            condition = self._expression(values["when"], context.scope, (*path, "when"))
            layers.append(partial(model.Gate, condition, True, does_not_apply()))
        for key, outcome_of in (("unless", partial(Outcome, "skipped")), ("skip", lacking_data)):
            for reason, text in values.get(key, {}).items():
                condition = self._expression(text, context.scope, (*path, key, reason))
                layers.append(partial(model.Gate, condition, False, outcome_of(self._reason(reason))))
        part = self._core(values, path, context)
        if "doubts" in values:
            doubts = [*self._doubts(values["doubts"], (*path, "doubts"), context)]
            part = model.Group((*doubts, part), stops_at_failure=False, doubts=tuple(it.condition for it in doubts))
        return _wrapped(part, layers)

    def _doubts(self, doubts: dict[str, str], path: DataPath, context: _Context) -> Iterator[model.Gate]:
        """Each is a part that asserts nothing, and that lacks data where its condition holds."""
        for reason, text in doubts.items():
            condition = self._expression(text, context.scope, (*path, reason))
            yield model.Gate(condition, False, lacking_data(self._reason(reason)), self._nothing(condition.path))

    def _nothing(self, path: DataPath) -> model.Assertion:
        return self._assertion(self._expression("true", (), path), _SILENT)._replace(is_on=False)

    def _confirmations(self, context: _Context) -> tuple[model.Confirmation, ...]:
        named, path = context.inherited.get("confirms", ("false", ()))
        if named in ("true", "false"):
            return ()
        if "witness" not in self._file.values:
            raise self._file.error(path, tr('Add the key "witness" to the rule, to say who confirms the figure.'))
        figures = dict(self._figures(named, path, context))
        at, _ = context.inherited.get("at", ("", ()))
        if (context.depth or "[{" in at) and not context.contract and figures.keys() != {DATE}:
            cause = tr("This does not say whose figure it confirms. Loop over `adjustments`, and choose with `when`.")
            raise self._file.error(path, cause)
        fixed = contract_at(parse_path(at.removeprefix("notice.")))
        position = index_name(context.contract) if context.contract else None if fixed is None else str(fixed)
        self.figures.update(figures)
        return tuple(model.Confirmation(*it, position) for it in figures.items())

    def _figures(self, named: Any, path: DataPath, context: _Context) -> Iterator[tuple[str, Expression]]:
        """Each with its condition. They may be written as a name, a list, or names with conditions."""
        conditions = named if isinstance(named, dict) else dict.fromkeys(listed(named), "true")
        return ((name, self._expression(text, context.scope, (*path, name))) for name, text in conditions.items())

    def _add_check(self, values: dict[str, Any], path: DataPath, context: _Context) -> None:
        if (name := values["name"]) in self.checks:
            raise self._file.error(
                (*path, "name"), tr("Another check of this rule is named {name}. Choose another name.", name=name)
            )
        severity: Any = spell_key(context.inherited["severity"][0])
        self.paths_of_checks[name] = path
        requirement = values.get("requirement", self._file.values["requirement"])
        self.checks[name] = Check(name, severity, self.said(requirement))

    def _loop(
        self, name: str, text: str, path: DataPath, context: _Context, *, passes_if_empty: bool = False
    ) -> tuple[_Layer, _Context]:
        text = _without_comment(text)
        origin, shape = _followed(text, context.shapes)
        if_empty = PASSED if passes_if_empty else _for_lack_of(origin) if origin else does_not_apply()
        inherited = {"at": (name, path)} | context.inherited if origin else context.inherited
        inner = context._replace(shapes=context.shapes | {name: shape.item or shape}, inherited=inherited)
        inner = inner._replace(contract=name) if origin in _SECTION_ONE and shape.item else inner
        expression = partial(self._expression, scope=context.scope, path=path)
        if shape.item is None and shape.fields is not None:
            # A value that is no list is the loop's only item, if there is one.
            gate = partial(model.Gate, expression(_is_there(text)), True, if_empty)
            item = partial(model.Let, name, expression(text), origin)
            index = partial(model.Let, index_name(name), expression("0"), None)
            scope = (*context.scope, (name, text), (index_name(name), "0"))
            return lambda body: gate(item(index(body))), inner._replace(scope=scope)
        items = f"{_optional(text)}.orValue([])" if origin and not shape.stands_at and _optional(text) != text else text
        scope = (*context.scope, *loop_bindings(name, items, context.depth))
        loop = partial(model.Loop, name, expression(items), origin, shape.item is not None, if_empty)
        return loop, inner._replace(scope=scope, depth=context.depth + 1)

    def _core(self, values: dict[str, Any], path: DataPath, context: _Context) -> Part:
        for key in ("checks", "steps"):
            if key in values:
                parts = (self.block(child, (*path, key, index), context) for index, child in enumerate(values[key]))
                return model.Group(tuple(parts), stops_at_failure=key == "steps")
        confirms = self._confirmations(context)
        if "assert" not in values and "none_of" not in values:
            if isinstance(values.get("confirms"), dict) and "name" not in values and path:
                return self._nothing(path)._replace(confirms=confirms)
            raise self._file.error(path, tr('Add one of the keys "assert", "none_of", "checks" and "steps".'))
        if "message" not in context.inherited:
            raise self._file.error((*path, "assert"), tr('Add the key "message" to say what is wrong when this fails.'))
        layers: list[_Layer] = []
        # In `none_of` every item fails, and the loops pass where there is none.
        for name, text in values.get("none_of", {}).items():
            loop, context = self._loop(name, text, (*path, "none_of", name), context, passes_if_empty=True)
            layers.append(loop)
        key = "none_of" if layers else "assert"
        condition = self._expression(values.get("assert", "false"), context.scope, (*path, key))
        confirmed = [it.figure for it in confirms]
        named, at = context.inherited.get("disputes", (confirmed or None, path))
        disputes = None if named is None else tuple(self._figures(named, at, context))
        is_mutual = context.inherited.get("disputes_related", ("false", path))[0] == "true"
        assertion = self._assertion(condition, context)
        assertion = assertion._replace(confirms=confirms, disputes=disputes, disputes_related=is_mutual)
        return _wrapped(assertion, layers)

    def _assertion(self, condition: Expression, context: _Context) -> model.Assertion:
        def given(key: str, default: Any = None) -> tuple[Any, DataPath]:
            return context.inherited.get(key, (default, condition.path))

        def value(key: str, default: str = "null") -> Expression:
            text, path = given(key, default)
            return self._expression(text, context.scope, path)

        found, expected = value("found"), value("expected")
        # A `let` of either name shows in the message, unless the block has that key too.
        in_message = (("found", "null"), ("expected", "null"), *context.scope)
        in_message += tuple((key, given(key)[0]) for key in ("found", "expected") if key in context.inherited)
        related, related_path = given("related", [])
        remarks, remarks_path = given("remarks", {})

        def remark(sentence: str, condition: str) -> tuple[model.Sentence, Expression]:
            path = (*remarks_path, sentence)
            return self._sentence(sentence, path, in_message), self._expression(condition, in_message, path)

        severity: Any = spell_key(given("severity")[0])
        return model.Assertion(
            condition,
            severity,
            self._sentence(*given("message"), in_message),
            tuple(remark(*it) for it in remarks.items()),
            self._pointer(*given("at", "notice"), context),
            tuple(self._pointer(text, (*related_path, i), context) for i, text in enumerate(listed(related))),
            tuple(self._pointer(text, path, context) for text, path in context.rests_on),
            found,
            expected,
            value("needs_expected", "false"),
            given("name")[0],
        )

    def _pointer(self, text: str, path: DataPath, context: _Context) -> model.Pointer:
        fixed_part = text.partition("{")[0].rstrip(".[")
        if not _PLAIN_PATH.fullmatch(fixed_part):
            raise self._file.error(path, tr("This must be a path to a value, such as adjustment.underlying.shares."))
        steps = parse_path(fixed_part)
        shapes = accumulate(steps, _shape_at, initial=Shape(context.shapes))
        lengths = [length for length, shape in enumerate(shapes) if length and shape.has_own_place]
        placed = format_path(steps[: lengths[-1]]) if lengths else None
        # From a fact with a place of its own, the path may go on in the notice and not among the fact's fields.
        goes_on_in_notice = placed and all(it in _field_names() for it in steps[lengths[-1] :] if isinstance(it, str))
        self._expression(placed if placed and goes_on_in_notice else fixed_part, context.scope, path)
        root = Expression(placed or str(steps[0]), context.scope, path)
        return model.Pointer(self._template(text, path, context.scope), root, placed is not None)

    def _sentence(self, text: str, path: DataPath, scope: Scope) -> model.Sentence:
        original = self._template(text, path, scope)
        wording = PLACEHOLDER.sub("", text).strip()
        translation = self.said(text) if wording else text
        if translation == text and wording and (wording.isascii() or not any(map(is_wide, wording))):
            return model.Sentence(original, None)
        # A translation only puts the original's expressions in another order. Nothing of its own is compiled.
        expressions = {it.text: it for it in original if isinstance(it, Expression)}
        return model.Sentence(original, pieces_of(translation, expressions.__getitem__))

    def _template(self, text: str, path: DataPath, scope: Scope) -> model.Template:
        return pieces_of(text, lambda inner: self._expression(inner, scope, path))

    def _expression(self, text: str, scope: Scope, path: DataPath) -> Expression:
        self.expressions.append(Expression(text, scope, path))
        return self.expressions[-1]


def _wrapped(part: Part, layers: list[_Layer]) -> Part:
    for layer in reversed(layers):
        part = layer(part)
    return part


def _followed(text: str, shapes: dict[str, Shape]) -> tuple[DataPath | None, Shape]:
    """For a plain path: where its value stands in the file, and its shape. Nothing is known of a computed value."""
    if not _PLAIN_PATH.fullmatch(text):
        return None, ANYTHING
    origin: DataPath = ()
    shape = Shape(shapes)
    for step in parse_path(text):
        shape = _shape_at(shape, step)
        origin += shape.stands_at or (step,)
    return origin, shape


def _shape_at(shape: Shape, step: str | int) -> Shape:
    return (shape.item if isinstance(step, int) else (shape.fields or {}).get(step)) or ANYTHING


@cache
def _field_names() -> set[str]:
    return set(shape_of(notice_schema()).field_names())


def _for_lack_of(path: DataPath) -> Outcome:
    name = format_path(path).rpartition(".")[2]
    return Outcome("skipped", tr("the notice has no {name}", name=tr_as(LOOPED_OVER, name)))


def _optional(path: str) -> str:
    return path.replace(".", ".?").replace("[", "[?")


def _is_there(path: str) -> str:
    """A top-level field that the notice lacks is null or empty, and a fact that is unknown is null."""
    if _optional(path) != path:
        return f"{_optional(path)}.orValue(null) != null"
    return f"!(dyn({path}) in [dyn(null), dyn({{}})])"


def _without_comment(text: str) -> str:
    """A plain path stays one with a comment after it."""
    path = text.partition("//")[0].strip()
    return path if _PLAIN_PATH.fullmatch(path) and "\n" not in text.strip() else text
