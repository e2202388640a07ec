"""Runs at each start of Windows Python in the tests. Wine 8 lacks this call, which Python 3.12 uses."""

import _winapi

vars(_winapi).pop("CopyFile2", None)
