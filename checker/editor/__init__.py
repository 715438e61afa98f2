"""The language server. Only server.py, lifetime.py and protocol.py know the protocol."""
