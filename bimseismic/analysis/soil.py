"""The pressure of soil and water on the basement, in kN and m. Depths are from its top."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from bimseismic.codes.earth_pressure import water_increment, water_pressure
from bimseismic.codes.edition import Edition
from bimseismic.model.check import Step
from bimseismic.model.text import Text

_SOIL = Text(
    "Soil of {weight:g} kN/m³ (site.backfill: {backfill}) with {surcharge:g} kN/m² on it presses on every outer basement wall, up to the basement's top. The earthquake's share of that pressure is not reduced.",
    "Bütün bodrum çevre perdelerine, bodrum üst kotuna kadar, {weight:g} kN/m³ ağırlığındaki zeminin (site.backfill: {backfill}) ve {surcharge:g} kN/m² ek yükün basıncı etkitildi. Bu basıncın deprem payı azaltılmadı.",
)
_DRY = Text(
    "No ground water reaches the basement. If the soil report finds any, give site.water_depth.",
    "Yeraltı suyunun bodruma ulaşmadığı kabul edildi. Zemin etüdünde su varsa site.water_depth verilmelidir.",
)
_WET = Text(
    "Ground water stands {depth:g} m below the basement's top. Its static and seismic pressures are added in full, with the load factors of soil, and buoyancy does not lighten the soil; site.soil_weight should be the saturated weight.",
    "Yeraltı suyu bodrum üst kotunun {depth:g} m altındadır. Statik ve dinamik su basınçları zemin basıncının yük katsayılarıyla tam olarak eklendi; zemin ağırlığı kaldırma kuvvetiyle azaltılmadı. site.soil_weight suya doygun birim hacim ağırlığı olmalıdır.",
)


@dataclass(frozen=True, eq=False)
class Soil:
    edition: Edition
    height: float  # of the whole basement

    def _under_water(self, depth: float) -> float:
        table = self.edition.settings.site.water_depth
        return 0.0 if table is None else max(depth - table, 0.0)

    def static_steps(self, depth: float) -> tuple[Step, ...]:
        z_w = self._under_water(depth)
        water = (water_pressure.explain(z_w=z_w),) if z_w else ()
        return (self.edition.earth_pressure(depth, self.height), *water)

    def seismic_steps(self, depth: float) -> tuple[Step, ...]:
        steps = self.edition.seismic_earth_pressure(depth, self.height)
        if z_w := self._under_water(depth):
            d_w = self._under_water(self.height)
            steps += (water_increment.explain(k_h=steps[0].result, z_w=z_w, d_w=d_w),)
        return steps

    def static(self, depth: float) -> float:
        return sum(step.result for step in self.static_steps(depth))

    def seismic(self, depth: float) -> float:
        """What the earthquake adds."""
        return sum(step.result for step in self.seismic_steps(depth) if step.unit)

    def assumptions(self) -> Iterator[Text]:
        site = self.edition.settings.site
        yield _SOIL.format(
            weight=site.soil_weight, backfill=site.backfill, surcharge=site.surcharge
        )
        yield _WET.format(depth=site.water_depth) if self._under_water(self.height) else _DRY
