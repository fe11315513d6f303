"""Libraries that nearly every notebook imports. None of the project's code is loaded here."""

import deap.algorithms  # noqa: F401
import ipykernel.kernelapp  # noqa: F401
import matplotlib.pyplot  # noqa: F401
import numba
import numpy
import scipy.signal  # noqa: F401
import xarray

# Both do much of their start-up on first use.
numba.njit(lambda values: values.sum())(numpy.zeros(1))
xarray.DataArray([0.0]).sum()
