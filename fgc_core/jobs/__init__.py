"""Background work for the screens. Nothing here knows Streamlit or Jupyter."""
