from concurrent.futures import ThreadPoolExecutor

from lineholder.secret import stored_secret


def test_processes_starting_together_agree_on_one_private_secret(tmp_path):
    folder = tmp_path / "data"
    with ThreadPoolExecutor(8) as pool:
        [secret] = set(pool.map(stored_secret.__wrapped__, [folder] * 8))

    assert len(secret) >= 50
    assert [(path.name, path.stat().st_mode & 0o777) for path in folder.iterdir()] == [("secret", 0o600)]
    assert stored_secret(tmp_path / "other") != secret
