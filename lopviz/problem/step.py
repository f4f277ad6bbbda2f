"""What a plugin may yield in place of a bare ordering."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Step:
    """An ordering, with a sentence for the stepper. A `fitness`, if claimed, is checked."""

    order: Any
    says: str = ""
    fitness: float | None = None
