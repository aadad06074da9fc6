"""English hesitation sounds. CHAT writes them as `&-uh`, but many transcripts have them bare."""

FILLERS = frozenset("uh um uhm umm uhh er erm ehm eh hm hmm hmmm mm mmm mhm".split())
