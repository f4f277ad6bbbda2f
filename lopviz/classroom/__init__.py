"""Who is in the room, their caps, and what the lecturer has set.

Pages and routes reach all of it through `access.Access`, which is bound to one person.
"""
