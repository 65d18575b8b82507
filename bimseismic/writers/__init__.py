"""The outputs. Writers render records and compute nothing."""
