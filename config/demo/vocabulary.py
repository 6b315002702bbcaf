"""The demo family's folders, tags, categories and rules."""

from accounts.models import Family
from categories.models import Category, CategoryKind
from core.colors import PALETTE
from entries.models import Rule
from tags.models import Access, Folder, Tag

# Each with its parent, which comes first.
FOLDERS = {
    "Home life": "",
    "Boxes": "Home life",
    "People": "",
    "Trips": "",
    "Work": "",
    "Clients": "Work",
}

# By folder: each tag's icon.
TAGS = {
    "Home life": {
        "Essentials": "shopping-basket",
        "Garden": "sprout",
        "Renovation": "hammer",
        "Subscription": "repeat",
        "Café": "coffee",
        "Date night": "wine",
    },
    "Boxes": {"Camping gear": "tent", "Winter clothes": "snowflake"},
    "People": {"Kids": "baby", "Dog": "paw-print", "Gifts": "gift"},
    "Trips": {
        "Travel": "plane",
        "Lisbon": "tram-front",
        "New York": "building-2",
        "Alps": "mountain",
    },
    "Work": {
        "Meeting": "users",
        "Design": "pen-tool",
        "Paperwork": "file-text",
        "Reimbursable": "receipt",
        "Tax deductible": "landmark",
    },
    "Clients": {"Bakery site": "croissant", "Library app": "library"},
    # Twins of the tags above, as they creep in, and two that have had their day.
    "": dict.fromkeys(
        ["Cafe", "date-night", "Meetings", "Subscripton", "Gardn", "Wedding", "Misc"], ""
    ),
}

DETAILS: dict[str, dict[str, object]] = {
    "Essentials": {"system": True, "description": "What we could not do without"},
    "Kids": {"aliases": ["children"]},
    "New York": {"aliases": ["NYC"]},
    "Paperwork": {"billable": False},
    "Wedding": {"archived": True},
    "Camping gear": {
        "description": "The green box on the top shelf of the garage",
        "read_access": Access.PUBLIC,
        "content": [
            {"type": "heading", "content": "In this box", "level": 2},
            {"type": "text", "content": "Tent for four, three sleeping bags, stove, two lanterns"},
            {"type": "callout", "content": "Dry the tent before it goes back.", "style": "warning"},
        ],
    },
    "Winter clothes": {
        "description": "Under the stairs",
        "content": [
            {"type": "text", "content": "Ski jackets, gloves, and boots in sizes 31 and 35"}
        ],
    },
    "Gifts": {
        "read_access": Access.OWNER,
        "content": [{"type": "text", "content": "Ideas: a telescope, pottery lessons"}],
    },
}

# Each with its icon and its subcategories.
CATEGORIES = {
    "Food": ("🍎", ["Groceries", "Restaurants", "Coffee"]),
    "Home": ("🏠", ["Rent", "Utilities", "Repairs"]),
    "Getting around": ("🚲", ["Public transport", "Flights"]),
    "Leisure": ("🎬", ["Streaming", "Hotels"]),
    "Family": ("🧸", ["School", "Pets"]),
    "Income": ("💶", []),
    "Savings": ("🐷", []),
    "Transfers": ("🔁", []),
    "Client work": ("💼", []),
}
# The rest are expenses, and subcategories take their parent's kind.
KINDS = {
    "Income": CategoryKind.INCOME,
    "Savings": CategoryKind.TRANSFER,
    "Transfers": CategoryKind.TRANSFER,
    "Client work": None,
}

# The name, the words, the tags to add and the category to set.
RULES = [
    ("Supermarkets", ["market", "grocer"], ["Essentials"], "Groceries"),
    ("Streaming services", ["streaming", "music plan"], ["Subscription"], "Streaming"),
    ("The dog", ["vet", "pet shop"], ["Dog"], "Pets"),
]


def make_tags(family: Family) -> dict[str, Tag]:
    folders: dict[str, Folder] = {}
    for name, parent in FOLDERS.items():
        folders[name] = Folder.objects.create(family=family, name=name, parent=folders.get(parent))
    tags = [
        Tag(
            family=family, name=name, icon=icon, folder=folders.get(folder), **DETAILS.get(name, {})
        )
        for folder, icons in TAGS.items()
        for name, icon in icons.items()
    ]
    for place, tag in enumerate(tags):
        tag.color = PALETTE[place % len(PALETTE)]
    return {tag.name: tag for tag in Tag.objects.create_many(tags)}


def make_categories(family: Family) -> dict[str, Category]:
    made = []
    for color, (name, (icon, children)) in zip(PALETTE, CATEGORIES.items(), strict=False):
        kind = KINDS.get(name, CategoryKind.EXPENSE)
        parent = Category.objects.create(
            family=family, name=name, icon=icon, color=color, kind=kind
        )
        below = [Category(family=family, name=n, color=color, parent=parent) for n in children]
        made += [parent, *Category.objects.create_many(below)]
    return {category.name: category for category in made}


def make_rules(family: Family, tags: dict[str, Tag], categories: dict[str, Category]) -> None:
    for name, words, tag_names, category in RULES:
        Rule.objects.create(
            family=family,
            name=name,
            words=words,
            add_tag_ids=[tags[tag_name].pk for tag_name in tag_names],
            set_category=categories[category],
        )
