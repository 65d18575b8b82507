"""The site's two spectra, from values that have no default."""

from __future__ import annotations

from dataclasses import dataclass, replace

from bimseismic.codes.tbdy2018.spectrum import Spectrum, site_spectrum
from bimseismic.model.check import Step
from bimseismic.model.errors import InputError
from bimseismic.model.settings import Site
from bimseismic.model.text import Text


@dataclass(frozen=True)
class Hazard:
    soil: str
    design: Spectrum  # DD-2
    service: Spectrum  # DD-3, for the drift check
    steps: tuple[Step, ...]


def hazard_of(site: Site) -> Hazard:
    if not (site.ss and site.s1 and site.ss_dd3 and site.s1_dd3 and site.soil):
        keys = ("ss", "s1", "ss_dd3", "s1_dd3", "soil")
        missing = [f"site.{key}" for key in keys if getattr(site, key) is None]
        raise InputError(
            Text(
                "The site's hazard is not given, and has no default.",
                "Sahanın deprem tehlikesi verilmedi; varsayılan değeri yoktur.",
            ),
            Text(
                "Look up SS and S1 for DD-2 (ss, s1) and DD-3 (ss_dd3, s1_dd3) on AFAD's hazard map, tdth.afad.gov.tr, and the soil class in the soil report. Put them under [site], or add --set {key}=VALUE.",
                "DD-2 (ss, s1) ve DD-3 (ss_dd3, s1_dd3) için SS ve S1 değerlerini AFAD'ın tehlike haritasından (tdth.afad.gov.tr), zemin sınıfını zemin etüdünden alın. [site] altına yazın veya --set {key}=DEĞER ekleyin.",
            ).format(key=missing[0]),
            ", ".join(missing),
        )
    if site.soil == "ZF":
        raise InputError(
            Text(
                "Soil class ZF has no standard spectrum (TBDY 2018 16.5).",
                "ZF zemin sınıfının standart spektrumu yoktur (TBDY 2018 16.5).",
            ),
            Text(
                "It needs a site response analysis, which this program cannot use.",
                "Sahaya özel zemin davranış analizi gerekir; bu program onu kullanamaz.",
            ),
            "site.soil",
        )
    if site.ss_dd3 > site.ss or site.s1_dd3 > site.s1:
        raise InputError(
            Text(
                "A DD-3 value is larger than its DD-2 value, but DD-3 is the smaller earthquake.",
                "Bir DD-3 değeri DD-2 değerinden büyük; oysa DD-3 daha küçük depremdir.",
            ),
            Text(
                "Check that the two levels are not swapped.",
                "İki düzeyin yer değiştirmediğini denetleyin.",
            ),
            "site.ss_dd3, site.s1_dd3",
        )
    design, design_steps = site_spectrum(site.ss, site.s1, site.soil)
    service, service_steps = site_spectrum(site.ss_dd3, site.s1_dd3, site.soil)
    steps = tuple(
        replace(step, title=Text(f"{level}: {step.title.en}", f"{level}: {step.title.tr}"))
        for level, own in (("DD-2", design_steps), ("DD-3", service_steps))
        for step in own
    )
    return Hazard(site.soil, design, service, steps)
