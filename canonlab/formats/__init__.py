"""The course's own file format, and the formats of the real world."""

import lazy_loader

# These work as `cl.formats.gzip` and so on. Each is imported when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__,
    ["container", "deflate", "deflate_symbols", "gzip", "hpack", "jpeg", "lanes", "png", "zlib"],
)
