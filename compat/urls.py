from django.urls import include, path

urlpatterns = [
    path("", include(f"compat.{dialect}.urls"))
    for dialect in ("sure", "pika", "tagd", "noko", "home_account")
]
