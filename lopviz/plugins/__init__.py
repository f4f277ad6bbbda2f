"""Other people's algorithms: Python functions, and programs in any language."""
