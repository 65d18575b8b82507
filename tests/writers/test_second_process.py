from concurrent.futures import ThreadPoolExecutor
from functools import partial
from shutil import copytree

import pytest

from bimseismic.writers.second_process import second_process, shared_out


@pytest.mark.parametrize("wanted", [True, False])
def test_every_job_is_done_once(tmp_path, wanted):
    (source := tmp_path / "source").mkdir()
    copies = [tmp_path / str(number) for number in range(20)]
    with second_process(wanted) as helper, shared_out(source, helper) as hand_over:
        for copy in copies:
            hand_over(partial(copytree, dst=copy))  # a second time would be an error
    assert all(copy.is_dir() for copy in copies)


def test_a_job_that_fails_in_the_helper_raises_here(tmp_path):
    with (
        ThreadPoolExecutor(1) as helper,
        pytest.raises(FileNotFoundError),
        shared_out(tmp_path / "missing", helper) as hand_over,
    ):
        hand_over(partial(copytree, dst=tmp_path / "copy"))
        helper.submit(int).result()
