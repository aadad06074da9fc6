"""The parser's actions. An action's number is KINDS * label + kind."""

# In LEFT_ARC the second subtree on the stack becomes a dependent of the top one, and in RIGHT_ARC
# the top one of the second. ROOT is the last action, and the only one possible then.
SHIFT, LEFT_ARC, RIGHT_ARC, ROOT, KINDS = 0, 1, 2, 3, 4

# The fields of a state in the engine's pool.
HEAD, BELOW, QUEUE, PREVIOUS, ACTION, LAST_LABEL, LEFTS, RIGHTS, FIELDS = range(9)
# How many numbers `States.shape` can give.
SHAPES = 3**4 * 4
# The beam adds whole numbers, so many to one unit of log-probability.
UNIT = 256
