from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import require
from compat.sure.accounts import TRANSACTIONS, in_accounts
from compat.sure.base import DeletedSerializer, SureViewSet
from compat.sure.filters import TransactionFilter
from compat.sure.serializers.transactions import TransactionSerializer
from core import errors
from core.json import Json


class TransactionViewSet(SureViewSet):
    queryset = TRANSACTIONS
    serializer_class = TransactionSerializer
    filterset_class = TransactionFilter
    noun = "transaction"
    plural = "transactions"

    @extend_schema(responses={201: TransactionSerializer, 200: TransactionSerializer})
    def create(self, request: Request) -> Response:
        """A create that repeats an `external_id` in its account answers 200 with what has it."""
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        sent = serializer.validated_data
        if external_id := sent.get("external_id"):
            in_account = self.get_queryset().filter(in_accounts([sent["account"]]))
            if known := in_account.filter(external_id=external_id)[:1]:
                require("entries:view")
                return self.respond(known[0])
        return self.respond(serializer.save(), 201)

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        return self.destroy_with_message()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, body = super().word_error(problem)
        if isinstance(problem, errors.Invalid):
            body["errors"] = [fault.sentence for fault in problem.faults]
        return status, body
