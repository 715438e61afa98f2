"""How much a file may ask of the reader. docs/limits.md gives what real notices need."""

YAML_BYTES = 256 * 1024
TABLE_BYTES = 16 * 1024 * 1024
"""Of the file, and of what a workbook or a page with merged cells unpacks to."""
BOOKS_BYTES = 64 * 1024 * 1024
ROWS_OF_ONE_DAY = 50
"""Different rows for one product and date."""
VERSIONS_OF_A_ROW = 50
"""Different showings of one event or contract in all the snapshots. The latest are kept."""
NESTING = 32
VALUES = 20_000
"""Keys and values in one file, with every alias counted at the size of what it repeats."""
LIST_ITEMS = 2_000
"""In any file. The schema holds the lists of a notice to far fewer."""
FINDINGS_OF_A_RULE = 100
"""Of one of its checks, on one notice. It has failed by then, and nobody would read more."""

TEXT_BYTES = 512 * 1024
DOCUMENT_BYTES = 20 * 1024 * 1024
DOCUMENT_CHARACTERS = 60_000
DOCUMENT_ROWS = 200
XML_NAMESPACE_CHARACTERS = 300
PDF_PAGES = 20
IMAGE_PIXELS = 40_000_000
DOCUMENT_SECONDS = 120
PDF_OPENING_MEMORY = 160 * 1024 * 1024
DOCUMENT_MEMORY = 1024 * 1024 * 1024
OCR_MEMORY = 4 * DOCUMENT_MEMORY
OWN_OUTPUT_BYTES = 256 * 2**20
