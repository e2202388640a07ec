"""An instructor's tools, and the repository that they hand to students."""
