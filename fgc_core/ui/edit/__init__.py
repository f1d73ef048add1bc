"""The editor: what its canvas, tables and tools do to a document, and what they show.

Nothing here knows its host. `editor.edited` takes a message, and gives an Outcome.
"""
