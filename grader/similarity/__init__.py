"""Finding submissions that are unusually alike, as evidence for a person. It changes no grade."""
