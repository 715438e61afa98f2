"""The tables that TAIFEX, TWSE and TPEx publish: how they are recognised, read and looked up."""
