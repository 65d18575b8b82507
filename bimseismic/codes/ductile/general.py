"""Which members have which ductility, and the rules for hoops (#.2.8)."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.member_rules import (
    BeamRules,
    ColumnRules,
    JointRules,
    WallRules,
)
from bimseismic.codes.ts500.members.general import Ts500Members
from bimseismic.codes.ts500.members.walls import BasementWalls
from bimseismic.model.check import Step
from bimseismic.model.text import Text

_LEVELS = {
    "high": Text(
        "Members are designed for high ductility.",
        "Elemanlar süneklik düzeyi yüksek olarak tasarlanmıştır.",
    ),
    "mixed": Text(
        "Walls and their coupling beams are designed for high ductility, and frames for {lower} ductility.",
        "Perdeler ve bağ kirişleri süneklik düzeyi yüksek, çerçeveler süneklik düzeyi {lower} olarak tasarlanmıştır.",
    ),
    "limited": Text(
        "Members are designed for {lower} ductility.",
        "Elemanlar süneklik düzeyi {lower} olarak tasarlanmıştır.",
    ),
}
_HIGH_FRAMES = Text(
    "Every joint must meet the strong-column rule: the relief of {relief} is not used.",
    "Güçlü kolon koşulu her düğüm noktasında aranmış, {relief} maddesindeki izin kullanılmamıştır.",
)
_NO_CONCRETE = Text(
    "The concrete carries no shear in an end zone when the earthquake causes over half of either the analysed shear or the design shear.",
    "Deprem payı, analizden bulunan kesme kuvvetinin veya tasarım kesme kuvvetinin yarısını aşıyorsa sarılma bölgesinde beton katkısı sıfır alınmıştır.",
)
_JOINTS = Text(
    "Construction joints are roughened by at least 5 mm.",
    "İş derzleri en az 5 mm pürüzlendirilecektir.",
)


@clause(
    "#.3.4, #.6.5.2",
    "a_max",
    "25 * {phi_w}",
    "mm",
    Text("Largest distance between legs", "En büyük etriye kolu aralığı"),
)
def leg_spacing(*, phi_w: float) -> float:
    return 25 * phi_w


class DuctileMembers(Ts500Members):
    cite: Citation
    lower_level: Text  # the edition's word for what is not high ductility
    topics: Mapping[str, str]
    concrete_shear_reading = _NO_CONCRETE

    def __init__(self, basis: SeismicBasis) -> None:
        self.basis = basis
        self.overstrength = max(system.d for system in basis.systems)
        frames, walls = basis.ductility == "high", basis.ductility != "limited"
        self.beams, self.coupling_beams = self.beam_rules(frames), self.beam_rules(walls)
        self.columns = self.column_rules(frames)
        self.joints = self.joint_rules() if frames else None
        self.walls = self.wall_rules(walls)
        self.basement_walls = BasementWalls(self.walls.web_ratio, self.magnified_shear)
        self.assumptions = (
            _LEVELS[basis.ductility].format(lower=self.lower_level),
            *([_HIGH_FRAMES.format(relief=self.cite.of("#.3.6"))] if frames else []),
            *([self.concrete_shear_reading] if walls else []),
            *self.readings(),
            _JOINTS,
        )

    @abstractmethod
    def beam_rules(self, high: bool) -> BeamRules: ...

    @abstractmethod
    def column_rules(self, high: bool) -> ColumnRules: ...

    @abstractmethod
    def joint_rules(self) -> JointRules: ...

    @abstractmethod
    def wall_rules(self, high: bool) -> WallRules: ...

    @abstractmethod
    def readings(self) -> list[Text]:
        """The edition's own assumptions."""

    def leg_spacing(self, *, phi_w: float) -> Step:
        return self.cite(leg_spacing.explain(phi_w=phi_w))

    def hook(self, *, phi_w: float, plain: bool) -> tuple[float, float]:
        return 5 * phi_w, max(10 * phi_w, 100) if plain else max(6 * phi_w, 80)

    def clause_of(self, topic: str) -> str:
        return (
            self.cite.of(self.topics[topic]) if topic in self.topics else super().clause_of(topic)
        )
