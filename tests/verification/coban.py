"""The equivalent loads of M. Çoban (MSc thesis, Sakarya University, 2009)."""

from bimseismic.codes.abyyhy1975.loads import ZONE_COEFFICIENTS, approximate_period
from tests.typed import analysed, grid_storey
from tests.verification.rows import Row, reference, worst


def _load(heights, weights, period, settings, size=12.0):
    """Any frame of the right size serves, since weights and period are given."""
    storeys = [grid_storey([0, size - 0.5], [0, 6], height=height) for height in heights]
    given = {
        "loads.storey_weights": weights,
        "analysis.periods": period,
        "analysis.method": "equivalent",
    }
    return analysed(storeys, given | settings).analysis.directions[0]


def editions_of_1975_and_2007():
    """Equivalent loads of 1975 and 2007

    M. Çoban, MSc thesis, Sakarya University, 2009. It prints no storey forces; those, and the three
    extra cases of 1975, were worked independently from its formulas.
    """
    data = reference("coban-2009-editions")
    for name, building in data["building"]["cases"].items():
        old, new = building["seismic"]["1975"], building["seismic"]["2007"]
        site = {"site.zone": 1, "site.soil_2007": new["soil"]}
        variants = {"1975": {"project.code": "ABYYHY-1975", "building.k": old["K"]}}
        for r in new["R"]:
            variants[f"2007_R{r}"] = {
                "project.code": "DBYBHY-2007",
                "building.ductility": "high" if r == 8 else "limited",
            }
        loads = {
            v: _load(building["storey_heights"], building["storey_weights"], new["T1"], site | own)
            for v, own in variants.items()
        }
        for variant, load in loads.items():
            case, published = (
                f"building {name}, {variant.replace('_R', ' with R = ')}",
                data["published"][name][variant],
            )
            yield Row(case, "base shear", published["base_shear"], load.base_shear, 0.001)
            yield worst(
                case,
                "storey force",
                data["recomputed"]["cases"][name][variant]["storey_forces"],
                load.storey_forces,
                0.001,
            )
            if variant != "1975":
                increase = 100 * (load.base_shear / loads["1975"].base_shear - 1)
                yield Row(
                    case,
                    "increase in per cent",
                    published["increase_percent"],
                    increase,
                    absolute=0.3,
                )
    zones = {coefficient: zone for zone, coefficient in ZONE_COEFFICIENTS.items()}
    for extra in data["recomputed"]["extra_1975_cases"]["cases"]:
        given, wanted, case = extra["input"], extra["result"], f"1975: {extra['purpose']}"
        heights = given["storey_heights"]
        period = given.get("T") or approximate_period(
            H=sum(heights), D=given["D"], c=given.get("period_per_storey", 0.07), N=len(heights)
        )
        settings = {
            "project.code": "ABYYHY-1975",
            "site.zone": zones[given["C0"]],
            "site.ground_period": given["T0"],
            "building.k": given["K"],
            "building.use": "school" if given["I"] == 1.5 else "residential",
        }
        load = _load(heights, given["storey_weights"], period, settings, given["D"])
        yield Row(case, "period", wanted["T"], load.period, 0.001)
        yield Row(case, "base shear", wanted["base_shear"], load.base_shear, 0.001)
        # They are printed to 0.01 kN.
        yield worst(case, "storey force", wanted["storey_forces"], load.storey_forces, 0.001, 0.005)
