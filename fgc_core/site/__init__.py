"""The static site: a folder of plain files, in which each visitor's browser runs this package."""
