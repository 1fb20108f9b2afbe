"""What the PDF and the Word file share: the report as headings, paragraphs, tables and pictures on pages."""
