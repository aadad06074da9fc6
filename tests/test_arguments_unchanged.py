"""No public function or method changes its arguments, unless that is its stated job.

Every public callable is found by inspection, and its arguments are drawn by their names. One that
is new is therefore tested at once, or fails here until its arguments are described.
"""

import contextlib
import functools
import inspect
import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath

import numpy
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from promises.surface import is_method, public_members, signature_of

import treebridge
from treebridge import DependencySentence, Node, Sentence, Token, Tree, TreebridgeError

from support import FIXTURES, GARDEN, GOLD, PRED, SNACK, THIRD, trees, utterance

pytestmark = pytest.mark.filterwarnings("ignore")

INPUTS = FIXTURES / "released/inputs"
ATTACHMENTS, SMALL_GRAMMAR = INPUTS / "attachments.cha", FIXTURES / "small.grammar"
# The one argument that each of these is meant to change. The others are still checked.
STATED_JOBS = {
    "Parser.parse": "sentences",
    "hang_from_main_root": "self",
    "insert_tier": "self",
    "set": "self",
    "set_arcs": "self",
}
LEFT_OUT = {
    "Sentence": "It is a base class, and its methods are tested on each subclass.",
    "TreebridgeError": "It takes only a message.",
    **dict.fromkeys(
        "AgreementResult AttachmentResult CgelResult ParsevalResult Statistics TaggingResult "
        "ChartAnalysis ChartParser Parser Tagger Analysis Diagnostic Finding".split(),
        "Only the library constructs it. Its methods are tested.",
    ),
}


def snapshot(item):
    """Everything that can be reached from the item, as nested values that share nothing with it."""
    if item is None or isinstance(item, str | bytes | int | float | PurePath | re.Pattern):
        return item
    if isinstance(item, numpy.ndarray):
        return item.shape, item.tobytes()
    if isinstance(item, set | frozenset):
        return frozenset(item)
    if inspect.isroutine(item) or inspect.isclass(item):
        return id(item)
    if isinstance(item, Mapping):
        content = [(key, snapshot(value)) for key, value in item.items()]
    else:
        content = [snapshot(inner) for inner in item] if isinstance(item, list | tuple) else []
    return type(item), content, {name: snapshot(getattr(item, name, None)) for name in _state(item)}


@functools.cache
def _slots(cls):
    if issubclass(cls, tuple):
        return []
    kinds = (inspect.ismemberdescriptor, inspect.isgetsetdescriptor)
    members = inspect.getmembers(cls, lambda member: any(kind(member) for kind in kinds))
    return [name for name, _ in members if not name.startswith("__")]


def _state(item):
    """The attributes that hold an object's data. An engine's private ones are caches."""
    cls = type(item)
    names = [*_slots(cls), *getattr(item, "__dict__", ())]
    if cls.__module__.startswith("treebridge") and not isinstance(item, Sentence | Node | Token):
        names = [name for name in names if not name.startswith("_")]
    return [n for n in names if not isinstance(getattr(cls, n, None), functools.cached_property)]


def one_of(*values):
    return st.sampled_from(values)


def loaded(*paths, **options):
    return one_of(*paths).map(lambda path: list(treebridge.load(path, errors="keep", **options)))


def shared(function, *arguments, **options):
    """An object that is slow to make, made once."""
    return st.builds(functools.cache(lambda: function(*arguments, **options)))


@st.composite
def generated_transcripts(draw):
    """Any speakers, comments, missing tiers, several roots and heads that form no tree."""
    text = "@UTF8\n@Begin\n@Languages:\teng\n@Participants:\tCHI Target_Child, MOT Mother\n"
    for _ in range(draw(st.integers(1, 4))):
        items = draw(st.lists(one_of("pro|you", "v|see", "det|the", "n|dog"), min_size=1))[:4]
        words = " ".join(item.partition("|")[2] for item in items)
        heads = [draw(st.integers(0, place)) for place in range(len(items))]
        heads[0] = draw(one_of(0, 0, 0, 1))
        arcs = [f"{n}|{head}|{'OBJ' if head else 'ROOT'}" for n, head in enumerate(heads, 1)]
        tiers = [" ".join([*items, "."]), " ".join([*arcs, f"{len(arcs) + 1}|1|PUNCT"])]
        lines = utterance(f"{words} .", *tiers[: draw(one_of(2, 2, 1, 0))])
        text += lines.replace("*CHI", draw(one_of("*CHI", "*MOT")))
        text += draw(one_of("", "%act:\tpoints\n", "@Comment:\ta pause\n"))
    return treebridge.loads(f"{text}@End\n", "chat", errors="keep")


def converted(target, sources):
    """The sentences as they are when read back from a file."""

    def convert(sentences):
        results = treebridge.convert_to(target, sentences, report=lambda _: None)
        return treebridge.loads(treebridge.dumps(results), target, errors="keep")

    return sources.map(convert)


def members(lists, kind=Sentence):
    sound = lists.map(lambda items: [s for s in items if isinstance(s, kind) and s.annotated])
    return sound.filter(bool).flatmap(st.sampled_from)


CHAT = (
    loaded(SNACK, FIXTURES / "raw.cha", ATTACHMENTS, INPUTS / "ud-style.cha")
    | loaded(SNACK, mor_tier="trn", gra_tier="grt")
    | generated_transcripts()
)
CONLLU = loaded(GARDEN) | converted("conllu", CHAT)
CGEL = loaded(GOLD, PRED, FIXTURES / "faulty.cgel", INPUTS / "broken.cgel") | st.lists(
    trees().map(lambda root: Tree(root, ["# note = generated"])), min_size=1, max_size=3
)
PTB = loaded(FIXTURES / "gold.ptb", FIXTURES / "pred.ptb")
DEPENDENCIES = CHAT | CONLLU
SENTENCES = st.one_of(CHAT, CONLLU, CGEL, PTB)
SENTENCE = members(SENTENCES)
NODE = trees() | members(CGEL, Tree).map(lambda tree: tree.root)
TREE_OR_NODE = NODE | members(CGEL, Tree)
UTTERANCE = members(CHAT)
RECORD = UTTERANCE.flatmap(lambda given: st.sampled_from(given.records))
TOKEN = members(DEPENDENCIES).flatmap(lambda sentence: st.sampled_from(sentence.tokens))
STUDY = loaded(GOLD, PRED, THIRD)
GRAMMAR = shared(treebridge.load_grammar, FIXTURES / "toy")
CHART_PARSER = shared(treebridge.load_chart_parser, SMALL_GRAMMAR)
WORD = one_of("the", "naps", "Rex", "blorps", ".")
POSITION = SENTENCE.map(lambda sentence: sentence.position)
BROKEN = shared(lambda: next(treebridge.load(INPUTS / "broken.cgel", errors="keep")).error)


def some(*names):
    return st.lists(one_of(*names), unique=True, max_size=2)


def own(function):
    """An argument that depends on those drawn before it."""
    return lambda drawn: st.just(function(drawn))


def the_same_again(drawn):
    text = treebridge.dumps(drawn["gold"])
    return st.just(treebridge.loads(text, drawn["gold"][0].format, errors="keep"))


# The objects whose methods are called.
INSTANCES = {
    "AgreementResult": shared(treebridge.agreement, [GOLD, PRED, THIRD]),
    "AttachmentResult": shared(treebridge.evaluate_dependencies, SNACK, SNACK, errors=True),
    "CgelResult": shared(treebridge.evaluate_cgel, GOLD, PRED, baseline=THIRD),
    "ChartAnalysis": st.builds(
        treebridge.ChartParser.best, CHART_PARSER, members(loaded(ATTACHMENTS))
    ),
    "ChartParser": CHART_PARSER,
    "DependencySentence": members(CONLLU),
    "Grammar": GRAMMAR,
    "InputError": BROKEN.map(treebridge.InputError.of),
    "Node": NODE,
    "Parser": shared(treebridge.load_parser, FIXTURES / "released/0.1.0/default.model")
    | shared(treebridge.load_parser, FIXTURES / "released/0.1.0/reference.model"),
    "ParsevalResult": shared(treebridge.evaluate_brackets, *[FIXTURES / "gold.ptb"] * 2),
    "Statistics": shared(treebridge.statistics, GOLD),
    "Tagger": st.builds(
        treebridge.load_tagger,
        st.just(FIXTURES / "released/0.1.0/grammar-tagger.model"),
        st.none() | GRAMMAR,
    ),
    "TaggingResult": shared(treebridge.evaluate_tags, SNACK, INPUTS / "mistagged.cha"),
    "Token": TOKEN,
    "Tree": members(CGEL | PTB),
    "Utterance": UTTERANCE,
}
# What a parameter of each name takes. An optional flag is drawn without being listed, and any
# other optional parameter that is not listed keeps its default.
BY_NAME = {
    "attributes": st.just([("t", "tea")]).map(list),
    "category": st.just("NP"),
    "children": st.lists(NODE, max_size=2),
    "comments": some("# a = b", "# c"),
    "diagnostic": BROKEN,
    "epochs": st.just(1),
    "exclude_roles": some("Mother", "Target_Child"),
    "exclude_speakers": some("MOT", "CHI"),
    "folder": st.just(FIXTURES / "toy"),
    "gold": TREE_OR_NODE,
    "heads": own(lambda drawn: [0] * len(drawn["self"].tokens)),
    "ignore": some("xpos", "R004"),
    "inputs": st.lists(one_of(SNACK, FIXTURES / "raw.cha"), min_size=1, unique=True),
    "item": SENTENCE | NODE,
    "key": one_of("sent_id", "t", "new"),
    "metric": one_of("flex", "strict"),
    "most": one_of(1, 3),
    "output": st.just("folder/"),
    "path": st.just("written"),
    "position": POSITION,
    "pred": TREE_OR_NODE,
    "relations": own(lambda drawn: ["JCT"] * len(drawn["self"].tokens)),
    "resamples": one_of(0, 5),
    "roles": some("Mother", "Target_Child"),
    "select": some("labels", "relations"),
    "sentence": members(DEPENDENCIES | loaded(ATTACHMENTS)),
    "sentences": SENTENCES,
    "speakers": some("MOT", "CHI"),
    "text": st.just("shalom"),
    "token": TOKEN,
    "ud_style": st.booleans(),
    "utterances": CHAT,
    "value": st.just("changed"),
    "without": some("files", "confusions"),
    "word": WORD,
}
COMPARED = {"pred": the_same_again, "baseline": the_same_again}
WORD_LISTS = st.lists(st.lists(WORD, min_size=1, max_size=4), min_size=1, max_size=2)
# Where a callable needs something else. A method's key may leave out its class.
BY_CALLABLE = {
    "DependencySentence": {"tokens": st.lists(TOKEN, max_size=2)},
    "InputError": {"rule": st.just("syntax"), "message": st.just("cause")},
    "Node": {"token": WORD},
    "Parser.analyses": {"sentences": DEPENDENCIES},
    "Parser.parse": {"sentences": DEPENDENCIES},
    "Tagger.choose": {
        "sentences": WORD_LISTS,
        "allowed": own(lambda drawn: [[["n|a", "v|a"] for _ in s] for s in drawn["sentences"]]),
    },
    "Tagger.tag": {"sentences": WORD_LISTS},
    "Token": {"id": st.just(1), "form": WORD},
    "Tree": {"root": NODE},
    "Tree.position_of": {"node": own(lambda drawn: drawn["self"].root)},
    "Utterance": {
        "records": UTTERANCE.map(lambda given: given.records),
        "file": st.just("a.cha"),
        "tiers": UTTERANCE.map(lambda given: given.tiers),
        "relations": st.booleans(),
    },
    "agreement": {"annotations": st.lists(STUDY, min_size=2, max_size=3)},
    "apply_edits": {
        "tree": TREE_OR_NODE,
        "edits": lambda drawn: NODE.map(lambda goal: treebridge.edit_script(drawn["tree"], goal)),
    },
    "convert_files": {
        "direction": one_of("chat2conllu", "chat2cgel"),
        "options": st.fixed_dictionaries({}, optional={"speakers": some("MOT", "CHI")}),
    },
    "convert_to": {
        "target": one_of("chat", "conllu", "cgel", "ptb", "penman"),
        "language": one_of("und", "eng"),
        "scheme": one_of(None, "ud", "later", "classic"),
        "report": st.just(lambda _: None),
    },
    "draw": {"format": one_of("svg", "text", "latex"), "triangles": one_of(0, 2)},
    "evaluate_brackets": {"gold": PTB, "pred": PTB, "baseline": PTB},
    "evaluate_cgel": {
        "gold": CGEL,
        "pred": lambda drawn: STUDY | the_same_again(drawn),
        "baseline": the_same_again,
        "engine": one_of("native", "zss"),
    },
    "evaluate_dependencies": {"gold": DEPENDENCIES, **COMPARED, "by": some("speaker", "length")},
    "evaluate_tags": {"gold": CHAT, **COMPARED, "by": some("speaker", "length")},
    "find_faults": {"given": SENTENCES},
    "from_nltk": {"item": members(loaded(GOLD, GARDEN, SNACK) | PTB).map(treebridge.to_nltk)},
    "insert_tier": {"tier": RECORD},
    "load": {"path": one_of(GOLD, SNACK)},
    "load_chart_parser": {"grammar": st.just(SMALL_GRAMMAR), "passes": some(1)},
    "load_parser": {"model": st.just(FIXTURES / "released/format-1.model")},
    "load_tagger": {"model": st.just(FIXTURES / "released/0.1.0/tagger.model"), "grammar": GRAMMAR},
    "loads": {"text": st.just('(N :t "tea")')},
    "parse": {
        "sentences": DEPENDENCIES,
        "report": st.just(lambda _: None),
        "options": one_of({}, {"confidence": True, "nbest": 2}, {"engine": "chart"}),
    },
    "statistics": {"by": one_of(None, "file", "speaker")},
    "tier": {"name": one_of("mor", "act")},
    "train_chart_parser": {
        "sentences": loaded(ATTACHMENTS) | CHAT,
        "grammar": st.just(SMALL_GRAMMAR),
    },
    "train_parser": {"sentences": DEPENDENCIES, "preset": one_of("default", "reference")},
    "train_tagger": {"grammar": GRAMMAR},
    "with_morphology": {"items": own(lambda drawn: [item for _, item in drawn["self"].items()])},
    "with_tier": {"new": RECORD, "old": own(lambda drawn: drawn["self"].mor)},
}
# These are drawn even when they are optional, to keep the calls quick or valid.
ALWAYS_GIVEN = ("epochs", "resamples", "model")


def _callables():
    for name in treebridge.__all__:
        item = getattr(treebridge, name)
        if name not in LEFT_OUT:
            yield name
        if inspect.isclass(item) and name != "Sentence":
            yield from (f"{name}.{m}" for m in public_members(item) if is_method(item, m))


def _entry(table, name, default=None):
    return table.get(name, table.get(name.partition(".")[2], default))


def draw_call(data, name, **chosen):
    """The callable, and its arguments by name, with a method's object as `self`."""
    owner, _, method = name.partition(".")
    function, drawn = getattr(treebridge, owner), {}
    if method:
        drawn["self"] = data.draw(INSTANCES[owner], "self")
        function = getattr(drawn["self"], method)
    strategies = BY_NAME | _entry(BY_CALLABLE, name, {}) | chosen
    for key, parameter in signature_of(function).parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            drawn |= data.draw(strategies.get(key, st.just({})), key)
            continue
        strategy = st.booleans() if isinstance(parameter.default, bool) else strategies.get(key)
        if parameter.default is parameter.empty:
            assert strategy is not None, f"describe the argument {key!r} of {name} in BY_CALLABLE"
        elif strategy is None or not (key in ALWAYS_GIVEN or data.draw(st.booleans())):
            continue
        if not isinstance(strategy, st.SearchStrategy):
            strategy = strategy(drawn)
        drawn[key] = data.draw(strategy, key)
    return function, drawn


def changes(function, arguments):
    """The arguments that a call changes, and whether it ran to its end. A refusal counts too."""
    before = {key: snapshot(value) for key, value in arguments.items()}
    finished = False
    with contextlib.suppress(TreebridgeError):
        result = function(**{key: value for key, value in arguments.items() if key != "self"})
        if isinstance(result, Iterator):
            list(result)
        finished = True
    return {key for key, value in arguments.items() if snapshot(value) != before[key]}, finished


def check(name, examples, **chosen):
    finished_calls, changed_arguments = [], set()
    stated = {_entry(STATED_JOBS, name)} - {None}

    # The inputs are small already, and shrinking them takes minutes.
    @settings(max_examples=examples, phases=[Phase.generate])
    @given(st.data())
    def call(data):
        changed, finished = changes(*draw_call(data, name, **chosen))
        assert changed <= stated
        changed_arguments.update(changed)
        finished_calls.append(finished)

    call()
    assert any(finished_calls), "every call was refused, so nothing was tested"
    assert changed_arguments == stated


@pytest.mark.parametrize("name", list(_callables()))
def test_arguments_are_unchanged(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check(name, 25 if "." not in name or _entry(STATED_JOBS, name) else 10)


@pytest.mark.parametrize(
    "direction",
    "chat2conllu chat2cgel chat2chat conllu2chat conllu2cgel conllu2conllu cgel2conllu cgel2chat "
    "cgel2ptb cgel2penman cgel2cgel ptb2cgel ptb2ptb".split(),
)
def test_no_conversion_changes_its_input(direction):
    source, target = direction.split("2")
    sentences = {"chat": CHAT, "conllu": CONLLU, "cgel": CGEL, "ptb": PTB}[source]
    check("convert_to", 60, target=st.just(target), sentences=sentences)


@pytest.mark.parametrize("name", INSTANCES)
@settings(max_examples=5)
@given(data=st.data())
def test_reading_attributes_changes_nothing(name, data):
    item = data.draw(INSTANCES[name])
    changed, _ = changes(lambda: [getattr(item, m, None) for m in dir(item)], {"self": item})
    assert not changed


def test_what_is_left_out_exists():
    assert LEFT_OUT.keys() <= set(treebridge.__all__)


@pytest.mark.parametrize(
    ("path", "damage"),
    [
        (SNACK, lambda sentences: sentences.reverse()),
        (SNACK, lambda sentences: sentences[1].records.pop()),
        (SNACK, lambda sentences: setattr(sentences[1].tokens[2], "misc", "new")),
        (GARDEN, lambda sentences: sentences[0].comments.pop()),
        (GARDEN, lambda sentences: DependencySentence.set_arcs(sentences[1], [0] * 7, "a" * 7)),
        (GOLD, lambda sentences: setattr(sentences[2].root.leaves()[0], "line", 0)),
        (GOLD, lambda sentences: (tree.root.children.pop() for tree in sentences)),
    ],
)
def test_a_change_would_be_seen(path, damage):
    assert changes(damage, {"sentences": list(treebridge.load(path))}) == ({"sentences"}, True)
