import json

from imports.headers.headings import Header
from imports.options import Options
from imports.problems import OptionNeeded, either

LISTED_HEADERS = 20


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
    problem: str, header: Header, options: Options, answers: list[dict[str, str | int | None]]
) -> OptionNeeded:
    """A closed question. Each choice keeps what has been said about other columns."""
    choices = [json.dumps({**options.columns, **answer}, ensure_ascii=False) for answer in answers]
    sentence = f"{problem}. Set {options.typed('columns')} to {either(choices)}."
    return OptionNeeded(sentence, "columns", choices, header.labels())
