"""The headers of files in no particular product's format. Each list has the best header first."""

BOOKING_DATE = """
    Booking Date, Booked, Book Date, Date Booked, Posting Date, Post Date, Posted Date, Date Posted,
    Posted, Clearing Date, Completed Date, Date Completed, Buchungstag, Buchungsdatum, Buchung,
    Date de comptabilisation, Date comptable, Fecha contable, F. Contable, Data contabile,
    Boekdatum, Bokföringsdag, Finished on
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
    Vendor, Beneficiary, Recipient, Other Party, Auftraggeber / Begünstigter,
    Begünstigter / Auftraggeber, Auftraggeber / Empfänger, Empfänger / Auftraggeber,
    Begünstigter / Zahlungspflichtiger, Empfänger / Zahlungspflichtiger, Name Zahlungsbeteiligter,
    Zahlungsempfänger, Empfänger, Auftraggeber, Partnername, Bénéficiaire, Tiers, Commerçant,
    Beneficiario, Comercio, Naam / Omschrijving, Naam tegenpartij, Name, Nom, Nombre, Naam
"""
TEXT = """
    Description, Transaction Description, Desc, Narrative, Narration, Particulars, Title, Item,
    Beschreibung, Umsatzbeschreibung, Verwendungszweck, Libellé simplifié, Libellé*, Label,
    Intitulé, Concepto, Descripción, Descrizione, Descrição, Omschrijving, Text, Tekst,
    Transaction Details, Payment Reference, Reason, Purpose, Buchungstext, *Description*,
    *Beschreibung, Movimiento, Detalle, Détail*, Causale
"""
NOTES = """
    Notes, Note, Memo, Comment, Comments, Remarks, Notes and #tags, Notiz, Notizen, Bemerkung,
    Kommentar, Commentaire, Remarque, Informations complémentaires, Notas, Nota, Observaciones,
    Comentario, Mededelingen, VWZ*
"""
# Better than no description at all.
LAST_TEXT = "Details, Reference, Transaction, Transaction Type, Type, Vorgang, Umsatzart, Opération"

NET = "Net Amount, Net, Netto, Neto"
GROSS = "Gross Amount, Gross, Brutto, Brut, Bruto"
FEE = "Fee, Fees, Gebühr, Entgelt, Commission, Frais, Comisión, Tarifa"
AMOUNT = f"""
    Amount, Transaction Amount, Amount (total), Betrag, Umsatz, Montant, Importe, Monto,
    Importo, Bedrag, Belopp, Beløb, Beløp, Kwota, Billing Amount, {NET}, {GROSS}, Value,
    Total, Sum, Summe, Cost, Price, Preis, Prix, Precio, Valor, Cantidad, Debit / Credit,
    *Amount*, *Betrag*, Montant*, Importe*
"""
DEBIT = """
    Debit, Debits, Debit Amount, Amount Debit, Withdrawal, Withdrawals, Withdrawal Amount,
    Withdrawal Amt, Money Out, Paid Out, Out, Outflow, Funds Out, Spent, Expense, Expenses, Charges,
    Soll, Belastung, Ausgang, Ausgabe, Ausgaben, Dépense, Dépenses, Montant débit, Cargo, Cargos,
    Debe, Débito, Retiro, Retiros, Gasto, Gastos, Uscite, Addebiti
"""
CREDIT = """
    Credit, Credits, Credit Amount, Amount Credit, Deposit, Deposits, Deposit Amount, Deposit Amt,
    Money In, Paid In, In, Inflow, Funds In, Received, Income, Haben, Gutschrift, Eingang, Einnahme,
    Einnahmen, Recette, Recettes, Montant crédit, Abono, Abonos, Haber, Crédito, Depósito,
    Depósitos, Ingreso, Ingresos, Entrate, Accrediti
"""
# The empty name at the end is for the banks that leave this column without a header.
DIRECTION = """
    *Debit*Credit*, *Credit*Debit*, Dr / Cr, Cr / Dr, D / C, C / D, Soll*Haben*, S / H, Af Bij,
    Direction, Sens, In / Out, Income / Expense, Transaction Type, Type, Typ, Tipo, Art,
    Umsatztyp, Details,
"""
CURRENCY = """
    Currency, Currency Code, Ccy, Währung, Devise, Monnaie, Monn., Moneda, Divisa, Munt, Moeda,
    Buchungswährung, Billing Currency, Valuta
"""

CATEGORY = "Category, Category Name, Kategorie, Catégorie, Categoría, Categorie, Spending Category"
SUBCATEGORY = "Subcategory, Unterkategorie, Sous-catégorie, Subcategoría"
PARENT = """
    Parent Category, Category Parent, Category Group, Master Category, Main Category,
    Hauptkategorie, Oberkategorie, Catégorie parente
"""
TAGS = "Tags, Tag, Labels, Schlagworte, Schlagwörter, Stichworte, Étiquettes, Etiquetas"
ACCOUNT = """
    Account, Account Name, Account Number, Account No, accountNum, Auftragskonto,
    IBAN Auftragskonto, Konto, Kontoname, Compte, Numéro de compte, Cuenta, Rekening, Card No,
    Card Number, Card, Product, Produit
"""
STATUS = """
    Status, State, Transaction Status, Balance Impact, Auswirkung auf Guthaben, Info, Statut, État,
    Estado
"""

MINUTES = "Minutes, Mins, Min, Minuten, Minutos, *Minutes, Duration (min*, Dauer (min*, Time (min*"
HOURS = """
    Hours, Hrs, Stunden, Heures, Horas, Duration (h), Dauer (h), Durée (h), Duración (h), Time (h),
    Hours Worked, Total Hours, Duration (decimal), Time (decimal), Dauer (dezimal), *Hours, Hours*
"""
SECONDS = "Seconds, *Seconds, Duration (s), Duration (sec*"
DURATION = "Duration, Dauer, Durée, Duración, Time Spent, Arbeitszeit"
START = "Start Time, Start, Begin, From, Startzeit, Beginn, Von, Début, Heure de début, Inicio"
END = "End Time, Stop Time, End, Stop, To, Endzeit, Ende, Bis, Fin, Heure de fin"
PROJECT = "Project, Project Name, Projekt, Projet, Proyecto"
TASK = "Task, Activity, Aufgabe, Tätigkeit, Tâche, Activité, Tarea, Actividad"
CLIENT = "Client, Customer, Kunde, Cliente"
PERSON = "Email, User, Member, Person, Employee, Benutzer, Mitarbeiter, Utilisateur, Usuario"

# Figures that are no entry's amount, whatever else their header says.
OTHER_FIGURES = """
    *Balance*, *Bal, *Saldo*, *Solde*, *Kontostand*, Disponible, *Original*, *Foreign*, *Local*,
    *Ursprünglich*, *Fremd*, *Billable*, *Rate, *Fee*, *Tax*, VAT*, *Kurs*
"""
IDENTIFIERS = """
    Id, Transaction Id, *Number, *No, *Nr, *Nummer, *Code, Ref, Reference, Check*, Cheque*, Year,
    Month, Week,
"""
BILLING = "*Billable*, *Rate, *Stundensatz*, Abrechenbar, Facturable"
# Card issuers whose files have a purchase as a positive amount.
CARD_STATEMENT = "Card Member, Appears On Your Statement As, Purchased By, Trans. Date"

LIST_NAME = "Name, Title, Nom, Nombre"
LIST_COLOR = "Color, Colour, Farbe, Couleur"
LIST_ICON = "Lucide Icon, Icon"
LIST_DESCRIPTION = "Description, Notes, Beschreibung, Descripción"
LIST_EXTRAS = "Id, *_id, Created at, Updated at, Classification, Type, *Count, Archived, Billable,"
