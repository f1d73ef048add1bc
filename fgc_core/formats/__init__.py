"""All reading and writing of users' data. Start with reading.py."""
