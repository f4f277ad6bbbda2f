"""How long a run may take."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from lopviz import text, typed_numbers
from lopviz.errors import InputError

# Stands for "no limit" in a kernel, which counts in 64 bits and has no infinity.
UNLIMITED = 2**62
# A count such as 500000, 2.5, 1e6 or 1.5M, and then perhaps n2, n^2 or × n².
_EVALUATIONS = re.compile(
    r"(?P<count>\d{1,18}(?:\.\d+)?(?:e\+?\d\d?)?)\s*(?P<suffix>[kmgtp])?"
    r"[\s*×·]*(?P<squared>n\s*(?:\^|\*\*)?\s*2|n²)?"
)
# As the charts' axes shorten a count.
_SUFFIXES = {None: 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12, "p": 10**15}


@dataclass(frozen=True)
class Budget:
    """Whichever limit comes first. `evaluations` is a count, or a multiple of n² like "1000n2".

    An evaluation is one neighbour's change in fitness, or one full fitness.
    """

    seconds: float | None = None
    evaluations: int | str | None = None

    def __post_init__(self) -> None:
        if self.seconds is not None and not (
            isinstance(self.seconds, int | float) and 0 < self.seconds < math.inf
        ):
            raise InputError(f"seconds has to be a number above 0, not {self.seconds!r}.")
        self.evaluations_for(1)  # raises an error if they are badly written

    @classmethod
    def stored(cls, seconds: float | None, evaluations: int | str | None) -> "Budget":
        """Early releases dropped every space and star, so a stored "2*3" ran as 23."""
        try:
            return cls(seconds, evaluations)
        except InputError:
            return cls(seconds, re.sub(r"[\s*]", "", str(evaluations)))

    def __bool__(self) -> bool:
        return self.seconds is not None or self.evaluations is not None

    def __str__(self) -> str:
        parts = []
        if self.seconds:
            parts.append(f"{self.seconds:g} s")
        if self.evaluations:
            parts.append(f"{self._evaluations_as_written} evaluations")
        return " or ".join(parts) or "no limit"

    @property
    def _evaluations_as_written(self) -> str:
        """Without commas: a results file resumes only under a budget that is written the same."""
        return str(self.evaluations).removesuffix(" evaluations").replace(",", "")

    def evaluations_for(self, n: int) -> int | None:
        if self.evaluations is None:
            return None
        written = typed_numbers.plain(self.evaluations).lower().replace("_", "")
        match = _EVALUATIONS.fullmatch(written.removesuffix(" evaluations"))
        if not match or float(match["count"]) <= 0:
            raise InputError(
                f"evaluations: {text.quoted(self.evaluations)} is not a count above 0. "
                "Write one like 500,000, or like 1000n2 for 1000 × n²."
                + typed_numbers.comma_advice(self.evaluations)
            )
        count = float(Decimal(match["count"]) * _SUFFIXES[match["suffix"]])
        if match["squared"]:
            count *= n * n
        return min(UNLIMITED, math.ceil(count))
