import pytest

from tests.verification.groups import GROUPS


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.__name__)
def test_every_figure_is_within_its_limit(group):
    rows = list(group())
    assert len(rows) >= 7
    assert [row for row in rows if not row.usage <= 1] == []
