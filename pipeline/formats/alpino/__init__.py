"""Alpino XML, and any parse seen as Alpino trees."""
