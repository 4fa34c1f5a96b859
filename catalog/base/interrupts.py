"""Ctrl-C while a library loads.

Interrupted as it starts, an extension module may print a traceback, report an ImportError, ignore the key,
or be left half made so that it cannot be imported again. So the interrupt waits for the import to end.
"""

import signal
import sys
from contextlib import suppress
from types import FrameType


class OrderlyInterrupts:
    """A block that Ctrl-C leaves as a KeyboardInterrupt, and never as another error.

    Pressed a second time, it waits for nothing. A handler of the caller's own is left in charge.
    """

    def __enter__(self) -> None:
        self._caller = sys._getframe(1)
        self._earlier = sys.exception()
        self._pressed = False
        self._waiting_for: FrameType | None = None
        self._in_charge = False
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            with suppress(ValueError):  # only the main thread gets signals
                signal.signal(signal.SIGINT, self._press)
                self._in_charge = True

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._in_charge and signal.getsignal(signal.SIGINT) == self._press:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self._waiting_for:
            self._interrupt()
        if isinstance(error, Exception) and (self._pressed or _follows_an_interrupt(error, self._earlier)):
            raise KeyboardInterrupt from None

    def _press(self, number: int, frame: FrameType | None) -> None:
        again = self._pressed
        self._pressed = True
        if again or not (importing := self._outermost_import(frame)):
            self._interrupt()
        else:
            self._waiting_for = importing
            sys.setprofile(self._watch)

    def _outermost_import(self, frame: FrameType | None) -> FrameType | None:
        """Of those that the block has begun."""
        found = None
        while frame and frame is not self._caller:
            if frame.f_code.co_filename == "<frozen importlib._bootstrap>":
                found = frame
            frame = frame.f_back
        return found

    def _watch(self, frame: FrameType, event: str, value: object) -> None:
        if frame is self._waiting_for and event == "return":
            self._interrupt()

    def _interrupt(self) -> None:
        if self._waiting_for:
            self._waiting_for = None
            sys.setprofile(None)
        raise KeyboardInterrupt


def _follows_an_interrupt(error: BaseException, earlier: BaseException | None) -> bool:
    """Whether it was raised in place of one. `earlier` was being handled before the block began."""
    seen: list[BaseException] = []
    link: BaseException | None = error
    while link and link is not earlier and link not in seen:
        seen.append(link)
        link = link.__cause__ or link.__context__
    return any(isinstance(each, KeyboardInterrupt) for each in seen)
