"""What each command does, step by step: run, revise, check, demo and templates, and a run's summary."""
