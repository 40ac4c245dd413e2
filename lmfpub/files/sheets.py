"""Spreadsheets in which every word stays the text that it is."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile, is_zipfile

from lmfpub.errors import InputError
from lmfpub.files import inputs

Cell = str | float

MOST_ROWS = 1_048_576
"""That a workbook's sheet can have."""

# What a spreadsheet would take for a formula. An apostrophe before it says that it is text.
_FORMULA = re.compile(r"'*[-=+@]")


def write_csv(file: IO[bytes], rows: Iterable[Sequence[Cell]]) -> None:
    """With the byte-order mark by which Excel knows UTF-8."""
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    text.detach()


def unguarded(cell: str) -> str:
    """A cell of a CSV file as it was before `write_csv`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def write_xlsx(
    file: IO[bytes],
    rows: Iterable[Sequence[Cell]],
    day: str,
    widths: Sequence[int],
    choices: Mapping[int, Sequence[str]],
) -> None:
    """The first row is the header. `choices` has the values that some columns offer."""
    import xlsxwriter

    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"constant_memory": True}) as book:
        book.set_properties({"created": datetime.fromisoformat(day)})
        sheet, count = book.add_worksheet(), 0
        # As text, so that what is typed there stays as it is typed too.
        text, number = book.add_format({"num_format": "@"}), book.add_format({"num_format": "0.00"})
        heading = book.add_format({"bold": True, "bottom": 1})
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width, text)
        for count, row in enumerate(rows):
            if count == MOST_ROWS:
                raise InputError(
                    f"A workbook holds only {MOST_ROWS:,} rows. Write a .csv file instead."
                )
            for column, cell in enumerate(row):
                if not isinstance(cell, str):
                    sheet.write_number(count, column, cell, number)
                elif cell:
                    sheet.write_string(count, column, cell[:32767], text if count else heading)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, count, len(widths) - 1)
        for column, values in choices.items():
            sheet.data_validation(
                1,
                column,
                count,
                column,
                {"validate": "list", "source": list(values), "show_error": False},
            )
    file.write(packed.getvalue())


def is_workbook(path: Path) -> bool:
    with inputs.open_bytes(path) as stream:
        return stream.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_workbook(path: Path) -> Iterator[list[str]]:
    """The rows of the first sheet of an XLSX, XLS or ODS file, from the very first."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _check_expansion(path)
        with path.open("rb") as file:
            rows = (
                CalamineWorkbook.from_filelike(file)
                .get_sheet_by_index(0)
                .to_python(skip_empty_area=False)
            )
    except (CalamineError, BadZipFile):
        raise InputError(
            f"{path.name} is damaged, or is no workbook. Save it again as .xlsx."
        ) from None
    return ([*map(_text, row)] for row in rows)


def _check_expansion(path: Path) -> None:
    if is_zipfile(path):
        with ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > inputs.EXPANSION_ALLOWANCE + inputs.MAX_EXPANSION * path.stat().st_size:
            raise InputError(
                f"{path.name} unpacks to over {inputs.MAX_EXPANSION} times its size, which no "
                "workbook of words does."
            )


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).upper() if isinstance(value, bool) else str(value)
