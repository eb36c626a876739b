"""Work that can take longer than a page may. The page says that it waits, and the browser asks again."""

from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from threading import Lock
from typing import Any, TypeVar

from fleetram_schemas.message import Message

T = TypeVar("T")
_PATIENCE_SECONDS = 0.3
_REMEMBERED = 16


class NotYetError(Exception):
    def __init__(self, doing: Message) -> None:
        self.doing = doing


class Background:
    """Answers are remembered by their `key`, which must change whenever the answer would."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(2)
        self._answers: dict[Hashable, Future[Any]] = {}
        self._lock = Lock()

    def answer(self, key: Hashable, doing: Message, work: Callable[[], T]) -> T:
        with self._lock:
            coming = self._answers.pop(key) if key in self._answers else self._threads.submit(work)
            self._answers[key] = coming
            if len(self._answers) > _REMEMBERED:
                del self._answers[next(iter(self._answers))]
        if not wait([coming], _PATIENCE_SECONDS).done:
            raise NotYetError(doing)
        if coming.exception():
            # Its cause, such as a file that is open, may be gone at the next try.
            with self._lock:
                self._answers.pop(key, None)
        return coming.result()

    def forget(self) -> None:
        with self._lock:
            self._answers.clear()

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
