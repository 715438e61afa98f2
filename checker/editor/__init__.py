"""The language server. Only server.py and protocol.py know the protocol."""
