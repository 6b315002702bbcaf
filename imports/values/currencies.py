import re
import unicodedata
from functools import lru_cache

from core.currencies import CURRENCIES

SIGNS = {
    "$": "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP BRL JMD TTD BBD BSD BZD FJD NAD XCD",
    "€": "EUR",
    "euro": "EUR",
    "euros": "EUR",
    "£": "GBP",
    "¥": "JPY CNY",
    "円": "JPY",
    # The Japanese and Korean code pages have their currency's sign in its place.
    "\\": "JPY KRW",
    "元": "CNY TWD",
    "rmb": "CNY",
    "人民币": "CNY",
    "us$": "USD",
    "ドル": "USD",
    "c$": "CAD",
    "ca$": "CAD",
    "a$": "AUD",
    "au$": "AUD",
    "nz$": "NZD",
    "s$": "SGD",
    "hk$": "HKD",
    "nt$": "TWD",
    "mx$": "MXN",
    "r$": "BRL",
    "kr": "SEK NOK DKK ISK",
    "fr": "CHF",
    "sfr": "CHF",
    "zł": "PLN",
    "kč": "CZK",
    "ft": "HUF",
    "lei": "RON MDL",
    "лв": "BGN",
    "₽": "RUB",
    "руб": "RUB",
    "rur": "RUB",
    "р": "RUB",
    "₴": "UAH",
    "грн": "UAH",
    "₺": "TRY",
    "tl": "TRY",
    "₪": "ILS",
    "₹": "INR",
    "rs": "INR PKR LKR NPR MUR",
    "₩": "KRW",
    "원": "KRW",
    "₫": "VND",
    "฿": "THB",
    "₱": "PHP",
    "₦": "NGN",
    "rp": "IDR",
    "rm": "MYR",
    "r": "ZAR",
    "د.ا": "JOD",
    "د.إ": "AED",
    "د.ك": "KWD",
    "ر.س": "SAR",
    "ر.ق": "QAR",
    "ج.م": "EGP",
}
# In any other currency, three digits after a mark are thousands.
THREE_PLACES = {"BHD", "CLF", "IQD", "JOD", "KWD", "LYD", "OMR", "TND", "UYW"}
NO_PLACES = {"CLP", "ISK", "JPY", "KRW", "PYG", "UGX", "VND", "XAF", "XOF"}
# `Euro - EUR`, `US Dollar (USD)`, `$ USD`.
LAST_CODE = re.compile(r"(?:- |\(|[$€£¥] *)([A-Z]{3})\)?$|^([A-Z]{3}) *[$€£¥]$")


@lru_cache(maxsize=256)
def currencies_named(text: str) -> tuple[str, ...]:
    """The currencies that a code or a sign may stand for."""
    text = unicodedata.normalize("NFKC", text).rstrip(".")
    found = LAST_CODE.search(text)
    code = (found[1] or found[2]) if found else text.upper()
    if code in CURRENCIES:
        return (code,)
    return tuple(SIGNS.get(text.lower(), "").split())
