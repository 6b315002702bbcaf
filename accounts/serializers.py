from accounts.base.serializers import RowSerializer
from accounts.models import ApiKey, Family, Membership, Role, Scope
from core import fields
from core.serializers import StrictSerializer


class Permissions(fields.ListOf):
    def __init__(self, *, required: bool = True) -> None:
        super().__init__(
            fields.Text(),
            required=required,
            allow_null=True,
            example=["entries:add", "tags:*"],
            help_text="Each is `resource:action`. Null for all of the family's data.",
        )


class FamilySerializer(StrictSerializer):
    id = fields.Uuid(source="uuid")
    name = fields.Text()
    currency = fields.Text()


class UserSerializer(StrictSerializer):
    id = fields.Id()
    email = fields.Text()


class MeSerializer(StrictSerializer):
    family = FamilySerializer()
    user = UserSerializer()
    scope = fields.Choice(Scope.values)
    permissions = Permissions()


class KeySerializer(RowSerializer):
    model = ApiKey
    wrapper = "key"
    fixed_fields = ("scope", "permissions", "expires_at", "rate_limit")

    id = fields.Id(read_only=True)
    name = fields.OptionalText(example="Shop", help_text="What the key is for.")
    scope = fields.Choice(Scope.values, required=False, help_text="By default, `read`.")
    permissions = Permissions(required=False)
    expires_at = fields.Time(required=False, allow_null=True, help_text="By default, the maker's.")
    rate_limit = fields.Integer(
        most=2**31 - 1,
        required=False,
        allow_null=True,
        example=1_000,
        help_text="Requests an hour. By default, the maker's.",
    )
    prefix = fields.Text(read_only=True, example="tw_3f9a12c4")
    user = UserSerializer(source="membership.user", read_only=True)
    created_at = fields.Time(read_only=True)
    last_used_at = fields.Time(read_only=True, allow_null=True)
    revoked_at = fields.Time(read_only=True, allow_null=True)


class IssuedKeySerializer(KeySerializer):
    secret = fields.Text(read_only=True, help_text="The key itself. It is shown only this once.")


class MemberSerializer(RowSerializer):
    model = Membership
    wrapper = "member"
    fixed_fields = ("email",)

    id = fields.Id(read_only=True)
    user_id = fields.Id(read_only=True)
    email = fields.Text(source="user.email", example="partner@example.com")
    role = fields.Choice(Role.values, required=False, help_text="By default, `editor`.")
    created_at = fields.Time(read_only=True)


class OwnFamilySerializer(RowSerializer):
    model = Family
    wrapper = "family"

    id = fields.Uuid(source="uuid", read_only=True)
    name = fields.Text(example="Home")
    currency = fields.Text(required=False, example="EUR", help_text="That of new entries.")
    created_at = fields.Time(read_only=True)


class ProvisionedFamilySerializer(OwnFamilySerializer):
    owner_email = fields.Text(example="owner@example.com", help_text="Its first member.")
    key = IssuedKeySerializer(read_only=True)
