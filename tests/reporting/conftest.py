import json

import pytest

from tests.reporting.hostile import FILE_NAME, NAME
from tests.support import LATE_LAUNCH, notice, planted, write


@pytest.fixture
def folder(cli, tmp_path):
    """Two errors and a warning, a fund with a leading zero, and hostile text in a name, a key and a file name."""
    write(tmp_path / "notices" / FILE_NAME, planted(LATE_LAUNCH, "Ta Chen Stainless Pipe Co., Ltd.", json.dumps(NAME)))
    write(tmp_path / "notices/broken.yaml", notice("EE") + f"{json.dumps(NAME)}: 1\n")
    write(tmp_path / "notices/ip.yaml", notice("IP"))
    fund = notice("DN").replace('"2884"', "0050").replace("2000", "10000").replace("2800", "14000")
    write(tmp_path / "notices/fund.yaml", fund.replace("玉山金融控股股份有限公司", '"<r><t>x</r>"'))
    write(tmp_path / "notices/台泥.yaml", notice("DF"))
    return tmp_path
