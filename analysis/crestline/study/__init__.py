"""Settings and the cached pipeline that the window, the command line and Python share."""
