"""The one import of Gmsh, for the mesher and for the reader of STEP files."""

from typing import Any

from voidslab.errors import SetupError
from voidslab.model.system import GMSH_PACKAGES, install_command

Gmsh = Any  # the gmsh module, which has no type annotations
Entities = list[tuple[int, int]]
"""Each is a dimension and a tag in Gmsh."""


def load_gmsh() -> Gmsh:
    try:
        import gmsh
    except OSError as error:
        raise SetupError(
            f"Gmsh cannot load a system library ({error}). "
            f"On Debian or Ubuntu, install it with: {install_command(GMSH_PACKAGES)}"
        ) from None
    return gmsh
