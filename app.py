"""`streamlit run app.py` serves this, as `lopviz serve` does. The pages are in pages/."""

import streamlit as st

from lopviz.libraries import explaining_missing_dll

with explaining_missing_dll():
    from lopviz.server import application

app = st.App(application.SCRIPT, **application.parts())

if __name__ == "__main__" and st.runtime.exists():  # Streamlit's AppTest runs this as a page
    from lopviz.ui import frame

    frame.run()
