"""Drawings and charts as inline SVG. Their colours and lines are in figures.css."""
