"""Amounts as Sure shows them: as text, and as a whole number of the currency's minor unit."""

from decimal import ROUND_HALF_UP, Decimal

# ISO 4217's decimal places, where they are not two.
CURRENCIES_BY_PLACES = {
    0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
    3: "BHD IQD JOD KWD LYD OMR TND",
    4: "CLF UYW",
}
PLACES = {code: places for places, codes in CURRENCIES_BY_PLACES.items() for code in codes.split()}
SYMBOLS = {
    "USD": "$",
    "EUR": "€",
    "GBP": "£",
    "JPY": "¥",
    "INR": "₹",
    "KRW": "₩",
    "AUD": "AU$",
    "CAD": "CA$",
    "NZD": "NZ$",
}


def minor_units(amount: Decimal, currency: str) -> int:
    return int(amount.scaleb(PLACES.get(currency, 2)).to_integral_value(ROUND_HALF_UP))


def format_money(amount: Decimal, currency: str) -> str:
    """Such as "-$1,234.50", or "CHF 12.00" for a currency with no symbol here."""
    units, places = minor_units(amount, currency), PLACES.get(currency, 2)
    symbol = SYMBOLS.get(currency, f"{currency} ")
    return f"{'-' if units < 0 else ''}{symbol}{Decimal(abs(units)).scaleb(-places):,.{places}f}"
