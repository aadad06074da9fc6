import importlib.util

import numpy
import pytest

import treebridge
from treebridge import DependencySentence, Token
from treebridge.parser.shift_reduce import cells, decoding, engine, learning
from treebridge.parser.shift_reduce.augmentation import PhraseSwapper
from treebridge.parser.shift_reduce.examples import TrainingSet
from treebridge.parser.shift_reduce.inference import Encoder
from treebridge.parser.shift_reduce.layers import log_softmax
from treebridge.parser.shift_reduce.network import Batch, Sizes, project

from support import GARDEN, ROOT, SNACK


def test_gradients_match_finite_differences(monkeypatch):
    examples = TrainingSet([*treebridge.load(GARDEN), *treebridge.load(SNACK)])
    trainer = learning.Trainer(examples, Sizes(5, 4, 3, 3, 3), learning.Schedule(), seed=1)
    rng = numpy.random.default_rng(1)
    weights = trainer.weights = {n: rng.normal(0, 0.5, w.shape) for n, w in trainer.weights.items()}
    losses, real_gradient = [], learning.cross_entropy_gradient

    def recording(scores, right):
        losses.append(-log_softmax(scores)[numpy.arange(len(right)), right].sum())
        return real_gradient(scores, right)

    def run():
        losses.clear()
        trainer.rng = numpy.random.default_rng(2)
        return *trainer.gradients(trainer.examples), sum(losses)

    monkeypatch.setattr(learning, "cross_entropy_gradient", recording)
    gradients, used, before = run()
    assert gradients.keys() == weights.keys()
    for name, gradient in gradients.items():
        direction = rng.normal(0, 1e-7, gradient.shape)
        rows = used if name == "entries" else slice(None)
        if name == "entries":
            direction[used == 0] = 0
        weights[name][rows] += direction
        change = run()[2] - before
        weights[name][rows] -= direction
        assert change == pytest.approx((gradient * direction).sum(), rel=1e-2), name


@pytest.mark.skipif(engine.__file__.endswith(".py"), reason="installed without a C compiler")
def test_compiled_and_uncompiled_search_agree(monkeypatch):
    spec = importlib.util.spec_from_file_location("plain", ROOT / "parser/shift_reduce/engine.py")
    plain = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(plain)
    sentences = [*(u for u in treebridge.load(SNACK) if u.mor), *treebridge.load(GARDEN)]
    compiled = treebridge.load_parser("talkbank").analyses(sentences, 5)
    monkeypatch.setattr(decoding, "Beam", plain.Beam)
    monkeypatch.setattr(cells, "step", cells.step_in_arrays)
    assert treebridge.load_parser("talkbank").analyses(sentences, 5) == compiled


def test_parsing_reads_a_sentence_as_training_does():
    examples = TrainingSet([*treebridge.load(GARDEN), *treebridge.load(SNACK)])
    trainer = learning.Trainer(examples, Sizes(), learning.Schedule(), seed=1)
    weights, encoded = trainer.weights, [example.encoded for example in trainer.examples]
    batch = Batch(encoded)
    vectors = weights["entries"][batch.entries].sum(axis=1)
    trained = batch.by_sentence(project(vectors, batch, weights, numpy.ones_like)[0])
    words, sentences = decoding._distinct_words(encoded)
    encoder = Encoder(weights)
    read = batch.by_sentence(encoder.project(encoder.input_table(words), Batch(sentences, width=1)))
    for number, length in enumerate(batch.lengths):
        assert read[number, :length] == pytest.approx(trained[number, :length], abs=1e-5)


def test_a_phrase_is_swapped_for_one_of_its_kind():
    def sentence(*words):
        return DependencySentence(
            Token(n, "w", head=head, relation=label) for n, (head, label) in enumerate(words, 1)
        )

    short = sentence((2, "det"), (3, "nsubj"), (0, "root"), (3, "punct"))
    long = sentence((3, "det"), (3, "amod"), (4, "nsubj"), (0, "root"))
    examples = TrainingSet([short, long])
    words = [b"".join(bytes([letter]) * 32 for letter in text) for text in (b"-abcd", b"-WXYZ")]
    encoded, heads, labels = PhraseSwapper(examples.items, words).swapped(0, 0, 0.9)
    assert (encoded[::32], heads) == (b"-WXYcd", [3, 3, 4, 0, 4])
    assert [examples.labels[n] for n in labels] == ["det", "amod", "nsubj", "root", "punct"]
