"""The envelope of everything that is pickled: a version, a checksum, and the bytes of bindings/archive.cpp."""

import zlib

from ._errors import InvalidArgumentError

VERSION = 1
Envelope = tuple[int, int, bytes]


def seal(content: bytes) -> Envelope:
    return VERSION, zlib.crc32(content), content


def unseal(envelope: Envelope) -> bytes:
    if envelope[0] != VERSION:
        raise InvalidArgumentError(
            f"this pickle has version {envelope[0]}, and this Carreau knows {VERSION}; upgrade it"
        )
    if zlib.crc32(envelope[2]) != envelope[1]:
        raise InvalidArgumentError("this pickle is damaged")
    return envelope[2]
