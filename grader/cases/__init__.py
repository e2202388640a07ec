"""Cases: pictures, inputs, gold and the order of calls."""
