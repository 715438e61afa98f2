"""Opens one input, whatever its kind, as notices or as the reason why there are none."""

from hashlib import sha256
from typing import NamedTuple

from checker.errors import UnreadableError
from checker.findings import syntax_finding
from checker.reading import limits
from checker.reading.decoding import decode, read_bytes, refuse_if_larger
from checker.reading.notices import Document, read_notices


class Input(NamedTuple):
    name: str
    is_named: bool = True
    """The user named this file, rather than a folder that holds it."""
    content: bytes | None = None
    """Given where the notice is not to be read from disk."""
    only: int | None = None
    """The one document of the file to take, counted from 0."""


class Opened(NamedTuple):
    digest: str
    documents: list[Document]

    @property
    def is_rule_file(self) -> bool:
        keys = self.documents[0].data
        return isinstance(keys, dict) and {"id", "requirement"} <= keys.keys() and "adjustments" not in keys


def open_input(given: Input) -> Opened:
    digest = ""
    try:
        content = read_bytes(given.name, limits.YAML_BYTES) if given.content is None else given.content
        refuse_if_larger(given.name, len(content), limits.YAML_BYTES)
        digest = sha256(content).hexdigest()
        documents = read_notices(decode(given.name, content))
        return Opened(digest, documents if given.only is None else documents[given.only :][:1])
    except UnreadableError as error:
        place = error.location
        return Opened(digest, [Document(None, lambda _: (place,), (syntax_finding(error),))])
