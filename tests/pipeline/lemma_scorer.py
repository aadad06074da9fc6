"""The share of words with the right lemma."""

from dataclasses import dataclass

from treebridge.metrics.results import Result, Score, records, signature
from treebridge.metrics.scoring import score
from treebridge.model.options import Option
from treebridge.pipeline.scorers.scorer import Scorer
from treebridge.report.scores import score_table


class LemmaTally:
    names = ("lemmas",)

    def measure(self, gold, pred):
        pairs = zip(gold.tokens, pred.tokens, strict=False)
        return sum(g.lemma == p.lemma for g, p in pairs), len(gold.tokens)

    add = measure

    def merge(self, other):
        """The rows are all that this score needs."""


@dataclass(frozen=True, kw_only=True)
class LemmaResult(Result):
    metrics: dict[str, Score]

    def tables(self):
        return {"metrics": records("metric", self.metrics)}


def score_lemmas(request):
    scored = score(LemmaTally, request.sides, request.jobs)
    right, words = map(sum, zip(*scored.rows.elements(), strict=True))
    interval = scored.intervals(request.resamples, request.seed)["lemmas"]
    return LemmaResult(
        files=[side.name for side in request.sides],
        signature=signature("lemmas", resamples=request.resamples, seed=request.seed),
        coverage=scored.coverage,
        baseline=scored.differences(request.resamples, request.seed),
        metrics={"lemmas": Score.of(words, words, right, interval)},
    )


def report_lemmas(result, request):
    return request.render(result, lambda result, _: [score_table("metric", result.metrics)])


SCORER = Scorer(
    title="lemmas",
    subject="--lemmas",
    formats=("conllu", "chat"),
    score=score_lemmas,
    report=report_lemmas,
    switch=Option("--lemmas", "score the lemmas, not the relations"),
)
