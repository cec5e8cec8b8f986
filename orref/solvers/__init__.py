"""Fast and exact methods. All of this is private: call ``orref.solve``."""
