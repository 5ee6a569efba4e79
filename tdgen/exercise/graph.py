"""An exercise's parameters and steps, and which is computed from which."""

from collections.abc import Iterable
from pathlib import Path

from tdgen.exercise.nodes import Given, Rule, Step, Value
from tdgen.exercise.texts import Texts, read_texts


class Graph:
    """All that solving needs. `Exercise` adds the questions, and the declarations that fill both."""

    def __init__(self) -> None:
        self.name = ""
        self.folder = Path()
        self.rewording: Path | None = None
        """An instructor's folder that holds texts alone, to stand over those of `folder`."""
        self.givens: dict[str, Given] = {}
        self.parameters: dict[str, Given] = {}
        """The givens that are printed and stored."""
        self.steps: dict[str, Step] = {}
        self.methods: dict[str, dict[str, Rule]] = {}
        self.figures: dict[str, Rule] = {}
        self._above: dict[str, frozenset[str]] = {}
        self._below: dict[str, set[str]] = {}

    def texts(self, language: str) -> Texts:
        return read_texts(self.folder, language, self.rewording)

    def course_data(self) -> dict[str, Value]:
        return {name: given.course for name, given in self.parameters.items() if given.course is not None}

    def upstream(self, names: Iterable[str]) -> set[str]:
        """The names, and every parameter and step that they are computed from."""
        return {above for name in names for above in (name, *self._above[name])}

    def downstream(self, names: Iterable[str]) -> set[str]:
        """The names, and every step that is computed from them."""
        return {below for name in names for below in (name, *self._below[name])}

    def _link(self, name: str, arguments: Iterable[str]) -> None:
        self._above[name], self._below[name] = frozenset(self.upstream(arguments)), set()
        for above in self._above[name]:
            self._below[above].add(name)
