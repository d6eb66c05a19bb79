"""What a rule that may be anyone's does, and where it departs from the paper."""
