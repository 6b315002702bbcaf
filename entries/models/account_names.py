"""The accounts' functions, by the names that they had before `labels`."""

from entries.models.labels import ACCOUNT

clean_account = ACCOUNT.clean
account_spellings = ACCOUNT.spellings
spell_accounts = ACCOUNT.spell
spellings_by_key = ACCOUNT.by_key
account_names = ACCOUNT.names
