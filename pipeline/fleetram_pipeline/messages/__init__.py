"""What users are told, and in which language: errors, progress and figures."""
