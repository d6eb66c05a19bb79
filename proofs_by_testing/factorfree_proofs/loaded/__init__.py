"""Which code a process has loaded, in a form that another process can compare with its own.

A file on disk does not tell, since it may have been edited after it was loaded.
"""
