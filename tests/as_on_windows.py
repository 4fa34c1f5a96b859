"""A script that runs pytest with our own code denied what Windows lacks.

Other packages keep the real modules, since they have already chosen their POSIX branches.
"""

import builtins
import re
import sys
import sysconfig
from pathlib import Path
from types import ModuleType

import pytest

POSIX_MODULES = {
    "crypt",
    "curses",
    "fcntl",
    "grp",
    "posix",
    "pty",
    "pwd",
    "readline",
    "resource",
    "syslog",
    "termios",
    "tty",
}
POSIX_NAMES = {
    "mmap": r"(MADV|MAP|PROT)_\w+",
    "os": r"""
        (CLD|EFD|GRND|MFD|POSIX|PRIO|RTLD|SCHED|ST)_\w+ | EX_(?!OK)\w+ | W[A-Z]+
        | O_(ASYNC|CLOEXEC|DIRECT|DIRECTORY|DSYNC|NDELAY|NOATIME|NOCTTY|NOFOLLOW|NONBLOCK|PATH|SYNC|TMPFILE)
        | [gs]et(e|re|res)?[gu]id | [gs]et(groups|pgid|pgrp|priority|sid) | (posix|sched|tc)\w+ | \w+xattr
        | [fl]?chown | f?(pathconf|statvfs) | p(read|write)v? | (read|write)v | wait(3|4|id) | fork(pty)?
        | chroot | confstr | fchdir | fchmod | fdatasync | fwalk | getloadavg | killpg | lockf | memfd_create
        | mkfifo | mknod | nice | openpty | pipe2 | register_at_fork | sendfile | sync | sysconf | ttyname
        | uname | environb
    """,
    "select": r"e?poll | E?POLL\w+ | PIPE_BUF",
    "signal": r"""
        SIG(?!(ABRT|FPE|ILL|INT|SEGV|TERM|_DFL|_IGN)$)\w+ | ITIMER_\w+ | [gs]etitimer | (pidfd|pthread)_\w+
        | sig(interrupt|pending|timedwait|wait|waitinfo) | alarm | pause
    """,
    "socket": r"AF_UNIX | SO_REUSEPORT | MSG_DONTWAIT | SOCK_(CLOEXEC|NONBLOCK) | (send|recv)_fds",
    "sys": r"abiflags | [gs]etdlopenflags",
    "time": r"tzset | clock_\w+ | CLOCK_\w+",
}
WINDOWS_VALUES = {("os", "name"): "nt", ("sys", "platform"): "win32"}


class Trimmed(ModuleType):
    def __getattr__(self, name):
        if re.fullmatch(POSIX_NAMES[self.__name__], name, re.VERBOSE):
            raise AttributeError(f"On Windows, module {self.__name__!r} has no attribute {name!r}")
        if (self.__name__, name) in WINDOWS_VALUES:
            return WINDOWS_VALUES[self.__name__, name]
        return getattr(sys.modules[self.__name__], name)


def deny_posix(folder):
    """To the modules in a folder, but not to an environment that is kept there."""
    real_import = builtins.__import__
    own = str(folder)
    installed = (sysconfig.get_path("purelib"), sysconfig.get_path("platlib"))

    def trimmed_import(name, globals=None, locals=None, fromlist=(), level=0):
        importer = (globals or {}).get("__file__") or ""
        if level or not importer.startswith(own) or importer.startswith(installed):
            return real_import(name, globals, locals, fromlist, level)
        if name.partition(".")[0] in POSIX_MODULES:
            raise ModuleNotFoundError(f"On Windows there is no module named {name!r}")
        module = real_import(name, globals, locals, fromlist, level)
        return Trimmed(module.__name__) if module.__name__ in POSIX_NAMES else module

    builtins.__import__ = trimmed_import


if __name__ == "__main__":
    deny_posix(Path.cwd())
    sys.exit(pytest.main())
