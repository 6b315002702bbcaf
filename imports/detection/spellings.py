"""Settles a file's date order and decimal mark, reading on until its values show them."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace

from imports.detection.layouts import Layout
from imports.detection.surveys import DateSurvey, DecimalSurvey
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS, TIME_FIELDS
from imports.parsing.body import Body
from imports.parsing.partial_dates import days_of_year
from imports.parsing.questions import ask_for_decimal
from imports.profiles.profile import Profile
from imports.readers import ImportFile
from imports.statements.qif import dates_and_amounts
from imports.values.currencies import NO_PLACES, THREE_PLACES, currencies_named
from imports.values.dates import ANY_ORDER, date_readings
from imports.values.numbers import MARKS, likely_mark, read_number

# Enough that one mistyped cell cannot decide for the file.
LEAST_ROWS = 1_000


def scan(layout: Layout, columns: list[int], is_settled: Callable[[], object]) -> Iterator[str]:
    """The cells of these columns in the dated rows, beyond the sample for as long as it takes."""
    body = Body(layout.table, layout.profile, layout.options)
    with closing(body.lines()) as rows:
        for count, (_, cells) in enumerate(rows if columns else ()):
            if count >= LEAST_ROWS and is_settled():
                return
            if body.is_dated(cells):
                yield from (cells[column] for column in columns if cells[column])


def survey_dates(layout: Layout, columns: list[int]) -> DateSurvey:
    survey = DateSurvey()
    survey.read(scan(layout, columns, lambda: len(survey.orders) == 1 or not survey.count))
    return survey


def choose_date_order(layout: Layout) -> Layout:
    if is_half_converted(layout):
        layout.warnings.add(
            "The sheet has dates up to the 12th as dates, and later ones as text. The "
            "spreadsheet may have swapped their days and months: import the original file."
        )
    if layout.profile.date_order:
        return layout
    own = survey_dates(layout, layout.of("date"))
    orders = own.orders
    others = sorted(set(layout.header.find(words.DATE)) - set(layout.of("date")))
    if own.count and len(orders) > 1 and (other := survey_dates(layout, others)).count:
        orders = [order for order in orders if order in other.orders] or orders
        own.example = own.example or other.example * (len(orders) == 1)
    usual = layout.profile.product.date_order
    return layout.setting(date_order=own.settle(orders, layout.options, usual))


def choose_yearless_order(layout: Layout) -> Layout:
    """Settles the order of dates that have no year, which must come before they are given one."""
    if layout.profile.date_form != "yearless" or layout.profile.date_order:
        return layout
    survey = DateSurvey(days_of_year)
    survey.read(layout.values(layout.of("date")[0]))
    orders = [order for order in survey.orders if order != "ymd"]
    is_chinese = any("年" in cell for _, cells in layout.sample.body.titles for cell in cells)
    return layout.setting(date_order=survey.settle(orders, layout.options, "mdy" * is_chinese))


def is_half_converted(layout: Layout) -> bool:
    """Whether a spreadsheet made dates of just the cells that can be read in both orders."""
    readings = list(map(date_readings, layout.values(layout.of("date")[0])))
    converted = [each[ANY_ORDER] for each in readings if ANY_ORDER in each]
    texts = [each for each in readings if each and ANY_ORDER not in each]
    return (
        bool(layout.table.sheet and texts)
        and all(not {"dmy", "mdy"} <= each.keys() for each in texts)
        and all(day.day <= 12 for day in converted)
        and any(day.day != day.month for day in converted)
    )


def choose_decimal(layout: Layout) -> Layout:
    if layout.profile.decimal:
        return layout
    survey, usual = DecimalSurvey(), layout.profile.product.decimal
    columns = layout.of(*MONEY_FIELDS, "other_amount", *TIME_FIELDS, "fee", "break")
    survey.read(scan(layout, columns, lambda: survey.mark or not survey.example))
    if not survey.example:
        return layout.setting(decimal=usual)
    # Some banks write their balances with the other mark.
    if not survey.mark:
        survey.read(scan(layout, layout.of("balance"), lambda: survey.mark))
    return layout.setting(decimal=survey.mark or usual or mark_of_thousands(layout, survey))


def mark_of_thousands(layout: Layout, survey: DecimalSurvey) -> str:
    """The decimal mark of a file whose amounts are all like 53.100, by its currencies."""
    number, mark = read_number(survey.example), "." if "," in survey.example else ","
    units = [layout.header.headings[at].unit for at in layout.of(*MONEY_FIELDS)]
    units += [cell for at in layout.of("currency") for cell in layout.values(at)]
    units += [layout.profile.currency, number.unit if number else ""]
    codes = {code for unit in units for code in currencies_named(unit)}
    has_only_cents = codes and not codes & THREE_PLACES and not layout.of(*TIME_FIELDS)
    # A column of rates may show that 53.100 has three decimal places after all.
    others = likely_mark(cell for row in layout.dated for cell in row)
    if survey.votes or not has_only_cents or others not in ("", mark):
        raise ask_for_decimal(survey.example, layout.options)
    if not survey.has_whole and not codes <= NO_PLACES:
        sentence = f'Amounts such as "{survey.example.strip()}" were read as whole thousands.'
        layout.warnings.add(sentence, option="decimal", choices=MARKS)
    return mark


def settle_qif(file: ImportFile, profile: Profile) -> Profile:
    """QIF is the one structured format that leaves the date order and the decimal mark open."""
    dates, numbers, options = DateSurvey(), DecimalSurvey(), file.options
    for date, amount in dates_and_amounts(file.path, file.options_for(profile)):
        dates.read([date])
        numbers.read([amount])
    order = profile.date_order or dates.settle(dates.orders, options)
    if not (mark := profile.decimal or numbers.mark) and numbers.example:
        raise ask_for_decimal(numbers.example, options)
    return replace(profile, date_order=order, decimal=mark)
