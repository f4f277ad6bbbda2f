"""What the stepper says and draws for the events that algorithms share.

Each file has the scenes for the file of the same name in search/events/. An event that only one
algorithm yields has a `scene` method instead, in that algorithm's file.
"""
