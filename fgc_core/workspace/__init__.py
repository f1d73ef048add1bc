"""One user's documents, undo, choices and address. It knows no host.

A host makes a `Workspace`, passes it each message with `messages.receive`, and shows the parts that
`layout.of` gives. The Streamlit app, the notebook's widget and the static site do only that.
"""
