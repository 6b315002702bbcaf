"""What people do on several pages."""

PHONE = {"width": 360, "height": 740}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def log_in(page, email, password):
    page.goto("/admin/")
    page.get_by_label("Email").fill(email)
    page.get_by_label("Password").fill(password)
    press(page, "Log in")
    page.wait_for_url("/admin/")


def go_to(page, title):
    """From the home page."""
    page.goto("/admin/")
    page.locator("#menu").get_by_role("link", name=title, exact=True).click()
    page.wait_for_load_state()


def act(page, action, count=2):
    """On the first rows of a list."""
    for place in range(count):
        page.locator(".action-select").nth(place).check()
    page.get_by_label("Action:").select_option(label=action)
    with page.expect_navigation():
        press(page, "Go")


def pick(page, label, typed, name):
    page.get_by_role("combobox", name=label).click()
    page.keyboard.type(typed)
    page.locator(".select2-results").get_by_role("option", name=name, exact=True).click()


def settled(page):
    """The review page, once the server has answered all of its steps."""
    page.locator('#review:not([aria-busy="true"])').wait_for()
    return page
