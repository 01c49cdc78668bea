"""The JVM in this process: starting it, passing arrays, and turning its errors into Python's."""

import os
import shlex
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import jpype
import jpype.nio
import numpy as np
from numpy.typing import NDArray

from specular import _installation

Object: TypeAlias = Any
"""A Java object or class, whose members exist only once the JVM runs."""

LARGEST_ARRAY = 2**31 - 9

# With -Xrs the JVM leaves SIGINT, SIGTERM and SIGHUP to Python, and to the caller's own handlers.
_OPTIONS = ("-Xrs", "-XX:MaxRAMPercentage=75", "-XX:+UseParallelGC", "-Djava.awt.headless=true")

_lock = threading.Lock()
_started_in: int | None = None


def library(name: str) -> Object:
    """A class of the package `dev.specular`."""
    start()
    return jpype.JClass(f"dev.specular.{name}")


def start() -> None:
    """Starts the JVM if none runs, or else adds the jar to the one that does."""
    global _started_in
    if _started_in is None:
        with _lock:
            if _started_in is None:
                jpype.addClassPath(str(_installation.jar()))
                if not jpype.isJVMStarted():
                    jpype.startJVM(
                        *_OPTIONS,
                        *shlex.split(os.environ.get("SPECULAR_JAVA_OPTIONS", "")),
                        jvmpath=str(_installation.jvm_library()),
                        interrupt=False,
                    )
                _started_in = os.getpid()
    if _started_in != os.getpid():
        raise RuntimeError(
            "Java cannot run in a process that was forked after it started; use threads, which "
            "Specular runs in parallel, or multiprocessing.get_context('spawn')"
        )


@contextmanager
def errors() -> Iterator[None]:
    """Raises Java's refusals as Python's, with the same message."""
    start()
    try:
        yield
    except jpype.JClass("java.lang.IllegalArgumentException") as refusal:
        raise ValueError(str(refusal.getMessage())) from None
    except jpype.JClass("java.lang.OutOfMemoryError"):
        raise MemoryError(
            "Java is out of memory. It may take three quarters of the machine's, unless "
            "SPECULAR_JAVA_OPTIONS has -Xmx; the specular command solves larger problems in blocks"
        ) from None


def doubles(array: NDArray[Any]) -> Object:
    """The entries in C order, whatever their type and their order in memory."""
    return _copy(array, np.float64, jpype.JDouble, "asDoubleBuffer")


def ints(array: NDArray[Any]) -> Object:
    return _copy(array, np.int32, jpype.JInt, "asIntBuffer")


def _copy(array: NDArray[Any], dtype: type[np.generic], primitive: Object, view: str) -> Object:
    start()
    if array.size > LARGEST_ARRAY:
        raise ValueError(f"an array has {array.size} entries, and the limit is {LARGEST_ARRAY}")
    flat = np.ascontiguousarray(array, dtype).reshape(-1)
    if flat.nbytes > LARGEST_ARRAY or flat.size == 0 or not flat.flags.writeable:
        return jpype.JArray(primitive)(flat)
    # A direct buffer is copied in one move, and the general way entry by entry.
    copy = jpype.JArray(primitive)(flat.size)
    order = jpype.JClass("java.nio.ByteOrder").nativeOrder()
    getattr(jpype.nio.convertToDirectBuffer(flat.view(np.uint8)).order(order), view)().get(copy)
    return copy


def to_numpy(array: Object, shape: tuple[int, ...] = (-1,)) -> NDArray[Any]:
    """A NumPy array of its own, with the entries of a Java one."""
    return np.array(memoryview(array)).reshape(shape)
