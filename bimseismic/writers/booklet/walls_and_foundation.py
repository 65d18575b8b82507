"""The walls' part in the structural system, and the forces to the foundation."""

from __future__ import annotations

from bimseismic.model.text import listed
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import Story


def wall_shares(story: Story) -> None:
    say = story.say
    rows = [
        [
            axis,
            listed(wall.walls),
            fixed(wall.moment_share, 3),
            fixed(wall.shear_share, 3),
            "–" if wall.coupling is None else fixed(wall.coupling, 2),
        ]
        for axis, result in zip("XY", story.analysis.directions, strict=True)
        for wall in result.wall_systems
    ]
    if rows:
        story.section(say("The walls' shares", "Perde payları"))
        story.text(
            say(
                "At the foot of the ground storey. Legs that are cast together, and coupled piers, count as one wall.",
                "Zemin katın tabanındaki değerlerdir. Birlikte dökülen kollar ve bağ kirişli perde parçaları tek perde sayılmıştır.",
            )
        )
        head = story.heads(
            "Direction|Wall|Of the overturning moment|Of the shear|Degree of coupling",
            "Doğrultu|Perde|Devrilme momenti payı|Kesme kuvveti payı|Bağ derecesi",
        )
        story.table(head, rows, "lLrrr")


def foundation_forces(story: Story) -> None:
    say = story.say
    story.chapter(say("Forces to the Foundation", "Temele Aktarılan Kuvvetler"))
    story.text(
        say(
            "The extremes of all combinations at each member's foot, in its own axes, with the overstrength that the code asks for. They do not act together. Compression is positive; a wall's x runs along it.",
            "Her elemanın tabanında, kendi eksenlerinde, yönetmeliğin istediği dayanım fazlalığıyla bütün birleşimlerin uç değerleridir; aynı anda etkimezler. Basınç artıdır; perdede x ekseni perde boyuncadır.",
        )
    )
    head = [
        say("Member", "Eleman"),
        "N min (kN)",
        "N max (kN)",
        "Vx (kN)",
        "Vy (kN)",
        "Mx (kNm)",
        "My (kNm)",
    ]
    rows = [
        [
            own.member,
            *(
                fixed(value, 0)
                for value in (own.least_axial, own.largest_axial, *own.shears, *own.moments)
            ),
        ]
        for own in story.analysis.foundation
    ]
    story.table(head, rows, "Lrrrrrr")
