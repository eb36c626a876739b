"""What is made of the models' tables: statistics, findings, checks, and questions to a finished warehouse."""
