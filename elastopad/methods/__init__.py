"""Put one question to the formulas, the FE model and the surrogate, chosen by name."""
