"""Results kept on exactly the arguments that made them, within a budget of memory."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, is_dataclass, replace
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple, cast

from crestline.errors import CrestlineError

_Result = TypeVar("_Result")
_Method = TypeVar("_Method", bound=Callable[..., Any])
_Arguments = TypeVarTuple("_Arguments")

LEAST_BUDGET_BYTES = 96 * 2**20
# A study needs several arrays as long as its record at once, and would start afresh at every change without them.
_BUDGET_IN_LARGEST_ARRAYS = 28
_FOR_UNDOING_BYTES = 4 * 2**20
_WITHOUT_ARRAYS = (float, int, str, type(None))
_ENTRY_BYTES = 4096  # for the small objects of one result, which are not measured


@dataclass(frozen=True)
class _Entry:
    outcome: Any
    arrays: dict[int, int]  # the bytes of each array that it keeps alive, by identity
    round: int  # in which it was last used


class Cache:
    """Large results compare by identity, so a calculation runs again only when one before it did.

    When the arrays that it holds outgrow the budget, the results that were used longest ago go first.
    """

    def __init__(self, least_budget_bytes: int = LEAST_BUDGET_BYTES) -> None:
        self.held_bytes = 0
        self._least_bytes = self._record_bytes = least_budget_bytes
        self._reserved_bytes = 0
        self._entries: dict[Hashable, _Entry] = {}
        self._holders: Counter[int] = Counter()  # an array that several entries share is counted once
        self._round = 0
        self._lock = threading.Lock()

    @property
    def budget_bytes(self) -> int:
        return self._record_bytes + self._reserved_bytes

    def reserve(self, size_bytes: int) -> None:
        """For results that are needed together, and whose size the record's length does not tell."""
        self._reserved_bytes = max(self._reserved_bytes, size_bytes)

    def scratch(self) -> "Cache":
        """One that starts with all these results, and whose own are no part of this one."""
        made = Cache(self.budget_bytes + self._record_bytes)
        with self._lock:
            made._entries, made._holders = dict(self._entries), self._holders.copy()
            made.held_bytes = self.held_bytes
        return made

    def begin_round(self) -> None:
        """Before asking for all that one study shows."""
        self._round += 1

    def end_round(self) -> int:
        """After asking for it all. What else is held serves only an undo, and gets a small share of memory.

        Returns the bytes that were dropped.
        """
        with self._lock:
            before_bytes = self.held_bytes
            used = [each.arrays for each in self._entries.values() if each.round == self._round]
            sizes_bytes = {identity: size for arrays in used for identity, size in arrays.items()}
            needed_bytes = sum(sizes_bytes.values()) + len(used) * _ENTRY_BYTES
            most_bytes = max(self._least_bytes, needed_bytes + _FOR_UNDOING_BYTES)
            for key in [key for key, each in self._entries.items() if each.round < self._round]:
                if self.held_bytes > most_bytes:
                    self._count(self._entries.pop(key), -1)
            return before_bytes - self.held_bytes

    def __call__(self, function: Callable[[*_Arguments], _Result], *arguments: *_Arguments) -> _Result:
        return self.keyed(function, arguments, lambda: function(*arguments))

    def keyed(self, name: Hashable, arguments: tuple[Any, ...], work: Callable[[], _Result]) -> _Result:
        """For work that needs more than its arguments, although they settle its result."""
        key = (name, arguments)
        with self._lock:
            if entry := self._entries.pop(key, None):
                self._entries[key] = replace(entry, round=self._round)
        if entry is None:
            try:
                outcome: Any = work()
            except CrestlineError as error:
                outcome = error
            entry = self._keep(key, _Entry(outcome, _arrays_in((arguments, outcome)), self._round))
        if isinstance(entry.outcome, CrestlineError):
            raise entry.outcome.with_traceback(None)
        return cast(_Result, entry.outcome)

    def _keep(self, key: Hashable, entry: _Entry) -> _Entry:
        with self._lock:
            if key in self._entries:  # another thread was first, and later results may rest on its answer
                return self._entries[key]
            self._entries[key] = entry
            self._count(entry, 1)
            largest_bytes = max(entry.arrays.values(), default=0)
            self._record_bytes = max(self._record_bytes, _BUDGET_IN_LARGEST_ARRAYS * largest_bytes)
            while self.held_bytes > self.budget_bytes and len(self._entries) > 1:
                self._count(self._entries.pop(next(iter(self._entries))), -1)
        return entry

    def _count(self, entry: _Entry, change: int) -> None:
        self.held_bytes += change * _ENTRY_BYTES
        for identity, size_bytes in entry.arrays.items():
            before = self._holders[identity]
            self._holders[identity] += change
            if not (before and self._holders[identity]):
                self.held_bytes += change * size_bytes
            if not self._holders[identity]:
                del self._holders[identity]


def _arrays_in(root: object) -> dict[int, int]:
    found: dict[int, int] = {}
    waiting, seen = [root], set()
    while waiting:
        each: Any = waiting.pop()
        if isinstance(each, _WITHOUT_ARRAYS) or id(each) in seen:
            continue
        seen.add(id(each))
        if hasattr(each, "nbytes"):
            owner = each.base if hasattr(each.base, "nbytes") else each  # a view keeps the whole alive
            found[id(owner)] = owner.nbytes
        elif isinstance(each, tuple | list):
            waiting += each
        elif isinstance(each, dict):
            waiting += list(each.values())
        elif is_dataclass(each):
            waiting += list(vars(each).values())
    return found


def once(method: _Method) -> _Method:
    """Remembers a method's answer on its own, unchanging step.

    Steps share ancestors, so merely walking back to the cache from each would take exponential time.
    """

    @wraps(method)
    def remembered(self: Any, *arguments: Hashable) -> Any:
        answers, key = vars(self).setdefault("_answers", {}), (method, arguments)
        if key not in answers:
            answers[key] = method(self, *arguments)
        return answers[key]

    return cast(_Method, remembered)
