"""An instructor's tools: new, audit and release."""
