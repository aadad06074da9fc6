import treebridge


def test_every_public_name_loads():
    for name in treebridge.__all__:
        assert getattr(treebridge, name).__name__ == name
