"""Sections, frames and arches of porous material."""
