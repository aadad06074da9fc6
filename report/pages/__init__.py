"""Pages for the browser. Each is one file that works offline."""
