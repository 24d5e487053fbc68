import pytest
from django.test import Client
from django.views import defaults

pytestmark = pytest.mark.django_db


def test_a_wrong_address_gets_our_page_under_the_security_policy(client):
    response = client.get("/nowhere/")
    assert response.status_code == 404
    assert "Page not found" in response.text
    assert response["Content-Security-Policy"].startswith("default-src 'self';")


def test_a_form_without_its_token_is_refused_in_plain_words():
    response = Client(enforce_csrf_checks=True).post("/login/")
    assert response.status_code == 403
    assert "This page had expired" in response.text


def test_an_unknown_host_name_is_refused(client):
    response = client.get("/login/", headers={"host": "other.example"})
    assert response.status_code == 400
    assert "a name for this server" in response.text


def test_the_forbidden_page_says_whom_to_ask(rf):
    assert "Ask whoever looks after" in defaults.permission_denied(rf.get("/"), Exception()).text


def test_the_failure_page_needs_no_database(rf, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert "Something went wrong" in defaults.server_error(rf.get("/")).text
