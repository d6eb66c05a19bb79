"""Tells whether another process has loaded the same code as this one.

A file on disk does not tell what a process runs: it may have been edited since it was loaded, or
another copy may have been found first, or a function may have been patched.
"""
