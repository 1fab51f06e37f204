"""A trace is stored as gzip members, one after another. Each case is packed by whoever closes it."""

import zlib
from collections.abc import Iterable, Iterator

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.spool import CHUNK

GZIP = 31  # zlib's name for that wrapper
LARGEST_RATIO = 100  # a file that unpacks to more than this many times its size is refused


def packed(data: bytes) -> bytes:
    """One member, within the ratio: Huffman codes alone spend at least a bit on each byte."""
    member = zlib.compress(data, 1, GZIP)
    if len(data) <= LARGEST_RATIO * len(member):
        return member
    packer = zlib.compressobj(1, wbits=GZIP, strategy=zlib.Z_HUFFMAN_ONLY)
    return packer.compress(data) + packer.flush()


def unpacked(pieces: Iterable[bytes], size: int) -> Iterator[bytes]:
    """The content of a file of this size, in short pieces, none of them empty. Raises `CheckError`.

    >>> file = packed(b"one") + packed(b"two")
    >>> list(unpacked([file], len(file)))
    [b'one', b'two']
    """
    allowed, member = LARGEST_RATIO * size, None
    for data in pieces:
        while data:
            member = member or zlib.decompressobj(GZIP)
            try:
                content = member.decompress(data, CHUNK)
            except zlib.error as error:
                raise CheckError("malformed proof", "it is not gzip data, or it is damaged") from error
            data, member = (member.unused_data, None) if member.eof else (member.unconsumed_tail, member)
            if (allowed := allowed - len(content)) < 0:
                raise CheckError("malformed proof", f"it unpacks to over {LARGEST_RATIO} times its size")
            if content:
                yield content
    if member:
        raise CheckError("malformed proof", "its gzip data is cut short")
