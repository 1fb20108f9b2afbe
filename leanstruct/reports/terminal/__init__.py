"""Results as the terminal shows them. Users' text is never read as markup."""
