"""Who is in the room, their caps, and what the lecturer has set."""
