"""The mathematics of the course. It needs only Python's standard library.

A good order in which to read it, with the chapters that teach each part:

    bits            bit strings and their values                     04
    trees           a code's tree, in which a node is its path       01
    kraft           codewords as pieces of the unit interval         01
    huffman         Huffman's algorithm                              02
    swaps           making any tree Lefter-is-Deeper                 03
    counts          minCW, and all else that follows from the counts 05, 07
    decoders        the tree walk, the minCW and the row decoder     06, 07
    code            the class Code, which brings these together
    canonical       deciding whether a codebook is canonical         07
    headers         sending a code, with header_fields               08
    package_merge   the best code under a limit on length            10
    lookup          decoding several bits at a time                  11

The other files serve these: symbols, checks, errors, read_only and examples.

Words that are used throughout:

    codebook           a table that gives each symbol a codeword
    canonical code     a code whose codewords a fixed rule makes from their lengths
    convention         such a rule. The course has these two:
    Lefter-is-Deeper   the longest codewords are on the left of the tree
    shortest-first     the shortest codewords are on the left of the tree
    row                the codewords of one length
    minCW              for each length, the value at which its row starts ("minimum codeword")
    full tree          a tree in which every internal node has two children
    complete code      a code whose tree is full, so that there is no room for another codeword
"""

import importlib
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    """Let `cl.core.decoders` and the like work after nothing more than `import canonlab as cl`."""
    if name in ("decoders", "headers", "lookup"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
