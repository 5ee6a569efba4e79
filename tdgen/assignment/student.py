"""A line of the class list."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    group: str = ""
    email: str = ""
