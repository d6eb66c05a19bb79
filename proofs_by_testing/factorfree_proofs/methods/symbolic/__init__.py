"""Evidence for all sizes: CrossHair on the shipped functions, and Z3 on the proof's lemmas."""
