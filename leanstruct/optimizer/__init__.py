"""The design space and the engines that search it. Knows no structure."""
