from uuid import UUID

from orjson import Fragment

from compat.fields import Always
from compat.sure.accounts import Account
from compat.sure.ids import account_uuid
from compat.sure.money import format_money, minor_units
from core import fields
from core.serializers import StrictSerializer
from entries.models import Entry

NO_ACCOUNT = "No account"


class AccountId(fields.Uuid):
    def get_attribute(self, instance: Account | Entry) -> UUID:
        return account_uuid(self.context["view"].family, instance.account)


class AccountName(fields.Text):
    def get_attribute(self, instance: Account | Entry) -> str:
        return instance.account or NO_ACCOUNT


class Balance(fields.Text):
    def get_attribute(self, instance: Account) -> str:
        return format_money(instance.balance, instance.currency)


class BalanceCents(fields.Integer):
    def get_attribute(self, instance: Account) -> Fragment:
        # A sum can pass 64 bits, which orjson will not write from an int.
        return Fragment(str(minor_units(instance.balance, instance.currency)))


class AccountSummarySerializer(StrictSerializer):
    """An account as a transaction shows it."""

    id = AccountId()
    name = AccountName(example="Checking")
    account_type = Always("depository")


class AccountSerializer(AccountSummarySerializer):
    """A name on the family's entries, or the one for the entries that have none."""

    balance = Balance(help_text="The sum of its transactions in `currency`.", example="-$42.50")
    balance_cents = BalanceCents(help_text="In the currency's minor unit.", example=-4250)
    cash_balance = Balance(help_text="The same as `balance`.", example="-$42.50")
    cash_balance_cents = BalanceCents(example=-4250)
    currency = fields.Text(help_text="The one that most of its transactions have.")
    classification = Always("asset")
    status = Always("active")
    created_at = fields.Time(help_text="Of its first transaction.")
    updated_at = fields.Time(help_text="Of the transaction that changed last.")
