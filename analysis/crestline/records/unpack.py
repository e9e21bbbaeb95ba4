"""From a file's bytes to its text."""

import codecs
import gzip
import io
import zlib

from crestline.errors import InputError
from crestline.records.options import MAX_BYTES

SUPPORTED = "Crestline reads CSV or text tables and UHSLC NetCDF, plain or gzipped."

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\r\f\x1a"))


def decompress(content: bytes) -> bytes:
    if not content.startswith(b"\x1f\x8b"):
        return content
    unpacked = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
            while block := stream.read(1 << 24):
                unpacked.write(block)
                if unpacked.tell() > MAX_BYTES:
                    raise InputError("it unpacks to over the limit of 2 GB. Split it, or thin it to hourly.")
    except (EOFError, OSError, zlib.error) as error:
        raise InputError("the compressed data is cut short or damaged. Download or copy it again.") from error
    return unpacked.getvalue()


def decode(content: bytes) -> str:
    """The text, with plain line ends, spaces and minus signs."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page, so a wrong guess can only garble a name.
        text = content.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")
    for odd, plain in (("\r\n", "\n"), ("\r", "\n"), ("\u2212", "-"), ("\u00a0", " "), ("\x1a", "")):
        text = text.replace(odd, plain)
    if not text.strip():
        raise InputError("the file is empty. Download or export it again.")
    if "\0" in text:
        raise InputError("the text has a run of zero bytes, as a failed copy leaves. Copy it again.")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    if head.startswith(b"PK\x03\x04"):
        raise InputError(f"this is a zip archive or a workbook. Unpack it, or save it as CSV. {SUPPORTED}")
    even_zeros, odd_zeros = head[::2].count(0), head[1::2].count(0)
    if max(even_zeros, odd_zeros) > 0.45 * len(head) and min(even_zeros, odd_zeros) < 0.01 * len(head):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if len(head) - len(head.translate(None, _CONTROL_BYTES)) > 0.02 * len(head):
        raise InputError(f"this is binary data, not a table. {SUPPORTED}")
    return "utf-8"
