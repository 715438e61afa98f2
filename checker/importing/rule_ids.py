"""The rules that judge what the importer remarks on. A run on YAML alone needs these, and no more of the importer."""

WORDING_UNKNOWN, IDENTIFIERS_AGREE, PLAINLY_SHOWN = "wording-unknown", "identifiers-agree", "plainly-shown"
