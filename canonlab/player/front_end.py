"""The one front end, as text. Notebooks, saved pages and the site all use these two."""

from importlib.resources import files

from canonlab.drawing import theme

SCRIPT = files(__package__).joinpath("player.js").read_text("utf-8")
STYLE = theme.STYLE + files(__package__).joinpath("player.css").read_text("utf-8")
