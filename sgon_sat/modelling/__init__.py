"""Named variables, order-encoded integers and formulas: the language that encodings are written in."""
