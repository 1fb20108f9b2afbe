"""Any plane frame or truss of porous members."""
