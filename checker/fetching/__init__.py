"""Downloads the exchanges' tables and notices. No other package opens a connection."""
