from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from bimseismic.writers.second_process import second_process, shared_out


@pytest.mark.parametrize("wanted", [True, False])
def test_every_job_is_done_once(tmp_path, wanted):
    folders = [tmp_path / str(number) for number in range(20)]
    with second_process(wanted) as helper, shared_out([f.mkdir for f in folders], helper):
        pass
    assert all(folder.is_dir() for folder in folders)


def test_a_job_that_fails_in_the_helper_raises_here(tmp_path):
    jobs = [partial((tmp_path / "missing" / "sheet").write_bytes, b"")]
    with (
        ThreadPoolExecutor(1) as helper,
        pytest.raises(FileNotFoundError),
        shared_out(jobs, helper),
    ):
        helper.submit(int).result()
