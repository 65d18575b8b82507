"""The combinations of TS 500 6.2.6 that hold no earthquake. Snow is taken as live load."""

from bimseismic.codes.edition import LoadFactors

GRAVITY = LoadFactors("1.4G+1.6Q+1.6S", "TS 500 Eq. (6.3)", 1.4, 1.6, 1.6)
WITH_WIND = (
    LoadFactors("G+1.3Q+1.3S", "TS 500 Eq. (6.5)", 1.0, 1.3, 1.3, wind=1.3),
    LoadFactors("0.9G", "TS 500 Eq. (6.6)", 0.9, wind=1.3),
)
WITH_EARTH = (
    LoadFactors("1.4G+1.6Q+1.6S", "TS 500 Eq. (6.9)", 1.4, 1.6, 1.6, earth=1.6),
    LoadFactors("0.9G", "TS 500 Eq. (6.10)", 0.9, earth=1.6),
)
WITH_TEMPERATURE = LoadFactors("G+1.2Q+1.2S", "TS 500 Eq. (6.4)", 1.0, 1.2, 1.2, temperature=1.2)
LONGEST_WITHOUT_JOINT = 40.0  # m, beyond which temperature and shrinkage count (6.3.4, unverified)
THERMAL_EXPANSION = 1e-5  # per °C (3.3.3, unverified)
