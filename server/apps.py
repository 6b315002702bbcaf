from django.apps import AppConfig
from django.db.backends.signals import connection_created

from server.databases import set_up_session


class ServerConfig(AppConfig):
    name = "server"

    def ready(self) -> None:
        connection_created.connect(set_up_session)
