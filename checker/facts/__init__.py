"""What the rules are told about a notice: look-ups, joins and inference. No fact says what passes."""
