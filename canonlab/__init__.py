"""The helper package of a course on canonical Huffman coding.

The public names are listed in __init__.pyi. Each is imported when it is first used.
"""

import sys

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

if "ipykernel" in sys.modules:  # In a notebook a picture will soon be wanted.
    from canonlab.drawing.engine import warm_up

    warm_up()
