"""The old home of these names."""

from lopviz.plugins.functions import Plugin
from lopviz.plugins.loading import ENVIRONMENT, PROGRAMS_ENVIRONMENT, named_at_launch, read
from lopviz.search.added import Added, digest_for, install

__all__ = [
    "ENVIRONMENT",
    "PROGRAMS_ENVIRONMENT",
    "Added",
    "Plugin",
    "digest_for",
    "install",
    "named_at_launch",
    "read",
]
