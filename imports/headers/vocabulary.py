"""The headers of files in no particular product's format. Each list has the best header first."""

BOOKING_DATE = """
    Booking Date, Booked, Book Date, Date Booked, Posting Date, Post Date, Posted Date, Date Posted,
    Posted, Clearing Date, Completed Date, Date Completed, Buchungstag, Buchungsdatum, Buchung,
    Date de comptabilisation, Date comptable, Fecha contable, F. Contable, Data contabile,
    Boekdatum, Bokföringsdag, Bokföringsdatum, Bokført dato, Bogføringsdato, Kirjauspäivä,
    Booked At, Date Completed (UTC), Datum des Abschlusses, Finished on, 记账日
"""
# As release 1.0.0 ranked them. It knew a row again by that date, so this list must not change.
OLD_DATE = f"""
    {BOOKING_DATE}, Date, Datum, Fecha, Data, Dato, Transaction Date, Trans Date, Txn Date,
    Date opération, Date de l'opération, Date d'opération, dateOp, Fecha operación,
    Fecha de operación, F. Operación, F. Operativa, Data operazione, Belegdatum, Umsatztag,
    Start Date, Startdatum, Date de début, Fecha de inicio, Started Date, Date Time, Timestamp, Day,
    Value Date, Wertstellung*, Valutadatum, Date de valeur, Date valeur, dateVal, Fecha valor,
    F. Valor, Date*, *Date, *Datum*, Fecha*, Start, Created, Created UTC, Created on, Time
"""
DATE = f"""
    {OLD_DATE},
    *bucht am, Bokfört, Bogført, Bokført, Data*, *Dato, *päivä*, Дата*, *Tarih*, *日期, 日付,
    年月日, *取引日, *利用日*, 交易日, 交易时间, 交易创建时间, 时间, *日時, 거래일*,
    이용일*, Tanggal*, Ngày*, Ημερομηνία*, תאריך*, *تاريخ*, วันที่*, Kuupäev, Completion Time,
    Created At, Día, Jour, Giorno, Dag, *日付
"""
# A row that has another date, but none under these, is pending.
AWAITED_DATE = f"{BOOKING_DATE}, Könyvelés dátuma"
# The day from which interest counts, which may be some days off.
VALUE_DATE = """
    *Value*, Val Date, *Valut*, *Valeur*, *Valor*, dateVal, Wertstellung*, *Waluty, Rente*,
    Interest*, Effective*, Arvopäivä
"""
# These are not the day of the transaction at all.
OTHER_DATE = """
    *Due*, *Statement*, *Bill*, *Invoice*, *Export*, *Import*, *Creat*, *Updat*, *Modif*, *Expir*,
    *Mandat*, *Fällig*, *Rechnung*, *Auszug*, *Échéance*, *Venc*, *Scadenza*, *Period*, Start, Time
"""
YEAR = "Year, Jahr, Année, Año, Ano, Anno, Jaar, År, Rok, Год, 年"
MONTH = "Month, Monat, Mois, Mes, Mese, Maand, Månad, Месяц, 月"

# Those that name the other party come first.
PARTY = """
    Payee, Payee Name, Merchant, Merchant Name, Counterparty, Counterparty Name, Partner Name,
    Name of sender / receiver, Saaja / Maksaja, Tegenrekeninghouder, Vendor, Beneficiary, Recipient,
    Other Party, Auftraggeber / Begünstigter, Begünstigter / Auftraggeber, Auftraggeber / Empfänger,
    Empfänger / Auftraggeber, Begünstigter / Zahlungspflichtiger, Empfänger / Zahlungspflichtiger,
    Name Zahlungsbeteiligter, Zahlungsempfänger, Zahlungsempfänger*in, Empfänger, Auftraggeber,
    Partnername, Bénéficiaire, Tiers, Commerçant, Beneficiario, Comercio, Naam / Omschrijving,
    Naam*tegenpartij*, Source / Destination, Payee / Payer, Payer / Payee, Beneficiary / Payer,
    Sender / Empfänger, Händler, Controparte, Nom de la contrepartie, Estabelecimento,
    Nadawca / Odbiorca, Odbiorca / Zleceniodawca, Dane kontrahenta, Kontrahent, Odbiorca,
    Název protiúčtu, Název protistrany, Název obchodníka, Partner neve, Partner név,
    Ellenoldali név, Контрагент, Получатель, 交易对方, 对方户名, 商户名称, *利用店名*, *利用先*,
    取引先, 对手信息, 对方*名, 对方名称, 交易场所, 가맹점명, 보낸분*, Handelaar, Gavėjas*, Saaja*,
    Karşı Taraf, Name*Begünstigte*, Name*Empfänger*, Name des Partners, Name*Gegen*, Counter*Name,
    Beneficiary Name, Recipient Name, Nom*bénéficiaire, Nome*beneficiario, Esercente,
    Tegenpartij naam, Nom*contrepartie, Názov protiúčtu, Primatelj, Primalac, Кореспондент
"""
NAME = "Name, Nom, Nombre, Naam, Namn, Navn, Nome, Nazwa, Název, Название"
TEXT = """
    Description, Transaction Description, Desc, Narrative, Narration, Particulars, Title, Item,
    Beschreibung, Umsatzbeschreibung, *Verwendungszweck, Libellé simplifié, Libellé*, Intitulé,
    Concepto, Descripción, Descrizione, Descrição, Omschrijving*, Text, Tekst, Beskrivning,
    Beskrivelse, Forklaring, Rubrik, Avisierungstext, Tytuł*, Opis*, Product Name,
    Transaction Details, Payment Reference, Reason, Purpose, Buchungstext, Umsatztext,
    *Description*, *Beschreibung*, Movimiento, Bezeichnung, Texte*, Testo*, Detalle, Détail*,
    Causale, Booking Text, Descrizione*, Histórico, Lançamento, Descritivo, Specifikation,
    Szczegóły*, Popis*, Zpráva*,
    Közlemény, Leírás, *Açıklama*, Описание*, Назначение*, Опис*, 商品, 商品说明, 商品名称,
    订单标题, 交易描述, 交易说明, *摘要*, *内容, Основание, Деталі*, 내용, 기재내용, 적요,
    Keterangan, Uraian, Detalii*, Descriere, Operazione, Dettagli, Paaiškinim*, Selgitus,
    Περιγραφή*, תיאור*, Mô tả, Nội dung*, Denominazione, Призначення*
"""
NOTES = """
    Notes, Note, Memo, Comment, Comments, Remarks, Notes and #tags, Notiz, Notizen, Bemerkung,
    Kommentar, Commentaire, Remarque, Informations complémentaires, Notas, Nota, Observaciones,
    Comentario, Mededelingen, Vrije mededeling, Mitteilung*, Osservazioni,
    Viesti, Item Title, Artikelbezeichnung, Subject,
    Betreff, Zahlungszweck, VWZ*, *Note, *Remarks, Mededeling, Communication*, Message, Melding,
    Uwagi, Poznámka, Komentář, Megjegyzés, Комментарий, Примечание, *备注, 備註, 附言, メモ, 備考,
    *Notes, Toelichting
"""
# Better than no description at all.
LAST_TEXT = """
    Label, *Details, Action, Reference, Transaction, Transactions, Transaktion, Transaction Type,
    Type, Vorgang, Umsatzart, Opération
"""
# These mostly head the kind of a transaction, and sometimes its text.
KINDS = """
    Label, Action, Reference, *Type, Vorgang, Umsatzart, Opération, Operazione, Causale,
    Buchungstext, Particulars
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
    Valor, Cantidad, Debit / Credit, *Amount*, *Betrag*, *Bedrag, Montant*, Importe*, Määrä EUROA,
    $, Money, Amt, Määrä, Summa, Suma, Kwota operacji, Kwota transakcji*, Kwota*, Částka,
    Částka v měně účtu, Zaúčtovaná částka, Objem, Összeg, *Összege, Tutar, *Tutarı, Сумма,
    Сумма*валют*счета, Сумма платежа, Сумма*, Сума*, 入账*金额, 记账金额, 实付金额, 交易金额, 金额,
    金額, *利用金額*, 取引金額, 入出金, 人民币金额, *金额, 거래금액, 이용금액, *Cents, Jumlah,
    Nominal, Ποσό, סכום*, Iznos, Znesek
"""
DEBIT = """
    Debit, Debits, Debit Amount, Amount Debit, Withdrawal, Withdrawals, Withdrawal Amount,
    Withdrawal Amt, Money Out, Paid Out, Out, Outflow, Funds Out, Spent, Expense, Expenses, Charges,
    Soll, Belastung, Ausgang, Ausgabe, Ausgaben, Dépense, Dépenses, Montant débit, Cargo, Cargos,
    Debe, Débito, Retiro, Retiros, Gasto, Gastos, Uscite, Addebiti, Expense Amount, Lastschrift,
    Debet, Ut, Ut fra konto, Uttag, Debit Amt, Amount Debited, Dr, Dr Amount, Dare, Af, Saída*,
    Obciążeni*, Wydatki, Výdaj*, Terhelés, Kiadás, Borç, Расход*, Списание, Дебет, 支出*, 借方*,
    *出金額, 出金, 出金金額, *支払金額, *支払い金額, *引出し*, *引出額, 记账金额(支出), *金额(支出),
    Withdrawn, 출금*, 찾으신*, Monto cargo, חובה, Χρέωση, *Ghi nợ, Addebito,
    Belastungsbetrag, Разход, Isplata, Duguje, Zaduženje, *Breme, Importo uscite
"""
CREDIT = """
    Credit, Credits, Credit Amount, Amount Credit, Deposit, Deposits, Deposit Amount, Deposit Amt,
    Money In, Paid In, In, Inflow, Funds In, Received, Income, Haben, Gutschrift, Eingang, Einnahme,
    Einnahmen, Recette, Recettes, Montant crédit, Abono, Abonos, Haber, Crédito, Depósito,
    Depósitos, Ingreso, Ingresos, Entrate, Accrediti, Income Amount, Inn, Inn på konto, Insättning,
    Kredit, Credit Amt, Amount Credited, Cr, Cr Amount, Avere, Bij, Entrada*, Uznani*, Wpływy,
    Příjem, Příjmy, Jóváírás, Bevétel, Alacak, Приход*, Доход, Поступлени*, Зачисление, Кредит,
    收入*, 存入*, 贷方*, 入金額, 入金, 入金金額, *預り金額, *預かり金額, *預入*, *預け入れ*,
    记账金额(收入), *金额(收入), 입금, 입금액*, 입금금액*, 맡기신*, Monto abono, זכות, Πίστωση,
    *Ghi có, Accredito, Accreditamento, Gutschriftsbetrag, Uplata, Potražuje, Odobrenje,
    *Dobro, Importo entrate
"""
BALANCE = """
    Balance, Running Balance, *Balance*, *Bal, *Saldo*, *Solde*, *Kontostand*, Disponible,
    *Zůstatek*, *Egyenleg*, *Bakiye*, *Остаток*, Баланс, Залишок*, *余额*, *餘額*, *残高*, *잔액*,
    Balanta, Sold, Likutis, יתרה*, Υπόλοιπο, Số dư*, Stanje
"""
# The empty name at the end is for the banks that leave this column without a header.
DIRECTION = """
    *Deb*Credit*, *Credit*Deb*, *Deb*Kredit*, Dr / Cr, Cr / Dr, D / C, C / D, D / K, Soll*Haben*,
    S / H, Af Bij, Direction, Sens, In / Out, Income / Expense, 收 / 支, 收支*, 借贷*, B / A,
    Transaction Type, Type, Typ, Tipo, Art, Umsatztyp, Тип*, Details, Richtung,
"""
CURRENCY = """
    Currency, Currency Code, Ccy, Währung, Devise, Monnaie, Monn., Moneda, Divisa, Munt, Moeda,
    Buchungswährung, Billing Currency, Valuta, Account Currency, Waluta, Měna, Měna účtu, Pénznem,
    Devizanem, Para Birimi, Döviz*, Валюта, Валюта счета, Валюта платежа, Валюта операции, 入账货币,
    *货币, 记账币种, *币种, 币别, 幣別, 通貨
"""

CATEGORY = """
    Category, Category Name, Spending Category, Transaction Category, Kategorie, Kategori,
    Expense Category, Envelope, Kategoria, Catégorie, Categoría, Категория, 分类, 交易分类, 类别,
    大項目, カテゴリ
"""
SUBCATEGORY = """
    Subcategory, Subcategory Name, Unterkategorie, Underkategori, Sous-catégorie, Subcategoría,
    Podkategoria, Подкатегория, 子分类, 中項目
"""
PARENT = """
    Parent Category, Category Parent, Category Group, Master Category, Main Category,
    Hauptkategorie, Oberkategorie, Catégorie parente
"""
TAGS = """
    Tags, Tag, Labels, Transaction Tags, Hour Tags, Schlagworte, Schlagwörter, Stichworte,
    Étiquettes, Etiquetas, Tagi, Štítky, Címkék, Etiketler, Теги, Метки, 标签, タグ, Record Tags
"""
# These may also be the other party's.
ACCOUNT_NUMBER = """
    Account Number, Account No, accountNum, Numéro de compte, Kontonummer, Rekeningnummer,
    IBAN / BBAN, Numer konta, Numer rachunku, Číslo účtu, Számlaszám, Hesap No, Номер счета
"""
ACCOUNT = f"""
    Account, Account Name, Auftragskonto, IBAN Auftragskonto, Konto, Kontoname, Compte, Cuenta,
    Rekening, {ACCOUNT_NUMBER}, Card No, Card Number, Card, Bank Account, Wallet, Produit, Produkt,
    Rachunek, Účet, Hesap, Счет, Номер карты, 账户, 口座, 保有金融機関
"""
STATUS = """
    Status, State, Transaction Status, Balance Impact, Auswirkung auf Guthaben, Info, Statut, État,
    Estado, Stato, Stav, Állapot, Durum, Статус*, 交易状态, 当前状态
"""
PENDING = "Pending, Is Pending, Vorgemerkt"
BOOKED = "Booked, Is Booked, Posted, Is Posted, Contabilizzazione"
TRANSFER = "Transfer, Is Transfer, *Umbuchung, 振替"
TRANSACTION_ID = """
    Transaction Id, Txn Id, Trans Id, FITID, Unique Id, Transaction Number, Transaction No,
    Transaction Reference, Transaktions-Nr, Reference Number, TransferWise Id, Transaktions-Id,
    Transaktionscode, Transaktionsnummer, Identificador, Id transakcji, Nr transakcji, Id transakce,
    Id pohybu, Tranzakció azonosító, Dekont No, Номер операции, 交易单号, 交易订单号, 交易号,
    交易流水号, Id
"""

MINUTES = "Minutes, Mins, Min, Minuten, Minutos, *Minutes, Duration (min*, Dauer (min*, Time (min*"
HOURS = """
    Hours, Hrs, Stunden, Heures, Horas, Uren, Timmar, Duration (h), Dauer (h), Durée (h),
    Duración (h), Time (h), Hours Worked, Total Hours, Duration (decimal), Time (decimal),
    Dauer (dezimal), *Hours, Hours*, Godziny, Hodiny, Часы
"""
SECONDS = "Seconds, *Seconds, Duration (s), Duration (sec*"
DURATION = "Duration, Dauer, Durée, Duración, Time Spent, Arbeitszeit"
START_TIME = "Start Time, Time In, Clock In, Startzeit, Heure de début"
END_TIME = "End Time, Stop Time, Time Out, Clock Out, Endzeit, Heure de fin"
END_DATE = "End Date, Stop Date, Enddatum, Date de fin, Fecha de fin"
START = f"{START_TIME}, Start, Begin, From, Beginn, Von, Début, Inicio, Started*, Start Date*"
END = f"{END_TIME}, End, Stop, To, Ende, Bis, Fin, Ended*, Stopped*, End Date*"
BREAK = "Break*, Lunch, Lunch Break, Pause*, Pausa, Descanso"
PROJECT = "Project, Project Name, Projekt, Projet, Proyecto"
TASK = "Task, Activity, Aufgabe, Tätigkeit, Tâche, Activité, Tarea, Actividad, Issue Summary"
CLIENT = "Client, Client Name, Customer, Kunde, Cliente"
EMAIL = "Email, User Email"
PERSON = """
    User, User Name, Member, Person, Employee, Employee Name, Full Name, Benutzer, Mitarbeiter,
    Utilisateur, Usuario
"""
BILLABLE = "Billable, Is Billable, Abrechenbar, Facturable"

IN_CENTS = "*Cents, *Minor, *Minor Units"
FOREIGN = "*Orig*, *Foreign*, *Local*, *Ursprünglich*, *Fremd*, *Oorspr*, *Instructed*"
# Figures that are no entry's amount, whatever else their header says.
OTHER_FIGURES = f"""
    {BALANCE}, {FOREIGN}, *Exchange*, *Billable*, *Rate, *Fee*, *Tax*, VAT*, *Kurs*, Quantity,
    Einzelbetrag, Individual Amount
"""
IDENTIFIERS = """
    Id, Transaction Id, *Number, *No, *Nr, *Nummer, *Code, Ref, Reference, Check*, Cheque*, Year,
    Month, Week,
"""
BILLING = f"*Billable*, *Rate, *Stundensatz*, {BILLABLE}"
CARD_HOLDER = "Card Member, Card Holder, Card Holder Name, Karteninhaber, Purchased By"
# Of files that have a purchase as a positive amount: card statements, and lists of costs.
SPENDING = f"{CARD_HOLDER}, Appears On Your Statement As, Trans. Date, Expense Category, {PRICE}"

LIST_NAME = "Name, Nom, Nombre, Naam, Namn, Navn, Title"
LIST_COLOR = "Color, Colour, Farbe, Couleur"
LIST_ICON = "Lucide Icon, Icon"
LIST_DESCRIPTION = "Description, Notes, Beschreibung, Descripción"
LIST_EXTRAS = "Id, *_id, Created at, Updated at, Classification, Type, *Count, Archived, Billable,"
