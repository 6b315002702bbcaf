from django.contrib.admin import site
from django.contrib.auth.models import Group

from accounts.admin.keys import KeyAdmin
from accounts.admin.members import MemberAdmin
from accounts.admin.users import UserAdmin
from accounts.models import ApiKey, Family, Membership, User
from categories.admin import CategoryAdmin
from categories.models import Category
from entries.admin.rules import RuleAdmin
from entries.models import Entry, Import, Rule
from family_export.admin import ExportingFamilyAdmin
from history.models import Operation
from imports.admin.imports import ImportAdmin
from imports.admin.profiles import ImportProfileAdmin
from imports.admin.undo import ConfirmingOperationAdmin
from imports.models import ImportProfile
from suggestions.admin.entries import ReviewingEntryAdmin
from tags.admin.folders import FolderAdmin
from tags.admin.tags import TagAdmin
from tags.models import Folder, Tag
from webhooks.admin import WebhookAdmin
from webhooks.models import Webhook


def register_models() -> None:
    # It comes with Django's pages for users. Here, rights follow from memberships.
    site.unregister(Group)
    site.register(Family, ExportingFamilyAdmin)
    site.register(User, UserAdmin)
    site.register(Membership, MemberAdmin)
    site.register(ApiKey, KeyAdmin)
    site.register(Webhook, WebhookAdmin)
    site.register(Operation, ConfirmingOperationAdmin)
    site.register(Tag, TagAdmin)
    site.register(Folder, FolderAdmin)
    site.register(Category, CategoryAdmin)
    site.register(Entry, ReviewingEntryAdmin)
    site.register(Rule, RuleAdmin)
    site.register(Import, ImportAdmin)
    site.register(ImportProfile, ImportProfileAdmin)
