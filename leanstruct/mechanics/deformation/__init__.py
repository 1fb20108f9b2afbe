"""The nonlinear deformation model of a reinforced section: plane strains and exact integrals of the diagrams."""
