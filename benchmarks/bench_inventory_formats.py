"""Reading inventories.

Each ingest is a whole process, from start to a stored dataset in a workspace that exists already.
The real archives are set against a process that only unpacks and parses every file in them, and a
generated SimaPro export against bw_simapro_csv. Streaming shows in the peak memory for generated
ecospold2 archives of 250,000 and 1,000,000 exchanges.
"""

import zipfile

from benchmarks.harness import REFERENCE, efdb, python, report, report_ratio

_PARSE_ALL = """
import json, sys, tarfile, zipfile
from lxml import etree
path = sys.argv[1]
if zipfile.is_zipfile(path):
    archive = zipfile.ZipFile(path)
    files = ((name, archive.read(name)) for name in archive.namelist())
else:
    archive = tarfile.open(path, "r|gz")
    files = ((member.name, archive.extractfile(member).read()) for member in archive)
for name, data in files:
    if name.endswith((".json", ".xml", ".spold")):
        (json.loads if name.endswith(".json") else etree.fromstring)(data)
"""
_LIBRARY = """
import pathlib, sys, bw_simapro_csv
bw_simapro_csv.SimaProCSV(pathlib.Path(sys.argv[1]), stderr_logs=False, write_logs=False)
"""
_EXCHANGES = 250


def run(folder):
    workspace = folder / "inventories.duckdb"
    efdb(workspace, "sql", "select 1", "--write")

    def ingest(path):
        return efdb(workspace, "ingest", path, "--name", "data", "--replace")

    for name in ("USLCI_2020Q3_jsonld.zip", "USLCI_2018Q1_ecospold2.zip", "TianGong_ilcd.tar.gz"):
        path = REFERENCE / "inventories" / name
        if path.exists():
            report_ratio(f"ingest {name} / parse", ingest(path), python(_PARSE_ALL, path))
    export = _simapro(folder / "simapro.csv", 1000)
    report_ratio("ingest SimaPro CSV / bw_simapro_csv", ingest(export), python(_LIBRARY, export))
    small, large = (ingest(_ecospold(folder / "spold.zip", size)) for size in (1000, 4000))
    detail = f"{large.gigabytes:.2f} GB / {small.gigabytes:.2f} GB"
    report("memory for 4 times the exchanges", large.gigabytes / small.gigabytes, detail=detail)


def _flows(activity):
    return ((activity * 7 + number * 13) % 4000 for number in range(_EXCHANGES))


def _simapro(path, size):
    with path.open("w") as file:
        file.write("{SimaPro 9.5}\n{processes}\n{Project: Test}\n{CSV Format version: 9.0.0}\n")
        file.write("{CSV separator: Semicolon}\n{Decimal separator: .}\n\n")
        for activity in range(size):
            file.write("Process\n\nCategory type\nmaterial\n\n")
            file.write(f"Products\nProduct {activity};kg;1;100;not defined;Test;\n\n")
            file.write("Emissions to air\n")
            file.writelines(f"Gas {flow};;kg;0.5;Undefined;0;0;0;\n" for flow in _flows(activity))
            file.write("\nEnd\n\n")
    return path


def _ecospold(path, size):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for activity in range(size):
            exchanges = "".join(
                f'<elementaryExchange elementaryExchangeId="f{flow}" amount="0.{flow}{activity}">'
                f"<name>Gas {flow}</name><unitName>kg</unitName><compartment><compartment>air"
                "</compartment></compartment><outputGroup>4</outputGroup></elementaryExchange>"
                for flow in _flows(activity)
            )
            archive.writestr(
                f"{activity}.spold",
                f'<ecoSpold><activityDataset><activityDescription><activity id="a{activity}"/>'
                f"</activityDescription><flowData>{exchanges}</flowData></activityDataset>"
                "</ecoSpold>",
            )
    return path
