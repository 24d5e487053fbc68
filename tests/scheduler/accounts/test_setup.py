import pytest
from django.contrib.auth.models import User
from django.test import Client

from scheduler.accounts import first_account

pytestmark = pytest.mark.django_db

FORM = {"username": "deputy", "password1": "seven bells", "password2": "seven bells"}


@pytest.fixture
def client():
    return Client(headers={"host": "localhost:8000"})


def test_the_first_visit_leads_to_the_form(client):
    assert client.get("/", follow=True).redirect_chain[-1][0] == "/setup/"


def test_it_creates_an_administrator_and_signs_them_in(client):
    assert client.post("/setup/", FORM).url == "/"
    assert User.objects.get().is_superuser
    assert client.get("/").status_code == 200


def test_a_weak_password_is_refused_and_the_name_kept(client):
    page = client.post("/setup/", {**FORM, "password1": "password", "password2": "password"}).text
    assert "too common" in page
    assert 'value="deputy"' in page
    assert not User.objects.exists()


@pytest.mark.parametrize(
    "origin",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "192.0.2.7"},
        {"HTTP_FORWARDED": "for=192.0.2.7"},
        {"HTTP_X_REAL_IP": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
        {"SERVER_PROTOCOL": "HTTP/1.0"},
    ],
)
def test_from_elsewhere_it_takes_the_link(client, origin):
    assert client.post("/setup/", FORM, **origin).status_code == 403
    assert client.post("/setup/?token=wröng", FORM, **origin).status_code == 403
    assert not User.objects.exists()
    assert client.post(first_account.link(), FORM, **origin).url == "/"


def test_a_server_with_a_public_address_always_takes_the_link(client, settings):
    settings.BELLTIME_URL = "https://timetable.example.org"
    assert client.get("/setup/").status_code == 403


def test_the_link_works_once(client):
    client.post(first_account.link(), FORM)
    assert Client().post(first_account.link(), {**FORM, "username": "second"}).url == "/login/"
    assert User.objects.count() == 1
