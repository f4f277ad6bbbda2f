"""The two pictures that follow the room from inside the app. Both fetch their own news."""

from dataclasses import dataclass
from typing import Any

import segno

from lopviz.pictures.picture import Picture

# The white margin of the QR code, in its own squares. A phone needs it on a dark page.
QR_BORDER = 2


@dataclass(frozen=True, eq=False)
class Projector(Picture):
    """What the lecturer shows to the room: how to join, and an activity with its answers."""

    drawing = "projector"

    address: str
    code: str
    join_link: str
    # The id of a past activity. Without one, the picture follows the current activity.
    past_activity: int | None = None

    @property
    def title(self) -> str:
        return "The room"

    @property
    def script(self) -> str:
        return "classroom/static/projector.js"

    def data(self) -> dict[str, Any]:
        qr_code = segno.make(self.join_link, micro=False)
        return {
            "address": self.address,
            "code": self.code,
            "qrCode": qr_code.svg_data_uri(border=QR_BORDER, light="white", omitsize=True),
            "pastActivity": self.past_activity,
        }


@dataclass(frozen=True, eq=False)
class Offer(Picture):
    """A line on a student's page that offers the lecturer's view, or an activity to answer."""

    drawing = "offer"

    on_room_page: bool

    @property
    def title(self) -> str:
        return "What the lecturer offers"

    @property
    def script(self) -> str:
        return "classroom/static/projector_offer.js"

    def data(self) -> dict[str, Any]:
        return {"onRoomPage": self.on_room_page}
