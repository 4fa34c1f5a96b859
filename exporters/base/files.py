"""Naming, dating and writing files, so that each appears whole or not at all."""

import os
import re
import stat
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from catalog.base.errors import ThreadgenError, shown

_LAST_SECOND = 253_402_300_799  # of the year 9999
_STEM_BYTES = 120  # leaves room for a part's name and suffixes within the usual 255
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)")


def write_files(files: Mapping[Path, bytes]) -> None:
    """Write the files, making their folders. No existing file is touched until all the data is on disk."""
    new_folders: list[Path] = []
    staged: dict[Path, Path] = {}
    targets: dict[Path, Path] = {}
    path = Path()
    try:
        for path in files:
            # Replacing a link would cut it, so write where it points.
            targets[path] = Path(os.path.realpath(path))
            _make_folder(targets[path].parent, new_folders)
        for path, data in files.items():
            _check_replaceable(targets[path])
            staged[path] = targets[path].with_name(f".threadgen-{os.urandom(8).hex()}.tmp")
            with staged[path].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())  # some file systems report a full disk only now
        for path, temporary in staged.items():
            temporary.replace(targets[path])
    except BaseException as error:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()
        for folder in reversed(new_folders):
            with suppress(OSError, ValueError):
                folder.rmdir()
        if isinstance(error, OSError | ValueError):
            raise _unwritable(path, error) from error
        raise


def require_writable(path: Path) -> None:
    """Refuses a target that is plainly hopeless, so that no time is spent on its contents."""
    try:
        target = Path(os.path.realpath(path))
        folder = next(each for each in target.parents if each.exists())
        if not folder.is_dir():
            raise NotADirectoryError(f"{folder.name!r} is a file, not a folder")
        if not os.access(folder, os.W_OK):
            raise PermissionError("its folder is read-only")
        _check_replaceable(target)
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from error


def _unwritable(path: Path, error: Exception) -> ThreadgenError:
    cause = getattr(error, "strerror", None) or error
    return ThreadgenError(
        f"Cannot write {str(path)!r}: {cause}. Give a file name in a writable folder with free space."
    )


def _make_folder(folder: Path, made: list[Path]) -> None:
    for step in (*reversed(folder.parents), folder):
        if not step.exists():
            made.append(step)
            step.mkdir(exist_ok=True)
        elif not step.is_dir():
            raise NotADirectoryError(f"{step.name!r} is a file, not a folder")


def _check_replaceable(target: Path) -> None:
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return
    if stat.S_ISDIR(mode):
        raise IsADirectoryError("it is a folder")
    if not stat.S_ISREG(mode):
        raise OSError("it is not an ordinary file")
    if not os.access(target, os.W_OK):
        raise PermissionError("it is read-only")


def source_date() -> str:
    return os.environ.get("SOURCE_DATE_EPOCH", "")


def side_car(path: Path) -> Path:
    """The file that holds the record of one that cannot.

    >>> side_car(Path("nut.stl")).name
    'nut.stl.json'
    """
    return path.with_name(f"{path.name}.json")


def timestamp(epoch: str | None = None) -> datetime:
    """The time to put in a file, in UTC: SOURCE_DATE_EPOCH when that is set, otherwise now.

    `epoch` stands in for that variable.
    """
    text = (source_date() if epoch is None else epoch).strip()
    if not text:
        return datetime.now(UTC).replace(microsecond=0)
    if not re.fullmatch(r"[0-9]{1,12}", text) or int(text) > _LAST_SECOND:
        raise ThreadgenError(
            f"SOURCE_DATE_EPOCH is {shown(text)}, which is not a date. "
            "Give whole seconds since 1970, such as 1700000000, or unset it."
        )
    return datetime.fromtimestamp(int(text), UTC)


def file_stem(name: str) -> str:
    """A name as the stem of a file that Linux, macOS and Windows all accept.

    >>> [file_stem(name) for name in ("Lift table", "Tr8x1.5", "../Größe 1/2", "NUL", "?")]
    ['lift-table', 'tr8x1.5', 'größe-1-2', 'nul_', 'part']
    """
    text = unicodedata.normalize("NFKC", name).lower().replace("×", "x")
    # Category M holds the vowel signs of Indic and other scripts.
    text = "".join(c if c in "._" or unicodedata.category(c)[0] in "LMN" else "-" for c in text)
    text = re.sub(r"[-.]{2,}", "-", text).strip("-.")
    text = text.encode()[:_STEM_BYTES].decode(errors="ignore").rstrip("-.")
    if device := _WINDOWS_DEVICE.match(text):
        return f"{device[0]}_{text[device.end() :]}"
    return text or "part"
