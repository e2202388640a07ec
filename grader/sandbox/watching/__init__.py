"""The time, memory and disk that a running job uses."""
