"""The bundled Eve model on adult speech, which is annotated in a later scheme."""

import treebridge
from treebridge.model.schemes import CLASSIC, LATER

from harness import DATA

parser = treebridge.load_parser("eve")
corpus = treebridge.load(DATA / "chat/adult-gold", mor_tier="trn", gra_tier="grt", errors="keep")
gold = [u for u in corpus if u.annotated and sum(not t.is_punctuation for t in u.tokens) > 1]
# COORD has the same name in both schemes, but another structure.
shared = (CLASSIC & LATER) - {"COORD"}
outcomes = [
    (head == token.head, relation == token.relation)
    for utterance, (best,) in zip(gold, parser.analyses(gold), strict=True)
    for token, head, relation in zip(utterance.tokens, best.heads, best.relations, strict=True)
    if token.relation in shared
]
las = sum(head and label for head, label in outcomes) / len(outcomes)
uas = sum(head for head, _ in outcomes) / len(outcomes)
print(f"{len(outcomes):,} words with a shared gold label: LAS {100 * las:.1f}, UAS {100 * uas:.1f}")
