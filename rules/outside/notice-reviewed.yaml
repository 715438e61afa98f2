id: notice-reviewed
severity: error
requirement: >-
  Where the settings require a review, a second person has compared each notice with its source since either last
  changed. This holds from the day on which the archive begins.
basis: The firm's own policy. A review is recorded with the digests of the file and of its source.
unless:
  the settings require no review: "!review_record.is_required"
  the event is older than the archive: moved_day(effective_date) < archive_from()
name: standing
assert: review_record.standing != null
at: format
found: review_record.file_sha256
expected: words('a review of the file with this SHA-256')
message: This notice has no standing review.
remarks:
  It or its source has changed since "{review_record.latest.by}" reviewed it on {review_record.latest.on}.: review_record.latest != null
  Give it its published document as `source`.: source == null && !has(revision.reason)
  Have a second person compare it with its source, and run `noticecheck review`.: "true"
examples:
  pass:
    - {effective_date: 2026-07-01, given: {review: standing}}
  skipped:
    - {effective_date: 2026-07-01}
    - {effective_date: 2026-07-01, given: {review: none, archive_from: 2026-07-02}}
  fail:
    - {effective_date: 2026-07-01, given: {review: none, archive_from: 2026-07-01}}
    - {effective_date: 2026-07-01, given: {review: lapsed}}
