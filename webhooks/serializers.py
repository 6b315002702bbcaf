from accounts.base.serializers import RowSerializer
from accounts.models import Membership
from accounts.serializers import UserSerializer
from core import fields
from core.serializers import StrictSerializer
from sync.lists import LISTS
from webhooks.addresses import URL_LENGTH
from webhooks.models import Webhook


class DeliverySerializer(StrictSerializer):
    """One attempt to send a message."""

    sent_at = fields.Time()
    type = fields.Text(help_text="`changes`, `reset` or `test`.", example="changes")
    size = fields.Integer(help_text="How many rows and deletions it had.")
    status = fields.Integer(allow_null=True, help_text="The receiver's answer.", example=204)
    error = fields.NullableText(help_text="Null if the receiver accepted it.")


class DeliveriesSerializer(StrictSerializer):
    deliveries = DeliverySerializer(many=True)


class WebhookSerializer(RowSerializer):
    model = Webhook
    wrapper = "webhook"

    id = fields.Id(read_only=True)
    url = fields.Text(schema={"maxLength": URL_LENGTH}, example="https://example.com/tagwell")
    lists = fields.ListOf(
        fields.Text(),
        required=False,
        help_text=f"Some of {', '.join(LISTS)}. By default, all. The key needs `view` for each.",
        example=["entries"],
    )
    enabled = fields.Boolean(required=False, example=True)
    disabled_reason = fields.NullableText(read_only=True, help_text="Why Tagwell disabled it.")
    retry_at = fields.Time(
        read_only=True, allow_null=True, help_text="The next try, while deliveries fail."
    )
    user = UserSerializer(source="membership.user", read_only=True)
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    def new_row(self) -> Webhook:
        user_id = self.context["caller"].user_id
        member = Membership.objects.get(family_id=self.family_id, user_id=user_id)
        return Webhook(family_id=self.family_id, membership=member)


class WebhookWithSecretSerializer(WebhookSerializer):
    secret = fields.Text(read_only=True, help_text="Checks signatures. It is shown only this once.")
