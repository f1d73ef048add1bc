"""The views of a solve. `views.py` lists them."""
