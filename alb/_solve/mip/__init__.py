"""Mixed-integer models, written with PuLP and solved in a process of their own.

``model`` and ``adapter`` know nothing of assembly lines. ``assignment``, ``by_worker`` and
``by_station`` hold the families of constraints that the papers share.
"""
