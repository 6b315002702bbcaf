from accounts.models import Family, User
from tests.admin.browsing import list_of
from tests.admin.everything import fill, stored
from tests.factories import make_family


def test_deleting_a_family_takes_all_of_its_rows_and_no_others(superuser, rows):
    before = stored()
    doomed = make_family("Doomed")
    fill(doomed, "Theirs")
    question = superuser.open(doomed).follow("Delete")
    assert "2 entries" in question.one(".chosen").texts("li")
    assert list(question.submit(name="Home").errors) == ["name"]

    done = question.submit(name="doomed")

    assert done.message == 'Deleted the family "Doomed".'
    assert Family.objects.get() == rows[Family]
    aside = {User: None, Family: None}
    assert stored() | aside == before | aside


def test_an_editor_cannot_delete_their_family(editor, family):
    page = editor.post(f"{list_of(Family)}{family.pk}/delete/", {"post": "yes", "name": "Home"})

    assert page.status == 403
    assert Family.objects.exists()
