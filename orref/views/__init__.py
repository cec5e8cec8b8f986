"""Ways to show a schedule to a person. All of this is private: call the functions in ``orref``."""
