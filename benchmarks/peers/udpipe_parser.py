"""UDPipe 1's parser with its default settings, on given tags.

udpipe_parser.py train MODEL TRAIN.conllu
udpipe_parser.py parse MODEL IN.conllu OUT.conllu
"""

import sys
from pathlib import Path

from ufal import udpipe


def read(path: str) -> udpipe.Sentences:
    reader, sentences = udpipe.InputFormat.newConlluInputFormat(), udpipe.Sentences()
    reader.setText(Path(path).read_text("utf-8"))
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.push_back(sentence)
    return sentences


def train(model: str, corpus: str) -> None:
    error = udpipe.ProcessingError()
    # It insists on one root only if that is labelled "root", which CHILDES's own schemes do not.
    single_root = int("\t0\troot\t" in Path(corpus).read_text("utf-8"))
    options = ("none", "none", f"use_gold_tags=1;single_root={single_root}")
    trained = udpipe.Trainer.train(
        "morphodita_parsito", read(corpus), udpipe.Sentences(), *options, error
    )
    if error.occurred():
        sys.exit(error.message)
    Path(model).write_bytes(trained)


def parse(model: str, corpus: str, output: str) -> None:
    loaded = udpipe.Model.load(model)
    pipeline = udpipe.Pipeline(
        loaded, "conllu", udpipe.Pipeline.NONE, udpipe.Pipeline.DEFAULT, "conllu"
    )
    Path(output).write_text(pipeline.process(Path(corpus).read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    {"train": train, "parse": parse}[sys.argv[1]](*sys.argv[2:])
