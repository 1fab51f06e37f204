"""The solvers. Nothing else imports python-sat or PuLP, and they are imported only when they are used."""
