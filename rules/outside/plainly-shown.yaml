id: plainly-shown
severity: warning
witness: source
confirms: false
requirement: >-
  What the published document holds is what its page shows. Look at the page, and then replace the document or waive
  the finding.
basis: >-
  People act on the page, and a file can hold other figures than its page shows. What is hidden or struck out is left
  out of the comparison.
skip:
  the notice names no source: "!has(published.passages) && source == null"
  the source cannot be read: "!has(published.passages)"
at: passage.reported_at
related: [passage]
found: passage.text
message: "{passage.message}"
checks:
  - name: hidden
    requirement: No figure or symbol is hidden, covered, cropped away, overprinted or deleted by a tracked change.
    none_of: {passage: "published.passages.filter(it, it.look in ['hidden', 'deleted'])"}
  - name: struck
    requirement: No text is struck out.
    none_of: {passage: "published.passages.filter(it, it.look == 'struck')"}
  - name: annotated
    requirement: No comment or annotation stands on the page, and no watermark has a figure or calls its standing into question.
    none_of: {passage: "published.passages.filter(it, it.look in ['annotation', 'watermark'])"}
  - name: clear
    requirement: No figure or symbol is faint, crossed by something else, or shown only by some programs.
    none_of: {passage: "published.passages.filter(it, it.look == 'unclear')"}
  - name: read
    requirement: Nothing that is not read, such as a shape or an outside style sheet, can change what the page shows.
    none_of: {passage: "published.passages.filter(it, it.look == 'unread')"}
    found: words(passage.text)
examples:
  pass:
    - {source: notice.txt, given: {document: {language: en}}}
  fail:
    - source: notice.txt
      given:
        document: {language: en}
        passages:
          - {text: "5", look: hidden}
          - {text: "2,200", look: struck}
          - {text: "The amount is NT$2,400.", look: annotation}
          - {text: "1.4", look: unclear}
          - {text: A shape or a picture in front of the text, look: unread}
  skipped:
    - {language: en}
