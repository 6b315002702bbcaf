"""What people do on the import page."""

from playwright.sync_api import expect


def choose_files(page, texts):
    """Takes each file's text by its name."""
    files = [
        {"name": name, "mimeType": "", "buffer": text.encode()} for name, text in texts.items()
    ]
    page.get_by_label("Drop files here").set_input_files(files)


def previewed(page):
    expect(page.locator('[aria-busy="true"]')).to_have_count(0)


def upload(page, text):
    page.goto("/admin/entries/import/add/")
    choose_files(page, {"bank.csv": text})
