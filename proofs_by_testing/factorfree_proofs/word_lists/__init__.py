"""Another program's list of words: decoded, read, and compared with the class."""
