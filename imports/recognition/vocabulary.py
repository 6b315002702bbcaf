"""The headers of files in no particular product's format. Each list has the best header first."""

BOOKING_DATE = """
    Booking Date, Booked, Book Date, Date Booked, Posting Date, Post Date, Posted Date, Date Posted,
    Posted, Clearing Date, Completed Date, Date Completed, Buchungstag, Buchungsdatum, Buchung,
    Date de comptabilisation, Date comptable, Fecha contable, F. Contable, Data contabile,
    Boekdatum, Bokföringsdag, Bokföringsdatum, Bokført dato, Bogføringsdato, Kirjauspäivä,
    Booked At, Date Completed (UTC), Datum des Abschlusses, Finished on
"""
DATE = f"""
    {BOOKING_DATE}, Date, Datum, Fecha, Data, Dato, Transaction Date, Trans Date,
    Txn Date, Date opération, Date de l'opération, Date d'opération, dateOp, Fecha operación,
    Fecha de operación, F. Operación, F. Operativa, Data operazione, Belegdatum, Umsatztag,
    Start Date, Startdatum, Date de début, Fecha de inicio, Started Date, Date Time, Timestamp, Day,
    Value Date, Wertstellung*, Valutadatum, Date de valeur, Date valeur, dateVal, Fecha valor,
    F. Valor, Date*, *Date, *Datum*, Fecha*, Start, Created, Created UTC, Created on, Time
"""

# Those that name the other party come first.
PARTY = """
    Payee, Payee Name, Merchant, Merchant Name, Counterparty, Counterparty Name, Partner Name,
    Name of sender / receiver, Saaja / Maksaja, Tegenrekeninghouder,
    Vendor, Beneficiary, Recipient, Other Party, Auftraggeber / Begünstigter,
    Begünstigter / Auftraggeber, Auftraggeber / Empfänger, Empfänger / Auftraggeber,
    Begünstigter / Zahlungspflichtiger, Empfänger / Zahlungspflichtiger, Name Zahlungsbeteiligter,
    Zahlungsempfänger, Empfänger, Auftraggeber, Partnername, Bénéficiaire, Tiers, Commerçant,
    Beneficiario, Comercio, Naam / Omschrijving, Naam tegenpartij*
"""
NAME = "Name, Nom, Nombre, Naam, Namn, Navn"
TEXT = """
    Description, Transaction Description, Desc, Narrative, Narration, Particulars, Title, Item,
    Beschreibung, Umsatzbeschreibung, Verwendungszweck, Libellé simplifié, Libellé*, Label,
    Intitulé, Concepto, Descripción, Descrizione, Descrição, Omschrijving*, Text, Tekst,
    Beskrivning, Beskrivelse, Forklaring, Rubrik, Avisierungstext, Opis*, Product Name,
    Transaction Details, Payment Reference, Reason, Purpose, Buchungstext, *Description*,
    *Beschreibung, Movimiento, Detalle, Détail*, Causale
"""
NOTES = """
    Notes, Note, Memo, Comment, Comments, Remarks, Notes and #tags, Notiz, Notizen, Bemerkung,
    Kommentar, Commentaire, Remarque, Informations complémentaires, Notas, Nota, Observaciones,
    Comentario, Mededelingen, Vrije mededeling, Viesti, Item Title, Artikelbezeichnung, Subject,
    Betreff, Zahlungszweck, VWZ*, *Note, *Remarks
"""
# Better than no description at all.
LAST_TEXT = """
    *Details, Reference, Transaction, Transactions, Transaction Type, Type, Vorgang, Umsatzart,
    Opération
"""

NET = "Net Amount, Net, Netto, Neto"
GROSS = "Gross Amount, Gross, Brutto, Brut, Bruto"
FEE = "Fee, Fees, Gebühr, Entgelt, Commission, Frais, Comisión, Tarifa"
PRICE = "Cost, Price, Preis, Prix, Precio"
PLAIN_AMOUNT = """
    Amount, Transaction Amount, Amount (total), Betrag, Montant, Importe, Monto, Importo, Bedrag,
    Belopp, Beløb, Beløp, Kwota
"""
# `$` stands for a header that is only a currency.
AMOUNT = f"""
    {PLAIN_AMOUNT}, Umsatz, Billing Amount, {NET}, {GROSS}, Value, Total, Sum, Summe, {PRICE},
    Valor, Cantidad, Debit / Credit, *Amount*, *Betrag*, *Bedrag, Montant*, Importe*, Määrä EUROA, $
"""
DEBIT = """
    Debit, Debits, Debit Amount, Amount Debit, Withdrawal, Withdrawals, Withdrawal Amount,
    Withdrawal Amt, Money Out, Paid Out, Out, Outflow, Funds Out, Spent, Expense, Expenses, Charges,
    Soll, Belastung, Ausgang, Ausgabe, Ausgaben, Dépense, Dépenses, Montant débit, Cargo, Cargos,
    Debe, Débito, Retiro, Retiros, Gasto, Gastos, Uscite, Addebiti, Expense Amount, Lastschrift,
    Debet, Ut, Ut fra konto, Uttag
"""
CREDIT = """
    Credit, Credits, Credit Amount, Amount Credit, Deposit, Deposits, Deposit Amount, Deposit Amt,
    Money In, Paid In, In, Inflow, Funds In, Received, Income, Haben, Gutschrift, Eingang, Einnahme,
    Einnahmen, Recette, Recettes, Montant crédit, Abono, Abonos, Haber, Crédito, Depósito,
    Depósitos, Ingreso, Ingresos, Entrate, Accrediti, Income Amount, Inn, Inn på konto, Insättning
"""
# The empty name at the end is for the banks that leave this column without a header.
DIRECTION = """
    *Deb*Credit*, *Credit*Deb*, Dr / Cr, Cr / Dr, D / C, C / D, Soll*Haben*, S / H, Af Bij,
    Direction, Sens, In / Out, Income / Expense, Transaction Type, Type, Typ, Tipo, Art,
    Umsatztyp, Details,
"""
CURRENCY = """
    Currency, Currency Code, Ccy, Währung, Devise, Monnaie, Monn., Moneda, Divisa, Munt, Moeda,
    Buchungswährung, Billing Currency, Valuta
"""

CATEGORY = """
    Category, Category Name, Spending Category, Transaction Category, Kategorie, Kategori,
    Expense Category, Envelope, Kategoria, Catégorie, Categoría
"""
SUBCATEGORY = """
    Subcategory, Subcategory Name, Unterkategorie, Underkategori, Sous-catégorie, Subcategoría
"""
PARENT = """
    Parent Category, Category Parent, Category Group, Master Category, Main Category,
    Hauptkategorie, Oberkategorie, Catégorie parente
"""
TAGS = """
    Tags, Tag, Labels, Transaction Tags, Hour Tags, Schlagworte, Schlagwörter, Stichworte,
    Étiquettes, Etiquetas
"""
ACCOUNT = """
    Account, Account Name, Account Number, Account No, accountNum, Auftragskonto,
    IBAN Auftragskonto, Konto, Kontoname, Compte, Numéro de compte, Cuenta, Rekening, Card No,
    Card Number, Card, Bank Account, Kontonummer, Rekeningnummer, IBAN / BBAN, Wallet, Product,
    Produit, Produkt
"""
STATUS = """
    Status, State, Transaction Status, Balance Impact, Auswirkung auf Guthaben, Info, Statut, État,
    Estado
"""

MINUTES = "Minutes, Mins, Min, Minuten, Minutos, *Minutes, Duration (min*, Dauer (min*, Time (min*"
HOURS = """
    Hours, Hrs, Stunden, Heures, Horas, Uren, Timmar, Duration (h), Dauer (h), Durée (h),
    Duración (h), Time (h), Hours Worked, Total Hours, Duration (decimal), Time (decimal),
    Dauer (dezimal), *Hours, Hours*
"""
SECONDS = "Seconds, *Seconds, Duration (s), Duration (sec*"
DURATION = "Duration, Dauer, Durée, Duración, Time Spent, Arbeitszeit"
START_TIME = "Start Time, Time In, Clock In, Startzeit, Heure de début"
END_TIME = "End Time, Stop Time, Time Out, Clock Out, Endzeit, Heure de fin"
START = f"{START_TIME}, Start, Begin, From, Beginn, Von, Début, Inicio"
END = f"{END_TIME}, End, Stop, To, Ende, Bis, Fin"
BREAK = "Break*, Lunch, Lunch Break, Pause*, Pausa, Descanso"
PROJECT = "Project, Project Name, Projekt, Projet, Proyecto"
TASK = "Task, Activity, Aufgabe, Tätigkeit, Tâche, Activité, Tarea, Actividad"
CLIENT = "Client, Customer, Kunde, Cliente"
PERSON = "Email, User, Member, Person, Employee, Benutzer, Mitarbeiter, Utilisateur, Usuario"

FOREIGN = "*Orig*, *Foreign*, *Local*, *Ursprünglich*, *Fremd*, *Oorspr*, *Instructed*"
# Figures that are no entry's amount, whatever else their header says.
OTHER_FIGURES = f"""
    *Balance*, *Bal, *Saldo*, *Solde*, *Kontostand*, Disponible, {FOREIGN}, *Exchange*, *Billable*,
    *Rate, *Fee*, *Tax*, VAT*, *Kurs*
"""
IDENTIFIERS = """
    Id, Transaction Id, *Number, *No, *Nr, *Nummer, *Code, Ref, Reference, Check*, Cheque*, Year,
    Month, Week,
"""
BILLING = "*Billable*, *Rate, *Stundensatz*, Abrechenbar, Facturable"
# Of files that have a purchase as a positive amount: card statements, and lists of costs.
SPENDING = f"""
    Card Member, Karteninhaber, Appears On Your Statement As, Purchased By, Trans. Date,
    Expense Category, {PRICE}
"""

LIST_NAME = f"{NAME}, Title"
LIST_COLOR = "Color, Colour, Farbe, Couleur"
LIST_ICON = "Lucide Icon, Icon"
LIST_DESCRIPTION = "Description, Notes, Beschreibung, Descripción"
LIST_EXTRAS = "Id, *_id, Created at, Updated at, Classification, Type, *Count, Archived, Billable,"
