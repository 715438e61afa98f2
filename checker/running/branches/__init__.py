"""`--changed-since`: what a git branch brings in, judged so that it cannot weaken its own check."""
