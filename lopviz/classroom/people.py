"""Who is at a browser: the server's owner, or a student."""

from dataclasses import dataclass

from lopviz.classroom.caps import STUDENT, Caps
from lopviz.errors import InputError


@dataclass(frozen=True)
class Person:
    """`Person()` is whoever launched the server: in a class, the lecturer."""

    # The name under which the store keeps this person's work.
    owner: str = "local"
    student: bool = False

    @property
    def caps(self) -> Caps:
        return STUDENT if self.student else Caps()

    def must_be_lecturer(self, deed: str) -> None:
        if self.student:
            raise InputError(f"Only the lecturer can {deed}.")
