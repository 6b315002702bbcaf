from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from rest_framework.request import Request
from rest_framework.response import Response

from core.connections import fetch_first
from core.views import ApiView


class HealthView(ApiView):
    schema = None

    def check_host(self, request: HttpRequest) -> None:
        """Accepts any host: a load balancer calls a node by its address, or by no name."""

    def get(self, request: Request) -> Response:
        fetch_first("SELECT 1 FROM accounts_family LIMIT 1", [])
        return Response({"status": "ok"})


def home(request: HttpRequest) -> HttpResponse:
    return render(request, "home.html")
