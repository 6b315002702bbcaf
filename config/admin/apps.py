from django.contrib.admin.apps import SimpleAdminConfig


class TagwellAdminConfig(SimpleAdminConfig):
    default_site = "config.admin.site.TagwellSite"

    def ready(self) -> None:
        """Registers the models by hand, as the site itself needs some apps' admin modules."""
        from config.admin.registry import register_models

        super().ready()
        register_models()
