"""Classroom mode: the addresses that students open, and the join code that lets them in."""

import secrets

# No 0 or O, no 1, I or L: the code is read off a projector.
ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
# Short enough to type, and there are still 887 million codes.
CODE_LENGTH = 6
# The address of the students' view, within the app.
PHONE_PAGE = "join"


class Room:
    def __init__(self, addresses: list[str]) -> None:
        self.addresses = addresses
        self.chosen = addresses[0]  # the one in the QR code, which the lecturer may change
        self.code = "".join(secrets.choice(ALPHABET) for _ in range(CODE_LENGTH))

    def join_link(self, address: str) -> str:
        return f"{address}/{PHONE_PAGE}?code={self.code}"


# Set by the launcher, for the pages of the same process. None outside classroom mode.
current: Room | None = None
