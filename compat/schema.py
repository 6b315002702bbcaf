from core.schema import BEARER, AutoSchema


class EnvelopeSchema(AutoSchema):
    """For a dialect that wraps each answer in `{"success": …}`."""

    invalid_body = None
    security_schemes = BEARER

    def answers_with_its_row(self) -> bool:
        return self.action in ("create", "update")
