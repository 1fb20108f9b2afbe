"""The working drawings as a DXF file."""
