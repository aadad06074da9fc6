"""Seeded damage to sound trees, to see how much of it the validator catches."""

import random
from copy import deepcopy

import treebridge

WORDS = "N N_pro V V_aux D P Adj Adv Int Sdr Coordinator".split()
PHRASES = "Nom NP VP DP PP AdjP AdvP IntP Clause Clause_rel Coordination".split()


def _edges(root):
    return [(parent, child) for parent in root.nodes() for child in parent.children]


def drop_head(root, chance):
    parent, child = chance.choice([edge for edge in _edges(root) if edge[1].function == "Head"])
    parent.children = [other for other in parent.children if other is not child]


def drop_nom_layer(root, chance):
    parent, nom = chance.choice([edge for edge in _edges(root) if edge[1].category == "Nom"])
    place = [child is nom for child in parent.children].index(True)
    if len(nom.children) == 1:
        nom.children[0].function = nom.function
    parent.children[place : place + 1] = nom.children


def drop_index(root, chance):
    chance.choice([node for node in root.nodes() if node.index]).index = ""


def swap_category(root, chance):
    """A word's category for another word's, or a phrase's for another phrase's."""
    node = chance.choice([node for node in root.nodes() if not node.is_gap])
    kind = WORDS if node.category in WORDS else PHRASES
    node.category = chance.choice([name for name in kind if name != node.category])


def misspell_label(root, chance):
    node = chance.choice(root.nodes())
    part = chance.choice(["category", "function"] if node.function else ["category"])
    label = getattr(node, part)
    at = chance.randrange(len(label))
    typos = {
        label[:at] + label[at + 1 :],
        label[: at + 1] + label[at:],
        label[:at] + label[at : at + 2][::-1] + label[at + 2 :],
        label[:at] + chance.choice("aeinprst") + label[at + 1 :],
    }
    setattr(node, part, chance.choice(sorted(typos - {label, ""})))


KINDS = [drop_head, drop_nom_layer, drop_index, swap_category, misspell_label]


def findings_per_trial(trees, kind, trials, seed=1):
    """Without the metadata and xpos rules, which would notice some damage for other reasons."""
    chance, counts = random.Random(seed), []
    while len(counts) < trials:
        tree = deepcopy(chance.choice(trees))
        try:
            kind(tree.root, chance)
        except IndexError:
            continue
        counts.append(len(treebridge.find_faults([tree], ignore=["xpos", "metadata"])))
    return counts
