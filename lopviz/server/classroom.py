"""Classroom mode: where students go, and the code that lets them in. door.py asks for it."""

import secrets

# No 0 or O, no 1, I or L: the code is read off a projector.
ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


class Room:
    def __init__(self, addresses: list[str]) -> None:
        self.addresses = addresses
        self.chosen = addresses[0]  # the one in the QR code, which the lecturer may change
        self.code = "".join(secrets.choice(ALPHABET) for _ in range(6))

    def join_link(self, address: str) -> str:
        return f"{address}/?code={self.code}"


# Set by the launcher, for the pages of the same process.
current: Room | None = None
