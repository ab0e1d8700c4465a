"""The one player, and what its films and fields are made of."""
