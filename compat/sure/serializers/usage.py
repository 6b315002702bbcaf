from core import fields
from core.serializers import StrictSerializer


class KeySerializer(StrictSerializer):
    name = fields.Text(example="Assistant")
    scopes = fields.ListOf(fields.Text(), example=["read_write"])
    last_used_at = fields.Time(allow_null=True)
    created_at = fields.Time()


class RateLimitSerializer(StrictSerializer):
    tier = fields.Choice(["standard", "noop"], help_text="`noop` for a key with no limit.")
    limit = fields.Integer(allow_null=True, help_text="Requests an hour.", example=100)
    current_count = fields.Integer(help_text="0 for a key with no limit, which is not counted.")
    remaining = fields.Integer(allow_null=True, example=99)
    reset_in_seconds = fields.Integer()
    reset_at = fields.Time()


class UsageSerializer(StrictSerializer):
    api_key = KeySerializer()
    rate_limit = RateLimitSerializer()
