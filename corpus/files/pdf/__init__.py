"""The text of a PDF: its glyphs, put together into paragraphs, in a process of its own."""
