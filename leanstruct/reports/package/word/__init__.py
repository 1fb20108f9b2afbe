"""The report as a Word file. Its XML is written member by member, since python-docx holds a whole document."""
