"""Gold as bytes: a header, a JSON index, the arrays, which are read with no copy, and a checksum."""

import struct
from typing import Any, TypeVar

import msgspec

from grader.storage.cache import sealed
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.wire.raw import stored_array
from grader.values.model import Case, Gold, Mark, Mistake
from grader.values.programs.model import ProgramCase
from grader.values.scripts.model import ScriptCase

C = TypeVar("C")
FORMAT = 1
_HEADER = struct.Struct("<8sQQ")
_MAGIC = b"goldfile"
_ALIGNMENT = 16


class _Index(msgspec.Struct, omit_defaults=True):
    """Each kind's cases stand apart."""

    seed: int
    cases: tuple[ArrayCase, ...]
    mistakes: tuple[Mistake, ...] = ()
    twins: tuple[ArrayCase, ...] = ()
    scripts: tuple[ScriptCase, ...] = ()
    script_twins: tuple[ScriptCase, ...] = ()
    programs: tuple[ProgramCase, ...] = ()
    program_twins: tuple[ProgramCase, ...] = ()
    pairs: dict[str, dict[str, Mark]] = {}


def encode_gold(gold: Gold) -> bytes:
    arrays = bytearray()

    def store(array: Array) -> tuple[str, tuple[int, ...], int]:
        offset = len(arrays)
        arrays.extend(array.tobytes())
        arrays.extend(bytes(-len(arrays) % _ALIGNMENT))
        return array.dtype.str, array.shape, offset

    index = msgspec.json.encode(_by_kind(gold), enc_hook=store)
    index += b" " * (-(_HEADER.size + len(index)) % _ALIGNMENT)
    return sealed(b"".join([_HEADER.pack(_MAGIC, FORMAT, len(index)), index, arrays]))


def _by_kind(gold: Gold) -> _Index:
    def only(kind: type[C], cases: tuple[Case, ...]) -> tuple[C, ...]:
        return tuple(each for each in cases if isinstance(each, kind))

    arrays, twins = only(ArrayCase, gold.cases), only(ArrayCase, gold.twins)
    scripts = only(ScriptCase, gold.cases), only(ScriptCase, gold.twins)
    programs = only(ProgramCase, gold.cases), only(ProgramCase, gold.twins)
    return _Index(gold.seed, arrays, gold.mistakes, twins, *scripts, *programs, gold.pairs)


def decode_gold(data: memoryview) -> Gold:
    """Raises ValueError if the data is not whole gold in this format. Older gold has no checksum to check."""
    try:
        magic, version, index_size = _HEADER.unpack_from(data)
        if (magic, version) != (_MAGIC, FORMAT):
            raise ValueError(f"it is not gold in format {FORMAT}")
        start = _HEADER.size + index_size

        def load(_: type, entry: Any) -> Array:
            return stored_array(data[start:], *entry)

        index = msgspec.json.decode(data[_HEADER.size : start], type=_Index, dec_hook=load)
        cases = index.cases + index.programs + index.scripts
        twins = index.twins + index.program_twins + index.script_twins
        return Gold(index.seed, cases, index.mistakes, twins, index.pairs)
    except (struct.error, msgspec.DecodeError) as error:
        raise ValueError("it is damaged or cut short") from error
