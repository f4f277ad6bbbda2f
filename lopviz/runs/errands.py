"""The names under which the service and the pages import the workers for short tasks."""

from lopviz.runs import worker
from lopviz.runs.pool import SHORT_TASK_WORKERS
from lopviz.runs.workers import TooSlow, Workers

__all__ = ["Errands", "TooSlow"]


class Errands(Workers):
    def __init__(self) -> None:
        super().__init__(SHORT_TASK_WORKERS, worker.warm_up)
