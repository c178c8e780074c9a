# A simulated coupling reaction. examples/simulate.js plays the laboratory.
name: coupling
kind: factors
seed: 1
factors:
  - name: ligand
    levels: [XPhos, SPhos, PPh3, dppf]
  - name: base
    levels: [K2CO3, Cs2CO3, KOAc]
  - name: temperature
    levels: [80, 100, 120]
  - name: concentration
    range: [0.05, 0.2]
    step: 0.05
responses:
  - name: yield
