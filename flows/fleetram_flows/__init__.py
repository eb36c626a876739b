"""Prefect and nothing else: thin tasks around pipeline functions.

Importing Prefect reports home and takes over the process's logging. So do it only within `guest.as_guest()`.
"""
