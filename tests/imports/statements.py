"""One invented statement in each structured format, and the parts to make others."""

from tests.imports.files import text

FERRY, SALARY = "2024-03-14 Ferry -8.40 EUR", "2024-03-15 Acme 1200.00 EUR"


def ofx(*transactions, account_type=""):
    listed = "".join(f"<STMTTRN>{each}</STMTTRN>\n" for each in transactions)
    return (
        "OFXHEADER:100\nDATA:OFXSGML\nCHARSET:1252\n\n<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS>\n"
        f"<CURDEF>EUR<BANKACCTFROM><ACCTID>4711<ACCTTYPE>{account_type}</BANKACCTFROM>"
        f"<BANKTRANLIST>\n{listed}"
        "</BANKTRANLIST><LEDGERBAL><BALAMT>1291.60</LEDGERBAL></STMTRS></STMTTRNRS></OFX>\n"
    )


def ofx_row(amount="-8.40", more="<NAME>Ferry", kind="DEBIT", date="20240314"):
    return f"<TRNTYPE>{kind}\n<DTPOSTED>{date}\n<TRNAMT>{amount}\n{more}\n"


OFX = ofx(
    ofx_row(more="<FITID>a1<NAME>Ferry<MEMO>Two tickets", date="20240314235900.000[-8:PST]"),
    ofx_row("1200.00", "<FITID>a2<NAME>Acme", "CREDIT", "20240315"),
)

QIF = text(
    *("!Account", "NGiro", "TBank", "^", "!Type:Bank"),
    *("D3/14'24", "T-8.40", "PFerry", "MTwo tickets", "LTravel:Boats/Holiday", "^"),
    *("D3/15'24", "T1,200.00", "PAcme", "^"),
)


def qif_account(name):
    opening = "D1/15'24", "T0", "POpening Balance", f"L[{name}]", "^"
    return text("!Type:Bank", *opening, "D3/15'24", "T-5", f"PPaid by {name}", "^")


def camt(*parts, kind="Stmt"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>'
        f"<{kind}><Acct><Id><IBAN>DE004711</IBAN></Id></Acct>{''.join(parts)}</{kind}>"
        "</BkToCstmrStmt></Document>"
    )


def camt_balance(kind, amount):
    return (
        f'<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">{amount}</Amt>'
        "<CdtDbtInd>CRDT</CdtDbtInd></Bal>"
    )


def camt_payment(payer="Jo", payee="Ferry", purpose=""):
    return (
        f"<TxDtls><RltdPties><Dbtr><Nm>{payer}</Nm></Dbtr><Cdtr><Nm>{payee}</Nm></Cdtr>"
        f"</RltdPties><RmtInf><Ustrd>{purpose}</Ustrd></RmtInf></TxDtls>"
    )


def camt_entry(amount="8.40", way="DBIT", payments=None, more="", date="2024-03-14"):
    return (
        f'<Ntry><Amt Ccy="EUR">{amount}</Amt><CdtDbtInd>{way}</CdtDbtInd>{more}'
        f"<BookgDt><Dt>{date}</Dt></BookgDt><ValDt><Dt>2024-01-01</Dt></ValDt>"
        f"<NtryDtls>{payments or camt_payment()}</NtryDtls></Ntry>"
    )


CAMT = camt(
    camt_balance("OPBD", "100.00"),
    camt_balance("CLBD", "1291.60"),
    camt_entry(payments=camt_payment(purpose="Two tickets"), more="<AcctSvcrRef>a1</AcctSvcrRef>"),
    camt_entry("1200.00", "CRDT", camt_payment("Acme", "Jo"), date="2024-03-15"),
)


def mt940(*fields, closing="C240331EUR1291,60"):
    start = ":20:START", ":25:DE004711", ":28C:1/1", ":60F:C240301EUR100,"
    return text(*start, *fields, f":62F:{closing}", "-")


MT940 = mt940(
    ":61:2403130314DR8,40NMSCNONREF//a1",
    ":86:106?20SVWZ+Two tickets?32Ferry",
    ":61:240315C1200,NTRFNONREF",
    ":86:/NAME/Acme/",
)
