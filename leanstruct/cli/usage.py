"""`--help` and the errors of the command line itself in Russian. Typer words both in English only.

Help is declared in English where the option is; `usage-ru.toml` holds its Russian. That keeps `--help` free of imports.
"""

import os
import re
import sys
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperGroup

from leanstruct.cli.common import LANGUAGE_VARIABLE, Status
from leanstruct.cli.text import complain, make_room_for_russian

_UsageError: Any = typer.BadParameter.__base__
"""Typer does not export it, and takes it from different places in different versions."""


class Commands(TyperGroup):
    russian = False

    def main(self, args: Sequence[str] | None = None, *more: Any, **settings: Any) -> Any:
        words = list(sys.argv[1:] if args is None else args)
        if words[:1] == ["--lang"] and len(words) > 2:  # it is an option of each command, but may be typed before it
            args = words = [words[2], *words[:2], *words[3:]]
        self.russian = language_of(words) == "ru"
        if self.russian:
            make_room_for_russian()
            if "--help" in words or words in ([], ["--lang", "ru"]):
                typer.echo(russian_help(self, words[0] if words and words[0] in self.commands else ""))
                sys.exit(0)
        return super().main(args, *more, **settings)

    def make_context(self, *given: Any, **settings: Any) -> Any:
        with self._errors_in_russian():
            return super().make_context(*given, **settings)

    def invoke(self, ctx: Any) -> Any:
        with self._errors_in_russian():
            return super().invoke(ctx)

    @contextmanager
    def _errors_in_russian(self) -> Iterator[None]:
        try:
            yield
        except _UsageError as error:
            if not self.russian:
                raise
            command = f"leanstruct {error.ctx.info_name}" if error.ctx and error.ctx.parent else "leanstruct"
            complain(f"Ошибка: {russian_error(error.format_message())}\nСправка: {command} --help --lang ru")
            raise typer.Exit(Status.BAD_INPUT) from None


def language_of(words: Sequence[str]) -> str:
    """Read before the command line is parsed, since parsing may fail."""
    typed = re.findall(r"(?:^|\0)--lang[\0=]([^\0]*)", "\0".join(words))
    return str(typed[-1]) if typed else os.environ.get(LANGUAGE_VARIABLE, "en")


@cache
def phrases() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("usage-ru.toml").read_text(encoding="utf-8"))


def russian_error(message: str) -> str:
    missing = re.match(r"Missing argument '(\w+)", message)
    if missing:
        message = message.replace(missing[1], phrases()["placeholders"].get(missing[1].upper(), missing[1]))
    for english, russian in phrases()["errors"].items():
        message = re.sub(english, russian, message)
    return message


def russian_help(group: TyperGroup, name: str) -> str:
    """Return the Russian help of the command with this name, or else the list of commands."""
    command: Any = group.commands[name] if name else group
    arguments = [param for param in command.params if param.param_type_name == "argument"]
    options = [param for param in command.params if param.param_type_name == "option" and not param.hidden]
    places = [_placeholder(param) if param.required else f"[{_placeholder(param)}]" for param in arguments]
    sections = {
        "Команды": [(key, _paragraphs(own.help)[0]) for key, own in ({} if name else group.commands).items()],
        "Аргументы": [(_placeholder(param), _russian(param.help)) for param in arguments],
        "Параметры": [(f"{param.opts[0]} {_placeholder(param)}", _russian(param.help)) for param in options],
    }
    blocks = [" ".join(["Вызов: leanstruct", name or "КОМАНДА", *places, "[ПАРАМЕТРЫ]"]), *_paragraphs(command.help)]
    blocks += [f"{title}:\n{_columns(rows)}" for title, rows in sections.items() if rows]
    return "\n\n".join(blocks)


def _russian(english: str | None) -> str:
    words = " ".join((english or "").split())
    return phrases()["help"].get(words, words)


def _paragraphs(english: str | None) -> list[str]:
    return [_russian(paragraph) for paragraph in (english or "").split("\n\n")]


def _placeholder(param: Any) -> str:
    if getattr(param, "is_flag", False):
        return ""
    name: str = param.metavar or param.name.upper()
    return phrases()["placeholders"].get(name, name) + ("..." if param.nargs == -1 else "")


def _columns(rows: Sequence[tuple[str, str]]) -> str:
    import shutil
    import textwrap

    indent, width = max(len(name) for name, _ in rows) + 4, max(shutil.get_terminal_size().columns - 1, 60)
    return "\n".join(
        textwrap.fill(words, width, initial_indent=f"  {name}".ljust(indent), subsequent_indent=" " * indent)
        for name, words in rows
    )
