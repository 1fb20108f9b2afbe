"""A three-layer elastic-plastic rod under alternating load.

Every array here has one row for each design. The axis z runs from the middle of the core towards the bottom face,
as the deflection w does. Layers come in the order top, core, bottom.
"""
