"""The Streamlit app: a host of the workspace, and the lab."""

import sys

# A solve lets go of the GIL thousands of times. At Python's usual 5 ms, getting it back from a busy
# page would take far longer than the solve. Only the app may set this: it has a process of its own.
sys.setswitchinterval(0.0005)
