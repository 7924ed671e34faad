import pytest

from lineholder import environment


@pytest.mark.parametrize("value", ["soon", "0", "-1", "nan", "101"])
def test_a_bad_number_is_named(monkeypatch, value):
    monkeypatch.setenv("LINEHOLDER_EFFORT", value)
    with pytest.raises(SystemExit, match="LINEHOLDER_EFFORT must be a number above 0 and at most 100"):
        environment.number("LINEHOLDER_EFFORT", 1, most=100)


def test_an_empty_variable_counts_as_unset(monkeypatch):
    for name in ("LINEHOLDER_EFFORT", "DATABASE_URL", "EMAIL_URL"):
        monkeypatch.setenv(name, "")
    assert environment.number("LINEHOLDER_EFFORT", 1) == 1
    assert environment.database() is None
    assert "console" in environment.mail()["EMAIL_BACKEND"]


@pytest.mark.parametrize("value", ["mysql://me:secret@db/x", "postgres://me:secret@db:port/x", "secret"])
def test_a_bad_url_is_named_but_not_repeated(monkeypatch, value):
    monkeypatch.setenv("DATABASE_URL", value)
    with pytest.raises(SystemExit, match="DATABASE_URL must be a URL") as refusal:
        environment.database()
    assert "secret" not in str(refusal.value)


def test_mail_can_go_to_a_folder(monkeypatch):
    monkeypatch.setenv("EMAIL_URL", "filemail:////var/mail/lineholder")
    assert environment.mail()["EMAIL_FILE_PATH"] == "/var/mail/lineholder"
