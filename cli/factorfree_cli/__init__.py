"""The `factorfree` command: arguments and printing, nothing else."""
