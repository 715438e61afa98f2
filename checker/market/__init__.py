"""Facts about the market: its calendar, its tables and what a contract is worth."""
