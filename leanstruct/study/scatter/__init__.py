"""Reading the random inputs of a study, and drawing values of them."""
