"""The parser's actions. An action's number is KINDS * label + kind."""

# In LEFT_ARC the second subtree on the stack becomes a dependent of the top one, and in RIGHT_ARC
# the top one of the second. ROOT is the last action, and the only one possible then.
SHIFT, LEFT_ARC, RIGHT_ARC, ROOT, KINDS = 0, 1, 2, 3, 4

# The fields of a state in the engine's pool. HEAD is the head word of the top subtree, and BELOW
# the state that describes the next subtree down. QUEUE is the next word to shift. ACTION led here
# from the state PREVIOUS. LAST_LABEL is 1 + the label last attached to HEAD, or 0. LEFTS and RIGHTS
# count HEAD's dependents on each side, up to 2.
HEAD, BELOW, QUEUE, PREVIOUS, ACTION, LAST_LABEL, LEFTS, RIGHTS, FIELDS = range(9)
# `States.shape` combines four counts of dependents (0 to 2) and one of four distances.
SHAPES = 3**4 * 4
# The beam search works in fixed point: a real number is stored as an integer, times this.
UNIT = 256
