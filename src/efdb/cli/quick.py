"""Reads a plain command line without typer's parser, which takes longer to load than most commands
run. Whatever is not plain, and so every mistake and every call for help, is left to typer.
"""

import inspect
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from types import NoneType, SimpleNamespace, UnionType
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

import typer
from typer.models import ArgumentInfo, CommandInfo


class _Parameter(NamedTuple):
    name: str
    kind: type
    is_repeated: bool
    is_required: bool
    least: float | None


def parsed(
    commands: dict[str, CommandInfo], words: list[str]
) -> tuple[Callable[..., Any], dict[str, Any]] | None:
    """The command's function and its arguments; None if the line is not plain."""
    if not words or words[0] not in commands or not (command := commands[words[0]].callback):
        return None
    try:
        return command, _arguments(command, words[1:])
    except (LookupError, ValueError):
        return None


def by_name(*groups: typer.Typer) -> dict[str, CommandInfo]:
    return {
        command.name or command.callback.__name__: command
        for group in groups
        for command in group.registered_commands
        if command.callback
    }


def _arguments(command: Callable[..., Any], words: list[str]) -> dict[str, Any]:
    places, options = _parameters(command)
    given: dict[str, Any] = {"context": SimpleNamespace(obj=None)}
    rest = words[::-1]
    while rest:
        if (word := rest.pop()).startswith("-"):
            parameter = options[word]
            value = True if parameter.kind is bool else _value(parameter, rest.pop())
        else:
            parameter = places[0] if places[0].is_repeated else places.pop(0)
            value = _value(parameter, word)
        if parameter.is_repeated:
            given.setdefault(parameter.name, []).append(value)
        else:
            given[parameter.name] = value
    if any(p.is_required and p.name not in given for p in (*places, *options.values())):
        raise LookupError
    return given


def _parameters(command: Callable[..., Any]) -> tuple[list[_Parameter], dict[str, _Parameter]]:
    hints = get_type_hints(command, include_extras=True)
    places = []
    options: dict[str, Any] = {}
    for name, declared in list(inspect.signature(command).parameters.items())[1:]:
        kind, info = get_args(hints[name])
        if get_origin(kind) is UnionType:
            (kind,) = set(get_args(kind)) - {NoneType}
        is_repeated = get_origin(kind) is list
        is_required = declared.default is declared.empty
        kind = get_args(kind)[0] if is_repeated else kind
        parameter = _Parameter(name, kind, is_repeated, is_required, info.min)
        if isinstance(info, ArgumentInfo):
            places.append(parameter)
        else:
            # In an annotation, typer takes the first spelling where a default would stand.
            spellings = [t for t in (info.default, *(info.param_decls or ())) if isinstance(t, str)]
            options |= dict.fromkeys(spellings or ["--" + name.replace("_", "-")], parameter)
    return places, options


def _value(parameter: _Parameter, word: str) -> Any:
    if parameter.kind in (str, Path) or issubclass(parameter.kind, StrEnum):
        return parameter.kind(word)
    if parameter.kind is int and word.isascii() and word.isdigit() and not parameter.least:
        return int(word)
    raise ValueError(word)
