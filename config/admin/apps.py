from django.contrib.admin.apps import SimpleAdminConfig


class TagwellAdminConfig(SimpleAdminConfig):
    default_site = "config.admin.site.TagwellSite"

    def ready(self) -> None:
        """Not by discovery: the site itself needs some of the apps' admin modules."""
        from config.admin.registry import register_models

        super().ready()
        register_models()
