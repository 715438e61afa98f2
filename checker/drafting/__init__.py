"""Works a notice out from a corporate action. It shares only the calendar and the arithmetic with the rules."""
