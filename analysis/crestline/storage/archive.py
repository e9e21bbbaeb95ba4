"""The study file: a zip of study.json and the original records."""

import hashlib
import json
import re
import zipfile
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from crestline.errors import InputError
from crestline.files import replacing
from crestline.records.limits import MAX_BYTES
from crestline.records.options import ReadOptions, RecordFile
from crestline.records.unpack import ZIP_FAULTS
from crestline.settings import SettingError, Settings
from crestline.storage.migrations import FORMAT_VERSION, migrated
from crestline.version import __version__

SUFFIX = ".crestline"
_INDEX = "study.json"
_MEMBER = re.compile(r"records/\d{4,}-[\w.-]*", re.ASCII)
_LARGEST_INDEX_BYTES = 20_000_000
_FOREIGN = "is not a Crestline study. If it is a record, add it as one."
_DAMAGED = "is damaged ({}). Open a backup, or ask for a new copy."


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str
    member: str
    sha256: str
    options: ReadOptions


class _Index(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: Literal["crestline-study"] = "crestline-study"
    format_version: int = FORMAT_VERSION
    written_by: str = __version__
    records: list[_Entry]
    settings: dict[str, Any]  # every one, so that a later change of default cannot alter a saved study


def member_name(number: int, file: RecordFile) -> str:
    """Safe on any system, and still recognisable to someone who unzips the study."""
    return f"records/{number:04d}-{re.sub(r'[^A-Za-z0-9._-]', '_', file.name)[-80:]}"


def write(path: Path, files: tuple[RecordFile, ...], settings: Settings) -> None:
    entries = [
        _Entry(name=file.name, member=member_name(number, file), sha256=file.sha256, options=file.options)
        for number, file in enumerate(files, 1)
    ]
    if sum(len(file.content) for file in files) > MAX_BYTES:
        raise InputError("The records come to over 2 GB, too much for one study. Remove or thin some.")
    by_name = {
        name: value for each in settings.model_dump(mode="json").values() for name, value in each.items()
    }
    index = json.dumps(_Index(records=entries, settings=by_name).model_dump(mode="json"), indent=2)
    with (
        replacing(path) as stream,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as zipped,
    ):
        zipped.writestr(_INDEX, index)
        for entry, file in zip(entries, files, strict=True):
            zipped.writestr(entry.member, file.content)


def read(path: Path) -> tuple[tuple[RecordFile, ...], Settings]:
    try:
        with zipfile.ZipFile(path) as zipped:
            index = _read_index(zipped)
            return tuple(_read_record(zipped, entry) for entry in index.records), _read_settings(index)
    except InputError as error:
        raise InputError(f"{path.name} {error}") from error
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        raise InputError(
            f"{path} cannot be opened: {error.strerror}. Check the name and the folder."
        ) from error
    except ZIP_FAULTS as error:
        reason = _DAMAGED.format("it is cut short or corrupt") if _starts_as_zip(path) else _FOREIGN
        raise InputError(f"{path.name} {reason}") from error


def is_of_an_earlier_release(path: Path) -> bool:
    """For a study that has just been read. If it cannot be read again, nothing is said of it."""
    try:
        with zipfile.ZipFile(path) as zipped:
            return _read_index(zipped).format_version < FORMAT_VERSION
    except (InputError, OSError, *ZIP_FAULTS):
        return False


def _starts_as_zip(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(2) == b"PK"
    except OSError:
        return False


def _read_index(zipped: zipfile.ZipFile) -> _Index:
    members = zipped.infolist()
    names = [member.filename for member in members]
    if _INDEX not in names:
        raise InputError(_FOREIGN)
    if (
        sum(each.file_size for each in members) > MAX_BYTES
        or zipped.getinfo(_INDEX).file_size > _LARGEST_INDEX_BYTES
    ):
        raise InputError(_DAMAGED.format("it would unpack to more than any study holds"))
    if any(name.startswith("/") or "\\" in name or ".." in name.split("/") for name in names):
        raise InputError(_DAMAGED.format("it names files outside itself"))
    if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members):
        raise InputError(_DAMAGED.format("it was packed again by another program"))
    content = json.loads(_bytes(zipped, _INDEX))
    _check_version(content)
    if odd := [name for name in names if name not in (_INDEX, "records/") and not _MEMBER.fullmatch(name)]:
        raise InputError(_DAMAGED.format(f"it holds '{odd[0][:60]}', which no study does"))
    try:
        index = _Index.model_validate(content)
    except ValidationError as error:
        where = ".".join(str(part) for part in error.errors()[0]["loc"])
        raise InputError(_DAMAGED.format(f"{where[:80]} is not valid")) from error
    return index


def _read_settings(index: _Index) -> Settings:
    try:
        return Settings().revised(migrated(index.settings, index.format_version))
    except InputError as error:
        name = error.name if isinstance(error, SettingError) else ""
        raise InputError(_DAMAGED.format(f"{f'settings.{name}'.rstrip('.')[:80]} is not valid")) from error


def _check_version(content: Any) -> None:
    if not isinstance(content, dict) or content.get("format") != "crestline-study":
        raise InputError(_FOREIGN)
    version = content.get("format_version")
    if not isinstance(version, int) or version < 1:
        raise InputError(_DAMAGED.format("it has no format version"))
    if version > FORMAT_VERSION:
        raise InputError(
            f"was saved by a newer Crestline, in format {version}; this one reads up to format "
            f"{FORMAT_VERSION}. Update Crestline to open it."
        )


def _read_record(zipped: zipfile.ZipFile, entry: _Entry) -> RecordFile:
    if entry.member not in zipped.namelist():
        raise InputError(_DAMAGED.format(f"the record {entry.name} is absent"))
    content = _bytes(zipped, entry.member)
    if hashlib.sha256(content).hexdigest() != entry.sha256:
        raise InputError(_DAMAGED.format(f"the record {entry.name} does not match its checksum"))
    return RecordFile(entry.name, entry.sha256, content, entry.options)


def _bytes(zipped: zipfile.ZipFile, name: str) -> bytes:
    """No more than the size that was declared and checked, whatever the stream would give."""
    with zipped.open(name) as stream:
        return stream.read(zipped.getinfo(name).file_size + 1)
