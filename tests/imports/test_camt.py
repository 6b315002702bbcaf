"""CAMT.052, .053 and .054."""

import pytest

from tests.imports.files import message, read
from tests.imports.statements import (
    CAMT,
    FERRY,
    camt,
    camt_entry,
    camt_payment,
)


@pytest.mark.parametrize("kind", ["Rpt", "Ntfctn"])
def test_camt_reports_and_notifications(kind):
    assert read(camt(camt_entry(), kind=kind)).lines == [FERRY]


def test_a_camt_reversal_with_one_party_is_named_after_it():
    entry = camt_entry(payments=camt_payment(payer=""), more="<RvslInd>true</RvslInd>")

    assert read(camt(entry)).lines == [FERRY]


def test_a_camt_batch_is_one_entry():
    payments = camt_payment(payee="Ferry") + camt_payment(payee="Baker", purpose="Buns")
    reading = read(camt(camt_entry("10.00", payments=payments)))

    assert reading.lines == ["2024-03-14 Ferry, Baker -10.00 EUR"]
    assert reading.each("notes") == ["Ferry\nBaker Buns"]


def test_a_camt_reversal_keeps_its_direction_and_the_other_party():
    content = camt(camt_entry(way="CRDT", more="<RvslInd>true</RvslInd>"))

    assert read(content).lines == ["2024-03-14 Ferry 8.40 EUR"]


def test_a_returned_camt_debit_is_named_after_its_creditor():
    returned = camt_payment().replace("</TxDtls>", "<RtrInf/></TxDtls>")

    assert read(camt(camt_entry(way="CRDT", payments=returned))).each("description") == ["Ferry"]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (CAMT[:-30], "is damaged XML"),
        (CAMT.replace("<Document", '<!DOCTYPE d [<!ENTITY a "b">]><Document'), "document type"),
        (camt(camt_entry(way="")), "neither CRDT nor DBIT"),
    ],
    ids=["cut off", "entities", "no direction"],
)
def test_bad_camt_is_refused(content, problem):
    assert problem in message(content)
