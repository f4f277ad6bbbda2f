"""The stepper: a recorded run, played one step at a time beside its pseudocode."""

from dataclasses import dataclass, replace
from typing import Any

from lopviz.pictures.picture import PictureOfInstance
from lopviz.pictures.recording import Recording


@dataclass(frozen=True, eq=False, repr=False)
class Stepper(PictureOfInstance):
    drawing = "stepper"

    recording: Recording
    # A stepper that has its page to itself takes the arrow keys without being clicked first.
    alone: bool = True

    @property
    def title(self) -> str:
        return self.recording.title

    def shortened(self) -> "Stepper | None":
        """The first half of the steps."""
        frames = self.recording.frames
        if len(frames) < 2:
            return None
        first_half = replace(self.recording, frames=frames[: len(frames) // 2], cut=True)
        return replace(self, recording=first_half)

    def data(self) -> dict[str, Any]:
        recording = {
            "pseudocode": self.recording.pseudocode,
            "frames": self.recording.frames,
            "cut": self.recording.cut,
        }
        # The app draws a picture afresh only when its identity changes, and otherwise updates it.
        return {"recording": recording, "alone": self.alone, "identity": self.recording.identity}
