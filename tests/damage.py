"""Seeded damage to sound trees, to see how much of it the validator catches."""

import random
from copy import deepcopy

import treebridge

WORDS = "N N_pro V V_aux D P Adj Adv Int Sdr Coordinator".split()
PHRASES = "Nom NP VP DP PP AdjP AdvP IntP Clause Clause_rel Coordination".split()


def _edges(root):
    return [(parent, child) for parent in root.nodes() for child in parent.children]


def drop_head(root, rng):
    parent, child = rng.choice([edge for edge in _edges(root) if edge[1].function == "Head"])
    parent.children = [other for other in parent.children if other is not child]


def drop_nom_layer(root, rng):
    parent, nom = rng.choice([edge for edge in _edges(root) if edge[1].category == "Nom"])
    place = [child is nom for child in parent.children].index(True)
    if len(nom.children) == 1:
        nom.children[0].function = nom.function
    parent.children[place : place + 1] = nom.children


def drop_index(root, rng):
    rng.choice([node for node in root.nodes() if node.index]).index = ""


def swap_category(root, rng):
    """Gives a word another lexical category, or a phrase another phrasal one."""
    node = rng.choice([node for node in root.nodes() if not node.is_gap])
    kind = WORDS if node.category in WORDS else PHRASES
    node.category = rng.choice([name for name in kind if name != node.category])


def misspell_label(root, rng):
    node = rng.choice(root.nodes())
    part = rng.choice(["category", "function"] if node.function else ["category"])
    label = getattr(node, part)
    at = rng.randrange(len(label))
    typos = {
        label[:at] + label[at + 1 :],
        label[: at + 1] + label[at:],
        label[:at] + label[at : at + 2][::-1] + label[at + 2 :],
        label[:at] + rng.choice("aeinprst") + label[at + 1 :],
    }
    setattr(node, part, rng.choice(sorted(typos - {label, ""})))


KINDS = [drop_head, drop_nom_layer, drop_index, swap_category, misspell_label]


def findings_per_trial(trees, kind, trials, seed=1):
    """Leaves out the metadata and xpos rules, which would notice damage for other reasons."""
    rng, counts = random.Random(seed), []
    while len(counts) < trials:
        tree = deepcopy(rng.choice(trees))
        try:
            kind(tree.root, rng)
        except IndexError:
            continue
        counts.append(len(treebridge.find_faults([tree], ignore=["xpos", "metadata"])))
    return counts
