"""The screens, one a file. The app, the widget and the offline page all show these."""
