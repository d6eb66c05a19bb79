"""Where jobs run, and where their findings are kept in the meantime."""
