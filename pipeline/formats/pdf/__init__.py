"""PDF: from glyphs on pages to lines, to columns, to paragraphs."""
