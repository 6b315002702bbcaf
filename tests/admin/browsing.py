"""A stand-in for a browser: it reads pages, and sends their forms as a browser would."""

import re
from functools import cached_property
from html.parser import HTMLParser
from urllib.parse import urljoin

from django.test import Client

VOID = {"br", "hr", "img", "input", "link", "meta"}


class Element:
    def __init__(self, tag, attrs=(), parent=None):
        self.tag, self.attrs, self.parent, self.children = tag, dict(attrs), parent, []

    @cached_property
    def selectors(self):
        classes = (f".{name}" for name in self.attrs.get("class", "").split())
        return {self.tag, f"#{self.attrs.get('id')}", *classes}

    @property
    def raw_text(self):
        return "".join(c if isinstance(c, str) else c.raw_text for c in self.children)

    @property
    def text(self):
        return " ".join(self.raw_text.split())

    def all(self, *selectors):
        """What lies inside it and matches any of `tag`, `.class` or `#id`."""
        found = []
        for child in self.children:
            if isinstance(child, Element) and child.tag != "template":
                if not child.selectors.isdisjoint(selectors):
                    found.append(child)
                found += child.all(*selectors)
        return found

    def one(self, selector):
        (element,) = self.all(selector)
        return element

    def texts(self, selector):
        return [element.text for element in self.all(selector)]

    def values(self):
        """What a browser sends for the controls inside it."""
        sent = {}
        for control in self.all("input", "textarea", "select"):
            kind, attrs = control.attrs.get("type", control.tag), control.attrs
            if kind == "select":
                options = control.all("option")
                chosen = [option for option in options if "selected" in option.attrs]
                chosen = chosen or ([] if "multiple" in attrs else options[:1])
                values = [option.attrs["value"] for option in chosen]
            elif kind == "textarea":
                values = [re.sub(r"\r?\n", "\r\n", control.raw_text.removeprefix("\n"))]
            elif kind in ("checkbox", "radio"):
                values = [attrs.get("value", "on")] if "checked" in attrs else []
            else:
                values = [re.sub(r"[\r\n]", "", attrs.get("value", ""))]
            if "name" in attrs and kind not in ("submit", "file"):
                sent.setdefault(attrs["name"], []).extend(values)
        return sent


class TreeBuilder(HTMLParser):
    def __init__(self, root):
        super().__init__()
        self.open = root

    def handle_starttag(self, tag, attrs):
        element = Element(tag, attrs, self.open)
        self.open.children.append(element)
        if tag not in VOID:
            self.open = element

    def handle_endtag(self, tag):
        if tag == self.open.tag:
            self.open = self.open.parent

    def handle_data(self, data):
        self.open.children.append(data)


class Page(Element):
    def __init__(self, visitor, response):
        self.tag, self.attrs, self.parent = "document", {}, None
        self.visitor, self.response, self.status = visitor, response, response.status_code
        self.url, self.body = response.wsgi_request.get_full_path(), response.getvalue().decode()

    @cached_property
    def children(self):
        """Parsed on demand, as many tests read only the status or the body."""
        root = Element("document")
        TreeBuilder(root).feed(self.body)
        return root.children

    @property
    def message(self):
        return " ".join(self.texts(".messagelist"))

    @property
    def errors(self):
        """By the field that each stands beside. Those at the top are under ""."""
        return {
            errors.attrs.get("id", "").removeprefix("id_").removesuffix("_error"): errors.text
            for errors in self.all(".errorlist")
        }

    def column(self, name):
        return self.texts(f".field-{name}")

    def follow(self, text):
        link = next(link for link in self.one("#content").all("a") if link.text == text)
        return self.visitor.get(urljoin(self.url, link.attrs["href"]))

    def submit(self, form=None, /, **changes):
        """By default, the last form on the page."""
        form = form or self.all("form")[-1]
        url = urljoin(self.url, form.attrs.get("action", ""))
        return self.visitor.post(url, form.values() | changes)

    def undo(self):
        """With the button in the page's message."""
        return self.submit(self.one(".messagelist").one("form"))


class Visitor:
    """Its addresses start from /admin/."""

    def __init__(self, user=None):
        self.user, self.client = user, Client()
        if user:
            self.client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def get(self, url, /, **query):
        return Page(self, self.client.get(urljoin("/admin/", url), query, follow=True))

    def post(self, url, data=None):
        return Page(self, self.client.post(urljoin("/admin/", url), data, follow=True))

    def log_in(self, email, password):
        return self.get("").submit(username=email, password=password)

    def add(self, model, /, **fields):
        return self.get(f"{list_of(model)}add/").submit(**fields)

    def open(self, row):
        return self.get(f"{list_of(row)}{row.pk}/change/")

    def change(self, row, /, **fields):
        return self.open(row).submit(**fields)

    def act(self, action, /, *rows, query="", **fields):
        chosen = {"action": action, "index": 0, "_selected_action": [row.pk for row in rows]}
        return self.post(list_of(rows[0]) + query, chosen | fields)


def list_of(model):
    return f"/admin/{model._meta.app_label}/{model._meta.model_name}/"
