from crestline_gui import system


def test_missing_libraries_are_named_with_their_packages(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system, "_loads", lambda library: "cursor" not in library)
    assert "sudo apt install libxcb-cursor0\n" in system.obstacle(needs_screen=True)
    assert system.obstacle(needs_screen=False) is None
