"""Moving a model to the device that runs the kernels."""

import jax
import numpy as np

from bers.arrays import Tree
from bers.grid import Grid
from bers.routing.model import ShipModel
from bers.solver import convoy
from bers.solver.devices import takes_gpu_path

LEAST_GPU_ROWS = 1 << 20  # of a grid, so that small ones share their kernels

jax.tree_util.register_dataclass(ShipModel)  # here, since a calm sea needs the model and no JAX


def on_device(tree: Tree, device: jax.Device) -> Tree:
    """A model with its numbers as float32 on a device. A CPU shares the grids' memory; a GPU gets the used part."""

    def put(leaf: object) -> jax.Array:
        array = np.asarray(leaf)
        return jax.device_put(array.astype(np.float32 if array.dtype.kind == "f" else np.int32, copy=False), device)

    def put_part(part: object) -> object:
        if not (isinstance(part, Grid) and takes_gpu_path(device)):
            return jax.tree.map(put, part)
        rows = max(1 << int(np.prod(part.size) - 1).bit_length(), LEAST_GPU_ROWS)
        cells = convoy.in_common(part.cells, device, lambda: put(part.cells[:rows]))
        return Grid(cells, *map(put, part[1:]))

    return jax.tree.map(put_part, tree, is_leaf=lambda part: isinstance(part, Grid))
