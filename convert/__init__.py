"""From one model structure to another, and to the structures of other libraries."""
