"""Any plane frame or truss: statics, buckling, vibration, and the capacity with imperfections.

Each member is one element of high order, so the equations of the whole structure hold only its nodes. Points and
vectors of the plane are complex numbers x + iy. Unless a docstring says otherwise, the last two axes of an array are
the members (or the nodes) and the designs, so that numpy's inner loops are long however small an element's matrix is.
"""
