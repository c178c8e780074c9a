# A new substrate, with the factors of substrates-simulated.csv.
name: mesylate
kind: factors
goal: optimize
factors:
  - name: ligand
    levels: [XPhos, SPhos, PPh3, dppf]
  - name: base
    levels: [K2CO3, Cs2CO3, KOAc]
  - name: temperature
    levels: [80, 100, 120]
responses:
  - name: yield
