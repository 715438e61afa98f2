"""The books, which are the firm's own records of what it keyed: reads them, and holds them to the notices."""
