import shutil

import pytest
from scoring.cases import ingest_text
from support import write

METHOD = """
    elementary_flow_name,number,unit_name,compartment,location,climate|GWP,water|use,tox|TP
    Carbon dioxide,124-38-9,kg,air,,1,,
    Sulfur hexafluoride,2551-62-4,kg,air,,20000,,
    "Water, river",7732-18-5,m3,resource/water,,,1,
    "Water, river",7732-18-5,m3,resource/water,ES,,77,
    "Water, river",7732-18-5,m3,resource/water,NA,,35,
    "Water, river",7732-18-5,m3,resource/water,US,,33,
    "Water, lake",7732-18-5,m3,resource/water,FR,,7,
    Water,7732-18-5,m3,emission/water,,,-1,
    Mecoprop,7085-19-0,kg,soil,,,,1
    Mecoprop,93-65-2,kg,soil,,,,10
"""
UNITS = """
    category,indicator,unit
    climate,GWP,kg CO2-eq
    water,use,m3
    tox,TP,kg 1.4-DCB
"""


@pytest.fixture(scope="session")
def with_method(new_workspace, tmp_path_factory):
    """Makes workspaces that hold the small method `m`."""
    template = new_workspace()
    units = write(tmp_path_factory.mktemp("units") / "units.csv", UNITS)
    ingest_text(template, "m", METHOD, units=units)

    def make(folder=None):
        workspace = new_workspace(folder)
        shutil.copyfile(template.path, workspace.path)
        return workspace

    return make


@pytest.fixture
def ws(with_method, tmp_path):
    return with_method(tmp_path)
