"""One reader or writer a file. All of this is private: call the functions in ``orref``."""
