"""MediaWiki: XML dumps, wikitext, and what differs between the languages of Wikipedia."""
