"""The examples that run through the course."""

from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST

RUNNING_EXAMPLE = Code.from_counts([0, 1, 4, 3, 1, 2], "edakihcbfjg")
SHORTEST_FIRST_EXAMPLE = Code.from_counts([1, 0, 3, 2], "ABCDEF", convention=SHORTEST_FIRST)
SIX_LETTERS = {"A": 45, "B": 13, "C": 12, "D": 16, "E": 9, "F": 5}

SAMPLE_TEXT = """\
The keeper of the last lighthouse on the coast sent one report to the mainland every evening, and
she paid for it by the flash. At first she spelled out each word in full, giving every letter the
same number of flashes, and the oil ran low before the winter was half over. So she sat down with
the old log books and began to count. The letter e was everywhere. The letters t and a were not far
behind it, while q, x and z might not turn up for a week. It seemed foolish to spend as much oil on
the common ones as on the rare, and by the spring she had worked out a new scheme, in which the
letters that she needed most were the quickest to send.

There was only one difficulty. The watcher on the other shore had to know the scheme as well, and
the boat that carried the post came just twice a year. She could have flashed the whole table across
the water, letter by letter, but that would have burned all the oil that she had hoped to save. For
a long time she could see no way round it. Then, one quiet night in June, she noticed that the
watcher did not need the signals themselves. If the two of them agreed on a rule for handing the
signals out, it would be enough to tell him how long each one was. He could work out the rest for
himself, sitting by his own fire, and he would arrive at exactly the same table as hers.

She sent the rule by the next boat. After that, whenever the weather changed and her reports filled
up with fog, or with gales, or with the names of the ships that had been driven into the bay, she
counted the letters again and sent a few new lengths. The oil lasted until the summer, and the
watcher, who had always been fond of a puzzle, never once read a word of it wrong.
"""
