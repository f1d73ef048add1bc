"""The Streamlit side of the app: state, background jobs, widgets and views."""
