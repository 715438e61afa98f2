"""The benchmark. Each module measures one thing, prints its times and returns its goals."""
