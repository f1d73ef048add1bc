"""Pictures of graphs and results. Nothing here knows Streamlit, so notebooks can use it too."""
