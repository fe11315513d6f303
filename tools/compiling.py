"""Compile the inner loops into the cache, by one small fit that uses every regressor."""

import numpy as np

import embedforecast as ef

if __name__ == "__main__":
    skewed = (ef.systems.lorenz63(400, walks=0) / 5).map(np.exp)
    model = ef.Forecaster("x0", splits=1, per_split=1, optimizer=ef.RandomSearch(5), n_jobs=1).fit(skewed)
    if not np.isfinite(model.forecast(level=90)["upper"]).all():
        raise SystemExit("The compiled loops gave no forecast.")
