"""The annexes: the list of sheets, and what the engineer must still add."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.model.text import Text
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.permit import missing_keys

_TO_ATTACH = (
    Text(
        "The hazard report for the site, from AFAD's map.",
        "AFAD Türkiye Deprem Tehlike Haritası'ndan alınan saha raporu.",
    ),
    Text("The approved soil report.", "Onaylı zemin ve temel etüt raporu."),
    Text(
        "Where the authority asks for them, the projects for shoring, falsework and scaffolding.",
        "İdarece isteniyorsa iksa, kalıp iskelesi ve dış cephe iş iskelesi projeleri.",
    ),
)


def annexes(story: Story, sheet_list: Sequence[Sequence[str]]) -> None:
    say = story.say
    story.chapter(say("Annexes", "Ekler"))
    story.section(say("To be attached by the engineer", "Müellifçe eklenecek belgeler"))
    story.bullets(_TO_ATTACH)
    story.text(
        say(
            "Every member's end forces, by load case, are in results.json.",
            "Bütün elemanların yük durumlarına göre uç kuvvetleri results.json dosyasındadır.",
        )
    )
    if missing := missing_keys(story.designed.project):
        story.section(
            say("Data missing for the digital submission", "Dijital teslim için eksik bilgiler")
        )
        story.text(", ".join(missing))
    if sheet_list:
        story.section(say("List of sheets", "Pafta listesi"))
        story.table(story.heads("Sheet|Title|Scale", "Pafta|Pafta adı|Ölçek"), sheet_list, "lLl")
