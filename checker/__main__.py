import sys

from checker.cli.main import noticecheck

if __name__ == "__main__":
    sys.exit(noticecheck())
