"""What factorfree asks of the machine that it runs on."""
