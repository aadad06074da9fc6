"""The pages' markup, without a browser."""

from itertools import count, islice

from treebridge.report.pages.page import interactive_page


def test_markup_in_names_and_labels_is_escaped(cli, write, tmp_path):
    a = write("<i>a.cgel", '# sent_id = 1\n(NP :Head (N :t "<i>tea"))\n')
    b = write("b.cgel", '# sent_id = 1\n(NP :Head (N :t "<i>teas"))\n')
    assert cli("eval", a, b, "--html", tmp_path / "page.html").status == 0
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "<h1>&lt;i&gt;a.cgel (A)" in page
    assert 'data-kind="lexeme: &lt;i&gt;tea → &lt;i&gt;teas"' in page
    assert '<td class="l">&lt;i&gt;teas</td>' in page
    assert "<i>" not in page


def test_a_page_is_written_as_its_items_come():
    numbers = count()
    items = ({"number": number} for number in islice(numbers, 1000))
    pieces = interactive_page("title", None, {}, items, ())
    assert any('{"number":3}' in piece for piece in pieces)
    assert next(numbers) < 10
