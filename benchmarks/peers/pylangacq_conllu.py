"""A folder of CHAT as CoNLL-U, by pylangacq."""

import sys

import pylangacq

sys.stdout.writelines(pylangacq.read_chat(sys.argv[1], strict=False).to_conllu_strs())
