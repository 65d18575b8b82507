"""The `bimseismic` command."""
