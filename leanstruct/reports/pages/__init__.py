"""What every HTML page shares: templates, the base style, and the wording of numbers and symbols."""
