"""The web server around the pages: launching, authentication, and data for pictures."""
