"""Reusing freed memory, and handing it back to the system."""

import ctypes
import gc
import sys

_M_ARENA_MAX = -8  # of glibc's malloc.h


def share_one_heap() -> None:
    """Or Linux gives each thread its own, and the room that one frees is of no use to the other."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        set_option(_M_ARENA_MAX, 1)


def collect() -> None:
    """On the window's thread only. Steps refer to one another, so only a full search frees an old study's arrays."""
    gc.collect()
    give_back()


def give_back() -> None:
    """Linux's allocator keeps the room of freed arrays for reuse, which on a long record is tens of megabytes."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
