"""Data, steps and figures that several exercises share."""
