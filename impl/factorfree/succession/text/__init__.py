"""Rule text, as papers and the OEIS print it."""
