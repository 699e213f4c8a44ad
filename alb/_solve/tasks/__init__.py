"""The task-oriented search of Borba (2018), which ``auto`` and ``task-bb`` share."""
