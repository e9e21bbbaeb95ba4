"""The crestline-cli command."""
