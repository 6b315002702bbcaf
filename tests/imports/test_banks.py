"""Files laid out as banks write them. No bank has a format of its own unless it needs one."""

import pytest

from tests.imports.files import message, read, refusal, text

STATEMENTS = {
    "a card with two dates": (
        text(
            "Transaction Date,Post Date,Description,Category,Type,Amount,Memo",
            "03/12/2024,03/14/2024,FERRY KIOSK,Travel,Sale,-8.40,",
            "03/01/2024,03/02/2024,THANK YOU,,Payment,120.00,",
        ),
        ["2024-03-14 FERRY KIOSK -8.40 USD", "2024-03-02 THANK YOU 120.00 USD"],
    ),
    "rows one cell longer than the header": (
        text(
            "Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #",
            'DEBIT,03/14/2024,"FERRY   KIOSK    03/13",-8.40,DEBIT_CARD,91.60,,',
            "DSLIP,03/15/2024,DEPOSIT,20.00,DEPOSIT,111.60,1,",
        ),
        ["2024-03-14 FERRY KIOSK 03/13 -8.40 USD", "2024-03-15 DEPOSIT 20.00 USD"],
    ),
    "debits and credits": (
        text(
            "Transaction Date,Posted Date,Card No.,Description,Category,Debit,Credit",
            "2024-03-12,2024-03-14,0042,Ferry,Travel,8.40,",
            "2024-03-13,2024-03-15,0042,Autopay,Payment,,50.00",
        ),
        ["2024-03-14 Ferry -8.40 USD", "2024-03-15 Autopay 50.00 USD"],
    ),
    "credits written with a minus": (
        text(
            "Status,Date,Description,Debit,Credit",
            "Cleared,03/14/2024,Ferry,8.40,",
            "Cleared,03/15/2024,Autopay,,-50.00",
        ),
        ["2024-03-14 Ferry -8.40 USD", "2024-03-15 Autopay 50.00 USD"],
    ),
    "inflows alone, which keep their minus": (
        text(
            "Date,Payee,Inflow",
            "2024-03-14,Ferry,-8.40",
            "2024-03-15,Bakery,-3.10",
            "2024-03-16,Wages,50.00",
        ),
        ["2024-03-14 Ferry -8.40 USD", "2024-03-15 Bakery -3.10 USD", "2024-03-16 Wages 50.00 USD"],
    ),
    "the old balance and the new one, in German": (
        text(
            "Datum;Text;Betrag",
            ";Saldo neu;91,60",
            "14.03.2024;Fähre;-8,40",
            ";Saldo alt;100,00",
        ),
        ["2024-03-14 Fähre -8.40 USD"],
    ),
    "a direction beside unsigned amounts": (
        text(
            "Account Number,Transaction Description,Transaction Date,Transaction Type,"
            "Transaction Amount,Balance",
            "42,Ferry,03/14/24,Debit,8.4,91.6",
            "42,Interest,03/31/24,Credit,0.12,91.72",
        ),
        ["2024-03-14 Ferry -8.40 USD", "2024-03-31 Interest 0.12 USD"],
    ),
    "a summary above, and an opening balance": (
        text(
            "Description,,Summary Amt.",
            'Beginning balance as of 03/01/2024,,"1,100.00"',
            'Total debits,,"-8.40"',
            "",
            "Date,Description,Amount,Running Bal.",
            '03/01/2024,Beginning balance as of 03/01/2024,,"1,100.00"',
            '03/14/2024,"Joe "Ferry" Kiosk","-8.40","1,091.60"',
        ),
        ['2024-03-14 Joe Ferry" Kiosk" -8.40 USD'],
    ),
    "a summary that has a header of its own": (
        text(
            "Statement Date,Account,Total",
            "03/31/2024,Card,-8.40",
            "Date,Description,Amount",
            "03/14/2024 as of 03/13/2024,Ferry,-8.40",
        ),
        ["2024-03-14 Ferry -8.40 USD"],
    ),
    "the amount's currency after the balance's": (
        text(
            "Umsatzanzeige;Datei erstellt am: 20.03.2024 09:12",
            "Zeitraum;01.03.2024 - 20.03.2024",
            "Saldo;991,60;EUR",
            "Buchung;Valuta;Auftraggeber/Empfänger;Buchungstext;Verwendungszweck;Saldo;Währung;"
            "Betrag;Währung",
            "04.03.2024;05.03.2024;Fährhaus;Lastschrift;Ticket 7;991,60;EUR;-8,40;CHF",
        ),
        ["2024-03-04 Fährhaus -8.40 CHF"],
    ),
    "umlauts spelled out": (
        text(
            "Auftragskonto;Buchungstag;Valutadatum;Buchungstext;Verwendungszweck;"
            "Lastschrift Ursprungsbetrag;Beguenstigter/Zahlungspflichtiger;Betrag;Waehrung;Info",
            "DE01;04.03.24;05.03.24;KARTE;Ticket;;Faehrhaus;-1.008,40;EUR;Umsatz gebucht",
            "DE01;06.03.24;06.03.24;KARTE;Brot;;Backstube;-2,10;EUR;Umsatz vorgemerkt",
        ),
        ["2024-03-04 Faehrhaus -1008.40 EUR"],
    ),
    "a payer and a payee": (
        text(
            "Buchungsdatum;Wertstellung;Status;Zahlungspflichtige*r;Zahlungsempfänger*in;"
            "Verwendungszweck;Umsatztyp;Betrag (€)",
            "04.03.24;04.03.24;Gebucht;Ich;Fährhaus;Ticket;Ausgang;-8,4",
            "05.03.24;05.03.24;Gebucht;Werft AG;Ich;Lohn;Eingang;2.100",
        ),
        ["2024-03-04 Fährhaus -8.40 EUR", "2024-03-05 Werft AG 2100.00 EUR"],
    ),
    "two accounts with different columns": (
        text(
            ";",
            '"Umsätze Girokonto";"Zeitraum: 10 Tage";',
            '"Buchungstag";"Wertstellung (Valuta)";"Vorgang";"Buchungstext";"Umsatz in EUR";',
            '"offen";"--";"Karte";"Backstube";"-2,10";',
            '"04.03.2024";"04.03.2024";"Karte";"Fährhaus";"-8,40";',
            '"Alter Kontostand";"100,00 EUR";',
            '"Buchungstag";"Umsatztag";"Vorgang";"Referenz";"Buchungstext";"Umsatz in EUR";',
            '"06.03.2024";"05.03.2024";"Visa";"771";"Kino";"-12,00";',
        ),
        ["2024-03-04 Fährhaus -8.40 EUR", "2024-03-06 Kino -12.00 EUR"],
    ),
    "Soll and Haben in a column with no header": (
        text(
            "Buchungstag;Valuta;Empfänger/Zahlungspflichtiger;Kundenreferenz;Währung;Umsatz; ",
            "04.03.2024;04.03.2024;Fährhaus;;EUR;8,40;S",
            "05.03.2024;05.03.2024;Werft AG;;EUR;2.100,00;H",
            "01.03.2024;;;Anfangssaldo;EUR;100,00;H",
        ),
        ["2024-03-04 Fährhaus -8.40 EUR", "2024-03-05 Werft AG 2100.00 EUR"],
    ),
    "Soll and Haben beside an empty Betrag": (
        text(
            "Buchungstag;Wert;Begünstigter / Auftraggeber;Betrag;Soll;Haben;Währung",
            "04.03.2024;04.03.2024;Fährhaus;;-8,40;;EUR",
            "Kontostand;20.03.2024;;;91,60;;EUR",
        ),
        ["2024-03-04 Fährhaus -8.40 EUR"],
    ),
    "a label on two lines": (
        text(
            "Solde au 20/03/2024 991,60 €;",
            "Date;Libellé;Débit euros;Crédit euros;",
            '14/03/2024;"CARTE\nBAC DU PORT  ";8,40;;',
            "15/03/2024;VIREMENT;;2 100,00;",
        ),
        ["2024-03-14 CARTE BAC DU PORT -8.40 EUR", "2024-03-15 VIREMENT 2100.00 EUR"],
    ),
    "headers in camel case": (
        text(
            "dateOp;dateVal;label;category;categoryParent;amount;accountNum;accountbalance",
            "2024-03-04;2024-03-05;BAC DU PORT;Bateau;Transports;-8,40;0042;991.6",
        ),
        ["2024-03-04 BAC DU PORT -8.40 USD"],
    ),
    "the value date first": (
        text(
            "F.Valor;Fecha;Concepto;Movimiento;Importe;Divisa;Disponible;Divisa",
            "15/03/2024;14/03/2024;Barca del puerto;Tarjeta;-8,40;EUR;991,60;EUR",
        ),
        ["2024-03-14 Barca del puerto -8.40 EUR"],
    ),
    "a currency in the header, and a foreign amount": (
        text(
            "Date,Payee,Payment reference,Amount (EUR),Amount (Foreign Currency),"
            "Type Foreign Currency",
            "2024-03-04,Ferry,-,-8.4,-95.0,SEK",
        ),
        ["2024-03-04 Ferry -8.40 EUR"],
    ),
    "an amount as well as money in and out": (
        text(
            "Transaction ID,Date,Time,Type,Name,Amount,Currency,Local amount,Local currency,"
            "Description,Money Out,Money In",
            "tx_1,14/03/2024,09:00:00,Card payment,Ferry,-8.40,GBP,-9.80,EUR,FERRY 77,-8.40,",
        ),
        ["2024-03-14 Ferry -8.40 GBP"],
    ),
    "gross, fee and net": (
        text(
            "Date,Time,Name,Type,Status,Currency,Gross,Fee,Net,Balance,Balance Impact",
            "03/14/2024,09:00:00,Buyer,Payment,Completed,USD,20.00,-0.90,19.10,19.10,Credit",
            "03/15/2024,09:00:00,Shop,Authorization,Completed,USD,-5.00,0.00,-5.00,19.10,Memo",
        ),
        ["2024-03-14 Buyer 19.10 USD"],
    ),
    "dates with no separator, and Af or Bij": (
        text(
            "Datum;Naam / Omschrijving;Rekening;Af Bij;Bedrag (EUR);Mededelingen",
            "20240304;Veerboot;NL01;Af;8,40;Kaartje",
        ),
        ["2024-03-04 Veerboot -8.40 EUR"],
    ),
    "only the credits marked": (
        text("Date,Description,Amount", "14 Mar 2024,Ferry,8.40", "15 Mar 2024,Paid,50.00 CR"),
        ["2024-03-14 Ferry -8.40 USD", "2024-03-15 Paid 50.00 USD"],
    ),
    "no header": (
        text(
            '"03/14/2024","-8.40","*","","FERRY KIOSK"', '"03/15/2024","-20.00","*","101","CHECK"'
        ),
        ["2024-03-14 FERRY KIOSK -8.40 USD", "2024-03-15 CHECK -20.00 USD"],
    ),
    "no header, and a balance": (
        text("15/03/2024,+20.00,Refund,+111.60", "14/03/2024,-8.40,Ferry,+91.60"),
        ["2024-03-15 Refund 20.00 USD", "2024-03-14 Ferry -8.40 USD"],
    ),
}


@pytest.mark.parametrize("layout", STATEMENTS)
def test_a_statement_needs_no_options(layout):
    content, lines = STATEMENTS[layout]

    assert read(content).lines == lines


def test_the_other_texts_go_to_the_notes():
    content, _ = STATEMENTS["the amount's currency after the balance's"]

    assert read(content).each("notes") == ["Ticket 7\nLastschrift"]


def test_a_subcategory_goes_under_its_category():
    content = text(
        "Date,Amount,Category,Subcategory", "2024-03-04,-1,Car,Fuel", "2024-03-04,-1,Car,"
    )

    assert read(content).each("category") == [("Car", "Fuel"), ("Car",)]


def test_a_card_statement_keeps_its_sign_and_points_to_negate():
    content = text("Date,Description,Card Member,Account #,Amount", "03/14/2024,Ferry,A B,-1,8.40")

    as_written, negated = read(content), read(content, negate=True)

    assert (as_written.amounts, negated.amounts) == (["8.40"], ["-8.40"])
    assert "negate" in as_written.warnings[0]
    assert negated.warnings == []


def test_a_minus_among_plain_debits_is_a_reversal():
    rows = [f"2024-03-04,Ferry,{debit}," for debit in ("8.40", "3.00", "-8.40")]

    assert read(text("Date,Text,Debit,Credit", *rows)).amounts == ["-8.40", "-3.00", "8.40"]


def test_signed_amounts_outrank_a_type_column():
    content = text("Date,Type,Amount", "2024-03-04,Debit,5.00", "2024-03-05,Debit,-2.00")

    assert read(content).amounts == ["5.00", "-2.00"]


def test_signs_that_partly_disagree_with_a_direction_are_asked_about():
    rows = ("Debit,5.00", "Debit,4.00", "Debit,-1.00", "Credit,2.00")
    content = text("Date,Type,Amount", *(f"2024-03-04,{row}" for row in rows))

    assert refusal(content).choices == ['{"direction": "Type"}', '{"direction": null}']
    assert read(content, columns={"direction": "Type"}).amounts[::3] == ["-5.00", "2.00"]


def test_a_negative_total_does_not_make_the_amounts_signed():
    content = text("Date,Type,Amount", "2024-03-04,Debit,5.00", "Total,,-5.00")

    assert read(content).amounts == ["-5.00"]


def test_an_unknown_direction_is_a_bad_row():
    content = text("Date,Type,Amount", "2024-03-04,Debit,5.00", "2024-03-05,Swap,2.00")

    assert 'Line 3, column "Type": "Swap" says neither money in nor' in message(content)
    assert read(content, columns={"direction": None}).amounts == ["5.00", "2.00"]


def test_a_file_with_no_header_says_how_it_was_read():
    [warning] = read(STATEMENTS["no header"][0]).warnings

    assert "date in column 1, amount in column 2, description in column 5" in warning


def test_unclear_columns_with_no_header_are_asked_for_by_number():
    content = text("03/14/2024,Ferry,8.40,0.00,1.20", "03/15/2024,Refund,1.00,21.00,3.50")

    assert refusal(content).option == "columns"
    assert read(content, columns={"debit": 3, "credit": "4"}).lines == [
        "2024-03-14 Ferry -8.40 USD",
        "2024-03-15 Refund 20.00 USD",
    ]


@pytest.mark.parametrize(
    ("header", "cell", "home", "currency"),
    [
        ("Amount", "£8.40", "USD", "GBP"),
        ("Amount", "8.40 chf", "USD", "CHF"),
        ("Amount", "$8.40", "CAD", "CAD"),
        ("Amount (£)", "8.40", "USD", "GBP"),
        ("EUR Amount", "8.40", "USD", "EUR"),
        ("Amount (ドル)", "8.40", "JPY", "USD"),
        ("Amount", "8.40", "SEK", "SEK"),
    ],
)
def test_the_currency_comes_from_the_cell_the_header_or_the_family(header, cell, home, currency):
    reading = read(text(f"Date,{header}", f"2024-03-04,{cell}"), home_currency=home)

    assert reading.each("currency") == [currency]


def test_a_dollar_sign_in_a_euro_family_is_asked_about():
    content = text("Date,Amount", "2024-03-04,$8.40")

    assert refusal(content, home_currency="EUR").option == "currency"
    assert read(content, home_currency="EUR", currency="aud").each("currency") == ["AUD"]
