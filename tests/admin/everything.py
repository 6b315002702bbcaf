"""A row of every model, and every address and action that the admin has for them."""

from io import BytesIO

from django.apps import apps
from django.contrib import admin
from django.urls import URLResolver, reverse

from accounts.models import ApiKey, Family, Membership, User
from categories.models import Category
from entries.models import Entry, Import, Rule
from history.models import Operation
from imports.importer import import_file
from imports.models import ImportProfile
from imports.options import Options
from tags.models import Folder, Tag
from tests.factories import make_category, make_entry, make_folder, make_member, make_tag
from webhooks.models import Webhook

MODELS = list(admin.site._registry)
ACTIONS = [(model, name) for model in MODELS for name in admin.site._registry[model].actions or ()]


def fill(family, word):
    """One row for each model, by model. Every text of theirs holds the word."""
    member = make_member(family)
    member.user.email = f"{''.join(filter(str.isalnum, word))}{member.pk}@example.com"
    member.user.first_name = word
    member.user.save()
    shelf = make_folder(family, f"{word} shelf")
    folder = make_folder(family, f"{word} folder", parent=shelf)
    content = [{"type": "text", "content": word}]
    texts = {"aliases": [f"{word} alias"], "description": word, "content": content}
    tag = make_tag(family, f"{word} label", folder=folder, owner=member.user, **texts)
    twin = make_tag(family, f"{word} labels")
    parent = make_category(family, f"Top {member.pk}", icon=f"é{word}", aliases=[word])
    category = Category(family=family, name=f"{word} category", parent=parent)
    category.keeps_name = True
    category.save()
    entry = make_entry(
        family, word, [tag, twin], category=category, amount=5, user=member.user, notes=word
    )
    rule = Rule.objects.create(
        family=family,
        name=word,
        description_contains=[word],
        add_tag_ids=[tag.pk],
        if_category=parent,
        set_category=category,
    )
    import_file(family, statement(word), Options(profile=f"{word} profile"), filename=f"{word}.csv")
    report = Import.objects.filter(family=family).latest("pk")
    return {
        Family: family,
        User: member.user,
        Membership: member,
        ApiKey: ApiKey.objects.issue(membership=member, name=word)[0],
        Webhook: Webhook.objects.create(
            family=family, membership=member, url="https://hooks.example/"
        ),
        Operation: report.operation,
        Tag: tag,
        Folder: folder,
        Category: category,
        Entry: entry,
        Rule: rule,
        Import: report,
        ImportProfile: report.profile,
    }


def statement(word):
    cell = '"' + word.replace('"', '""') + '"'
    return BytesIO(f"Date,Description,Amount,Tags\n2024-05-06,{cell},-1.00,{cell}\n".encode())


def routes(patterns):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns)
        elif pattern.name:
            yield pattern


def addresses(rows):
    """Every named address of the admin but the logout, for these rows."""
    ids = {f"{m._meta.app_label}_{m._meta.model_name}": rows[m].pk for m in MODELS}
    ids["auth_user"] = rows[User].pk
    for route in routes(admin.site.get_urls()):
        if route.name == "app_list":
            yield reverse("admin:app_list", args=["tags"])
        elif route.pattern.regex.groups:
            owner = "_".join(route.name.split("_")[:2])
            yield reverse(f"admin:{route.name}", args=[ids[owner]])
        elif route.name == "entries_entry_suggestions":
            query = {"description": rows[Entry].description, "family": rows[Family].pk}
            yield reverse(f"admin:{route.name}", query=query)
        elif route.name != "logout":
            yield reverse(f"admin:{route.name}")


def pickers():
    """The query for each relation that the autocomplete could be asked about."""
    return [
        {"app_label": m._meta.app_label, "model_name": m._meta.model_name, "field_name": field.name}
        for m in apps.get_models()
        for field in m._meta.get_fields()
        if field.related_model in MODELS
    ]


def stored():
    """All that the database holds for families."""
    labels = {model._meta.app_label for model in MODELS}
    models = (model for model in apps.get_models() if model._meta.app_label in labels)
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}
