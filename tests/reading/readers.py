"""What the tests of isolation have a child do."""

import os
import time


def process_id(_content):
    return os.getpid()


def die(_content, number):
    os.kill(os.getpid(), number)


def fail(_content):
    raise ValueError("no such page")


def hang(_content):
    time.sleep(600)
