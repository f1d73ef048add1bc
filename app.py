"""Start FGC Explorer: streamlit run app.py"""

from fgc_core.ui import shell

shell.run()
