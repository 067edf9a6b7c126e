"""The peak memory of ingesting a generated export of 1 GB, as SimaPro CSV and as a plain table.

Each has processes of 250 emissions, out of 4,000 flows, with a comment on every row.
"""

from benchmarks.harness import efdb, report

BYTES = 10**9
_SIMAPRO_HEAD = (
    "{SimaPro 9.5}\n{processes}\n{Project: Test}\n{CSV Format version: 9.0.0}\n"
    "{CSV separator: Semicolon}\n{Decimal separator: .}\n\n"
)


def run(folder):
    for label, head, process in (
        ("SimaPro CSV", _SIMAPRO_HEAD, _simapro),
        ("a plain table", "activity,location,type,flow,context,amount,unit,comment\n", _plain),
    ):
        path, workspace = folder / "export.csv", folder / "export.duckdb"
        with path.open("w") as file:
            size, number = file.write(head), 0
            while size < BYTES:
                size += file.write(process(number := number + 1))
        cost = efdb(workspace, "ingest", path)
        detail = f"{250 * number:,} emissions in {cost.seconds:.0f} s"
        report(f"1 GB of {label}: memory", cost.gigabytes, at_most=2, unit="GB", detail=detail)
        workspace.unlink()


def _emissions(process):
    for row in range(250):
        flow = (process * 7 + row * 13) % 4000
        yield f"Substance number {flow}", f"{flow}.{process}e-9", f"Measured at site {process % 97}"


def _simapro(number):
    rows = "".join(
        f"{name};low. pop.;kg;{amount};Lognormal;1.5;0;0;(2,3,1,1,1,na) {comment}\n"
        for name, amount, comment in _emissions(number)
    )
    return (
        f"Process\n\nCategory type\nmaterial\n\nProducts\nProduct {number};kg;1;100;not defined;"
        f"Test;\n\nEmissions to air\n{rows}\nEnd\n\n"
    )


def _plain(number):
    start = f"Making product {number},DE"
    return f"{start},reference,Product {number},,1,kg,\n" + "".join(
        f"{start},emission,{name},air/rural,{amount},kg,{comment}\n"
        for name, amount, comment in _emissions(number)
    )
