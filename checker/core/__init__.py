"""What every other package speaks in: findings, locations, results, errors and exact figures."""
