import pytest

from treebridge import InputError, TreebridgeError
from treebridge.formats.io.output import write_file
from treebridge.formats.io.source import Source

TEXT = "the café’s “naïve” señor\nsecond line\n"
LINES = TEXT.splitlines()


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.rstrip().encode(),
        TEXT.replace("second", "\ufeffsecond").encode(),
        (TEXT + "\x1a").encode(),
    ],
)
def test_unicode_files_read_alike_without_warning(write, content):
    source = Source(write("a", content))
    assert (list(source.lines()), source.warnings) == (LINES, [])


@pytest.mark.parametrize(
    ("codec", "name"), [("cp1252", "Windows-1252"), ("mac_roman", "Mac Roman")]
)
@pytest.mark.parametrize("text", [TEXT, "café\n", "don’t\n", "¿qué más?\n", "Müller groß\n"])
def test_legacy_encodings_are_named(write, codec, name, text):
    path = write("a", ("plain\n" + text).encode(codec))
    source = Source(path)
    assert list(source.lines())[1:] == text.splitlines()
    assert name in source.warnings[0].message
    assert source.warnings[0].position.line == 2
    assert Source(path, codec).warnings == []


def test_a_stray_byte_does_not_garble_the_rest(write):
    source = Source(write("a", TEXT.encode() + b"caf\xe9\n"))
    assert list(source.lines()) == [*LINES, "café"]
    assert source.warnings[0].position.line == 3


def test_only_real_line_ends_end_a_line():
    assert list(Source.of_text("a\u2028b\x85c\x0cd\n").lines()) == ["a\u2028b\x85c\x0cd"]


@pytest.mark.parametrize(
    ("content", "encoding", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "not a text file"),
        (bytes(500), None, "not a text file"),
        (b"ok\ncaf\xe9\n", "utf-8", ":2: this line is not valid utf-8"),
        (b"ok\n", "klingon", "unknown encoding"),
        (b"ok\n", "idna", "unknown encoding"),
        (b"ok\n", "base64", "unknown encoding"),
    ],
)
def test_unreadable_files(write, content, encoding, cause):
    with pytest.raises(InputError, match=cause):
        Source(write("a", content), encoding)


def test_a_failed_write_leaves_the_old_file(write, tmp_path):
    def chunks():
        yield "half"
        raise OSError(28, "No space left on device")

    path = write("a", "old")
    with pytest.raises(TreebridgeError, match="no space left"):
        write_file(path, chunks())
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_an_encoding_given_for_other_files_does_not_garble_utf8(write):
    assert list(Source(write("a", TEXT), "cp1252").lines()) == LINES
