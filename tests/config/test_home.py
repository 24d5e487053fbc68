import sys

from config.home import prepare_home, secret_key


def test_the_secret_key_is_private_and_made_once(tmp_path, monkeypatch):
    monkeypatch.setenv("BELLTIME_HOME", str(tmp_path / "new" / "home"))
    home = prepare_home()
    key = secret_key(home)
    assert len(key) >= 50
    assert secret_key(prepare_home()) == key
    assert sys.platform == "win32" or (home / "secret-key").stat().st_mode & 0o077 == 0
