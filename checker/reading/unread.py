"""What a page may show that is no text.

A piece that looks `unread` has one of these descriptions in English, whatever the locale, since it becomes a part of
the document's text and the `found` of a finding.
"""

from checker.core.translating import tr, translatable

ANNOTATION = translatable("An annotation of the kind {name}")
BOX_OVER_PAGE = translatable("A box that is laid over the page")
COMPUTED_FIELD = translatable("The field {name}")
EMBEDDED_DOCUMENT = translatable("A document that is embedded in this one")
FILLED_FORM_FIELD = translatable('The form field with "{name}"')
FORM_FIELD = translatable("A form field")
SCRIPT = translatable("The script that is to show the page's hidden text")
SHAPE_OVER_CELLS = translatable("A text box, a shape or a picture over the cells")
SHAPE_OVER_TEXT = translatable("A shape or a picture in front of the text")
STYLE_SHEET = translatable("The style sheet {name}")
TEXT_OF_STYLE = translatable("The text {name} that a style adds")
_WITH_A_NAME = (ANNOTATION, COMPUTED_FIELD, FILLED_FORM_FIELD, STYLE_SHEET, TEXT_OF_STYLE)


def translated(description: str) -> str:
    for form in _WITH_A_NAME:
        before, after = map(str.rstrip, form.split("{name}"))
        if description.startswith(before) and description.endswith(after):
            return tr(form, name=description.removeprefix(before).removesuffix(after).strip())
    return tr(description)
