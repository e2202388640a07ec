"""The files of a folder or an archive, listed within limits and without being read."""
