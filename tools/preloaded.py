"""Libraries that nearly every notebook imports. None of the project's code is loaded here."""

import ipykernel.kernelapp  # noqa: F401
import matplotlib.pyplot  # noqa: F401
import numba
import numpy
import xarray

# Both do much of their start-up on first use.
numba.njit(lambda values: values.sum())(numpy.zeros(1))
xarray.DataArray([0.0]).sum()
