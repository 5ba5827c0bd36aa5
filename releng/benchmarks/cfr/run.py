"""Times cfr's filter on the inputs that CfrComparison has written. Arguments: the folder, and the first and last year."""

import os
import sys
import time

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", MPLBACKEND="agg")

import cfr
import numpy as np
import pandas as pd
import xarray as xr
from cfr.da import enkf

RADIUS_KM = 25000


def build(folder):
    maps = next(v for v in xr.load_dataset(f"{folder}/prior.nc").data_vars.values() if v.ndim == 3)
    members = np.arange(len(maps))
    prior = xr.DataArray(maps.values, coords={"time": members, "lat": maps.lat, "lon": maps.lon}, name="tas")
    values = pd.read_csv(f"{folder}/values.csv", dtype={"site": str}).groupby("site")
    records = {}
    for model in pd.read_csv(f"{folder}/models.csv", dtype={"site": str}).itertuples():
        own = values.get_group(model.site)
        record = cfr.ProxyRecord(
            pid=model.site,
            time=own.year_ce.to_numpy(float),
            value=own.value.to_numpy(float),
            lat=model.lat,
            lon=model.lon,
            ptype="annual",
            tags={"assim" if model.used else "eval"},
        )
        climate = prior.sel(lat=model.cell_lat, lon=model.cell_lon, method="nearest").values
        record.pseudo = cfr.ProxyRecord(pid=model.site, time=members, value=model.intercept + model.slope * climate)
        record.R = model.error_variance
        records[model.site] = record
    return enkf.EnKF({"tas": cfr.ClimateField(prior)}, cfr.ProxyDatabase(records), nens=len(members))


def main(folder, first, last):
    solver = build(folder)
    start = time.process_time()
    solver.run(recon_yrs=np.arange(int(first), int(last) + 1), recon_loc_rad=RADIUS_KM, recon_sampling_mode="presampled")
    seconds = time.process_time() - start

    # cfr 2026.1.31 gives its distance function longitudes for latitudes. The maps are compared with that put right.
    if cfr.__version__ == "2026.1.31":
        distance = enkf.gcd
        enkf.gcd = lambda lon1, lat1, lon2, lat2: distance(lat1, lon1, lat2, lon2)
    state = solver.update_yr(int(last), RADIUS_KM)[: len(solver.Xb)]
    with open(f"{folder}/result.txt", "w") as result:
        print(cfr.__version__, seconds, *state.mean(axis=1), *state.std(axis=1, ddof=1), sep="\n", file=result)


if __name__ == "__main__":
    main(*sys.argv[1:])
