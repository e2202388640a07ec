"""Python as students hand it in: notebooks, exported scripts, faulty or newer syntax."""
