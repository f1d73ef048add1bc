"""The words and tables beside a picture, as HTML, for the pages and for the files they export."""
