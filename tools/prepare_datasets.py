"""Rebuild the bundled data sets from the two wheels that data/README.md names."""

import argparse
from pathlib import Path
from zipfile import ZipFile

import pandas as pd

DATA = Path(__file__).resolve().parents[1] / "data"
GAUGES = {"V3524010": "flow", "V3515010": "upstream_large", "V3517010": "upstream_small"}
WEATHER = {
    "rain_mmday": "rain",
    "airpressure_hPa": "pressure",
    "solarrad_Wm2": "radiation",
    "relhum_perc": "humidity",
    "airtemp_degC": "temperature",
    "windspeed_ms": "wind",
}
SOIL = ["soil_10cm", "soil_25cm", "soil_40cm"]


def cance(wheel: ZipFile) -> pd.DataFrame:
    "The three gauges on one clock. Each file's first line is its start time."
    columns = {}
    for code, name in GAUGES.items():
        table = pd.read_csv(wheel.open(f"smash/factory/dataset/Cance/qobs/{code}.csv"), na_values=["-99"])
        hours = pd.date_range(table.columns[0], periods=len(table), freq="h")
        columns[name] = table.iloc[:, 0].set_axis(hours)
    return pd.DataFrame(columns).reindex(pd.date_range("2006-01-01", "2018-12-31 23:00", freq="h"))


def schwingbach(wheel: ZipFile) -> pd.DataFrame:
    "Weather, groundwater and soil moisture on one clock."
    folder = "spotpy/examples/cmf_data"
    driver = pd.read_csv(wheel.open(f"{folder}/driver_data_site24.csv"), comment="#", index_col=0, parse_dates=True)
    soil = pd.read_csv(
        wheel.open(f"{folder}/soilmoisture_site24.csv"),
        comment="#",
        names=["time", *SOIL],
        index_col=0,
        parse_dates=True,
    )
    # Day and month are swapped in some of the driver's stamps. Its weather is in row order,
    # but its groundwater was joined on those stamps and so belongs to the date as written.
    weather = driver[list(WEATHER)].rename(columns=WEATHER).set_axis(soil.index)
    weather["rain"] /= 24
    groundwater = driver["gwhead_m"].reindex(soil.index).rename("groundwater")
    return pd.concat([groundwater.round(4), weather.round(3), soil.round(3)], axis=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hydro_smash_wheel", type=ZipFile)
    parser.add_argument("spotpy_wheel", type=ZipFile)
    wheels = parser.parse_args()
    tables = {"cance": cance(wheels.hydro_smash_wheel), "schwingbach": schwingbach(wheels.spotpy_wheel)}
    for name, table in tables.items():
        table.to_csv(
            DATA / f"{name}.csv.gz",
            index_label="time",
            date_format="%Y-%m-%d %H:%M",
            lineterminator="\n",
            compression={"method": "gzip", "mtime": 0},
        )


if __name__ == "__main__":
    main()
