import pytest

PASSWORD = "seven bells"


@pytest.fixture(autouse=True)
def deputy(django_user_model):
    return django_user_model.objects.create_user("deputy", password=PASSWORD)


def test_a_stranger_is_sent_to_sign_in_and_then_back(client):
    assert client.get("/password/").url == "/login/?next=/password/"
    assert client.post("/login/?next=/password/", {"username": "deputy", "password": PASSWORD}).url == "/password/"


def test_an_expired_htmx_request_moves_the_whole_window(client):
    response = client.get("/password/", headers={"hx-request": "true", "hx-current-url": "http://testserver/a/?b=1"})
    assert response["HX-Redirect"] == "/login/?next=%2Fa%2F%3Fb%3D1"


def test_a_wrong_password_says_so(client):
    assert "correct username and password" in client.post("/login/", {"username": "deputy", "password": "no"}).text


def test_signing_out_takes_a_post(client, deputy):
    client.force_login(deputy)
    assert client.get("/logout/").status_code == 405
    assert client.post("/logout/").url == "/login/"
    assert client.get("/").status_code == 302


@pytest.mark.parametrize(("old", "changed"), [(PASSWORD, True), ("a guess", False)])
def test_changing_the_password_takes_the_old_one_and_keeps_the_session(client, deputy, old, changed):
    client.force_login(deputy)
    client.post("/password/", {"old_password": old, "new_password1": "eight bells", "new_password2": "eight bells"})
    deputy.refresh_from_db()
    assert deputy.check_password("eight bells") == changed
    assert client.get("/").status_code == 200
