"""One module an output format. Each renders a result and decides nothing."""
