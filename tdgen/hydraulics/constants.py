"""The course's constants, in SI units."""

G = 9.81  # m/s²
RHO = 1000.0  # kg/m³
STANDARD_ATMOSPHERE = 101325.0  # Pa
CV = 75 * G  # W in one cheval-vapeur, such that P = QH/(75η) with Q in L/s
