"""One module for each screen: its addresses, and what they show or change."""
