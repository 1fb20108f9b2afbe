"""The bill of materials as a workbook."""
