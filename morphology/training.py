"""Learns a tagger from utterances with corrected morphology."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain

import numpy
from threadpoolctl import threadpool_limits

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import END, OMITTED, WORD
from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.version import VERSION
from treebridge.morphology.crf_features import Candidates, FeatureExtractor
from treebridge.morphology.guesser import Counts, Guesser
from treebridge.morphology.inputs import grammar_from, utterances_to_train_on
from treebridge.morphology.items import UNKNOWN, parts_of, punctuation_item, written
from treebridge.morphology.lattice import CrfWeights, Lattice, fit
from treebridge.morphology.mor.grammar import Grammar
from treebridge.morphology.respelling import learn_respellings, nearest
from treebridge.morphology.stored import ALONE, GUIDED, TaggerModel
from treebridge.morphology.tagger import Tagger, fixed_candidates

# A training sentence pairs each word with its item.
TaggedSentence = Sequence[tuple[str, str]]
_FOLDS = 10


def train_tagger(
    utterances: Sentences,
    grammar: Grammar | PathLike | None = None,
    *,
    report_progress: Callable[[float], object] = lambda _: None,
) -> Tagger:
    """Train a tagger on the morphology tier that the utterances were read with.

    Args:
        utterances: CHAT: one utterance, many, or the path of a file or folder. Those with `^` or
            an unknown word in their analysis are left out, and a file's broken ones with a warning.
        grammar: A MOR grammar or its folder, if the tagger is to choose among its analyses.
        report_progress: Called with each further share of the work; the shares add up to about 1.

    Returns:
        The trained tagger.

    Raises:
        TreebridgeError: If the input or the grammar cannot be read, the input is not CHAT, or no
            utterance has one analysis for each word.

    Example:
        >>> treebridge.train_tagger("fixtures/snack.cha").knows("plums")
        True
    """
    grammar = grammar_from(grammar)
    examples = [e for u in utterances_to_train_on(utterances) if (e := example_of(u))]
    return Tagger(learn(examples, grammar, report_progress), grammar)


def example_of(utterance: Utterance) -> TaggedSentence:
    """Pair the words with their items, or return nothing unless each has exactly one analysis."""
    pairs = [
        (written(word), item)
        for word, item in utterance.items()
        if word.kind in (WORD, OMITTED, END) or punctuation_item(word.form)
    ]
    is_settled = all("^" not in i and parts_of(i)[:2] != ("", UNKNOWN) for w, i in pairs if w != i)
    return pairs if is_settled else []


def learn(
    examples: Sequence[TaggedSentence],
    grammar: Grammar | None,
    report_progress: Callable[[float], object] = lambda _: None,
) -> TaggerModel:
    if not examples:
        raise TreebridgeError("nothing to train on: no utterance has one analysis for each word")
    share = 0.5 if grammar else 1.0
    weights = {ALONE: _weights(examples, None, lambda done: report_progress(share * done))}
    facts = {"utterances": len(examples), "words": sum(map(len, examples)), "version": VERSION}
    model = TaggerModel(_counted(examples), {}, facts, weights)
    if not grammar:
        return model
    nearest_in_grammar = cache(lambda word, item: nearest(item, grammar.items_for(word)) or item)
    aligned = [[(word, nearest_in_grammar(word, item)) for word, item in own] for own in examples]
    weights[GUIDED] = _weights(aligned, grammar, lambda done: report_progress(share * done))
    pairs = Counter((nearest_in_grammar(*pair), pair[1]) for pair in chain.from_iterable(examples))
    return model._replace(respellings=learn_respellings(pairs))


def _counted(examples: Iterable[TaggedSentence]) -> Counts:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for word, item in chain.from_iterable(examples):
        counts[word][item] += 1
    return {word: dict(counts[word].most_common()) for word in sorted(counts)}


def _weights(
    examples: Sequence[TaggedSentence],
    grammar: Grammar | None,
    report_progress: Callable[[float], object],
) -> CrfWeights:
    """Fit the CRF by jackknifing: as in new text, a fold's words are known only from the others."""
    sentences: list[list[Candidates]] = []
    gold = []
    size = math.ceil(len(examples) / _FOLDS)
    for start in range(0, len(examples), size):
        guesser = Guesser(_counted([*examples[:start], *examples[start + size :]]))
        by_word: dict[str, Candidates] = {}
        for example in examples[start : start + size]:
            sentences.append(own := [])
            for word, item in example:
                if word not in by_word:
                    by_word[word] = Candidates.of(word, fixed_candidates(word, grammar), guesser)
                candidates = by_word[word]
                # A gold item that is no candidate becomes the only one, and serves as context.
                own.append(
                    candidates if item in candidates.items else Candidates.of(word, [item], guesser)
                )
                gold.append(own[-1].items.index(item))
    with threadpool_limits(1):
        return fit(Lattice(FeatureExtractor(sentences)), numpy.array(gold), report_progress)
