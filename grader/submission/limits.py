"""How much a student may hand in."""

MEGABYTE = 1 << 20

SOURCE_BYTES = 1 * MEGABYTE
"""One source file, or the cells of one notebook."""
ALL_SOURCE_BYTES = 16 * MEGABYTE
"""All the source files that are searched for the main one."""
FILE_BYTES = 16 * MEGABYTE
"""One notebook with its outputs, or one data file. A larger file is never read."""
ALL_DATA_BYTES = 32 * MEGABYTE
ARCHIVE_BYTES = 100 * MEGABYTE
EXPANDED_BYTES = 256 * MEGABYTE
FILE_COUNT = 5_000
"""Files and folders, without those that are passed over, such as `.git` and virtual environments."""
CELL_COUNT = 2_000
ARCHIVE_ENTRIES = 50_000
"""Everything that an archive lists."""


def megabytes(size: int) -> str:
    return f"{size / MEGABYTE:,.1f}".removesuffix(".0") + " MB"
