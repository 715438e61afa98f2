"""How much a file may ask of the reader. docs/limits.md gives what real notices need."""

YAML_BYTES = 256 * 1024
TABLE_BYTES = 16 * 1024 * 1024
NESTING = 32
VALUES = 20_000
"""Keys and values in one file, with every alias counted at the size of what it repeats."""
LIST_ITEMS = 200
SCHEMA_FINDINGS = 50

TEXT_BYTES = 512 * 1024
DOCUMENT_BYTES = 20 * 1024 * 1024
DOCUMENT_CHARACTERS = 60_000
DOCUMENT_ROWS = 200
PDF_PAGES = 20
IMAGE_PIXELS = 40_000_000
DOCUMENT_SECONDS = 120
DOCUMENT_MEMORY = 1024 * 1024 * 1024
