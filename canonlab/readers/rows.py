"""A row of a table: the cells of one line, all still text."""

from typing import NamedTuple

from canonlab.readers.cells import is_number
from canonlab.readers.headings import names_weights


class Row(NamedTuple):
    """The cells of a row, and the number of the line on which it starts.

    >>> row = Row(3, ["a", "", "5"])
    >>> row.filled, row.is_data()
    (['a', '5'], True)
    """

    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]

    def cell(self, column: int) -> str:
        """The cell in this column. It is empty if the row is too short."""
        return self.cells[column] if column < len(self.cells) else ""

    def is_data(self) -> bool:
        """Whether the row holds a number and at least one other cell."""
        return len(self.filled) > 1 and any(is_number(cell) for cell in self.cells)

    def has_weights_heading(self) -> bool:
        """Whether one of the cells is a word such as "count"."""
        return any(names_weights(cell) for cell in self.cells)


def numbers_the_rows(rows: list[Row], column: int) -> bool:
    """Whether the column is 0, 1, 2, ... or 1, 2, 3, ..., with or without a dot after each."""
    cells = [row.cell(column).rstrip(".") for row in rows]
    numbers = [str(number) for number in range(len(rows) + 1)]
    from_zero = numbers[:-1]
    from_one = numbers[1:]
    return cells in (from_zero, from_one)
