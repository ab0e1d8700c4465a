"""The canvas, the theme, trees through Graphviz, and charts."""
