"""The questions with which an import stops, where a file can be read in more than one way."""

import json
from collections.abc import Iterable, Mapping, Sequence

from core.text import excerpt
from imports.headers.headings import Header
from imports.options import Options
from imports.problems import OptionNeeded, either
from imports.values.numbers import MARKS

LISTED_HEADERS = 20
IN_ANY_ORDER = "can be read in more than one order"


def ask_for_columns(problem: str, header: Header, options: Options, field: str) -> OptionNeeded:
    """An open question: any of the file's columns could be the answer."""
    labels = header.labels()
    sentence = f"{problem}. Set {options.typed('columns')}, as in "
    if any(header.cells):
        more = ", …" if len(labels) > LISTED_HEADERS else ""
        sentence += f'{{"{field}": "its header"}}. The headers are: '
        sentence += ", ".join(labels[:LISTED_HEADERS]) + more
    else:
        sentence += f'{{"{field}": {min(2, len(labels))}}}, with the number of each column'
    return OptionNeeded(sentence + ".", "columns", headers=labels)


def offer_columns(
    problem: str, header: Header, options: Options, answers: Iterable[Mapping[str, object]]
) -> OptionNeeded:
    """A closed question. Each choice keeps what has been said about other columns."""
    choices = [json.dumps({**options.columns, **answer}, ensure_ascii=False) for answer in answers]
    sentence = f"{problem}. Set {options.typed('columns')} to {either(choices)}."
    return OptionNeeded(sentence, "columns", choices, header.labels())


def ask_for_date_order(
    example: str, orders: Iterable[str], options: Options, problem: str = IN_ANY_ORDER
) -> OptionNeeded:
    sentence = f'The dates, such as "{excerpt(example.strip())}", {problem}.'
    advice = f"Set {options.typed('date_order')} to {either(orders)}."
    return OptionNeeded(f"{sentence} {advice}", "date_order", orders)


def ask_for_decimal(example: str, options: Options) -> OptionNeeded:
    numbers = f'The numbers, such as "{excerpt(example.strip())}",'
    advice = f'Set {options.typed("decimal")} to "." or ",".'
    sentence = f"{numbers} could have a decimal point or a decimal comma. {advice}"
    return OptionNeeded(sentence, "decimal", MARKS)


def ask_for_currency(unit: str, codes: Sequence[str], options: Options) -> OptionNeeded:
    sentence = f'The amounts are in "{unit}", which more than one currency uses.'
    advice = f"Set {options.typed('currency')}, such as {either(codes[:3])}."
    return OptionNeeded(f"{sentence} {advice}", "currency", codes)
