"""Short names for the array types, and the peak of an array."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Values = float | Floats


def signed_peak(values: Floats) -> float:
    """The value that is largest in size, with its sign. NaN is passed over."""
    return float(values.flat[np.nanargmax(np.abs(values))])
