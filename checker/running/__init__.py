"""A run: its settings, its inputs, its processes, what a branch touches, and waivers."""
