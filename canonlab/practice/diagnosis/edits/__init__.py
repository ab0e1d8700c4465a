"""The small changes that are tried on a wrong program. Each module makes one family of them."""
