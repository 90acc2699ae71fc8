"""Solve a half body, and find the energy released by a virtual extension of its crack."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.linalg import splu
from skfem import Basis, ElementLineP2, ElementQuad2, LinearForm, MeshLine, MeshQuad2

from verification.plane.elasticity import PLANE_STRAIN_MODULUS, Kinematics, X
from verification.plane.meshing import Array, Indices, moved, nodes_on

GAUSS_ORDER = 5


class HalfBody:
    """The part y >= 0 of a body that is cracked along y = 0. Nodal arrays are indexed [component, node]."""

    def __init__(self, mesh: MeshQuad2, kinematics: Kinematics) -> None:
        self.mesh = mesh
        self.kinematics = kinematics
        shape = (kinematics.components, mesh.doflocs.shape[1])
        self.forces = np.zeros(shape)
        self.displacements = np.zeros(shape)
        self.reactions = np.zeros(shape)
        self._held = np.zeros(shape, dtype=bool)

    def hold(self, component: int, nodes: Indices, displacement: float = 0.0) -> None:
        self._held[component, nodes] = True
        self.displacements[component, nodes] = displacement

    def load_end(self, component: int, traction: Callable[[Array], Array | float]) -> None:
        """Apply a traction, a function of x, to the straight end farthest from the crack."""
        nodes = nodes_on(self.mesh, y=self.mesh.doflocs[1].max())
        nodes = nodes[np.argsort(self.mesh.doflocs[0, nodes])]
        # Integrate along the node count, since mid-side nodes of a mapped mesh need not be central.
        edge = Basis(MeshLine(np.arange(len(nodes) // 2 + 1.0)), ElementLineP2(), intorder=GAUSS_ORDER)
        nodes = nodes[np.rint(2 * edge.doflocs[0]).astype(int)]
        work = LinearForm(lambda v, w: traction(w.at) * self.kinematics.depth(w.at) * v * w.at.grad[0])
        self.forces[component, nodes] += work.assemble(edge, at=edge.interpolate(self.mesh.doflocs[X, nodes]))

    def solve(self) -> None:
        stiffness = self._stiffness()
        free = np.flatnonzero(~self._held)
        unbalanced = self.forces.ravel() - stiffness @ self.displacements.ravel()
        # The matrix is positive definite; without pivoting the factors are several times sparser.
        factors = splu(
            stiffness[free][:, free].tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
        self.displacements.flat[free] += factors.solve(unbalanced[free])
        self.reactions = (stiffness @ self.displacements.ravel()).reshape(self.forces.shape) - self.forces

    def stress_intensity(
        self, tip: float, direction: int, clearance: float, modulus: float = PLANE_STRAIN_MODULUS
    ) -> float:
        """K = sqrt(modulus G) at a tip that grows along ±x (`direction`), with no load or edge within `clearance`.

        Moving the nodes around the tip at fixed displacements is the discrete form of the domain J integral.
        """
        nodes = self.mesh.doflocs
        distance = np.hypot(nodes[0] - tip, nodes[1]) / clearance
        shift = np.zeros_like(nodes)
        shift[X] = direction * np.clip((0.8 - distance) / 0.6, 0, 1)
        elements = np.flatnonzero(shift[X, self.mesh.dofs.element_dofs].any(axis=0))
        step = 1e-6 * clearance
        shorter, longer = (self._energy(moved(self.mesh, nodes + s * shift), elements) for s in (-step, step))
        both_halves = 2 * (shorter - longer) / (2 * step)
        return float(np.sqrt(modulus * both_halves / self.kinematics.depth(np.array(tip))))

    def _strain_operator(self, mesh: MeshQuad2, elements: Indices | None = None) -> tuple[Array, Array, Indices]:
        """Strains [element, point, strain, unknown], volumes [element, point] and the unknowns of each element."""
        basis = Basis(mesh, ElementQuad2(), intorder=GAUSS_ORDER, elements=elements)
        shapes = np.array([np.asarray(function) for (function,) in basis.basis])
        gradients = np.array([function.grad for (function,) in basis.basis])
        x = np.asarray(basis.global_coordinates())[0]
        strains = self.kinematics.strains(shapes, gradients[:, 0], gradients[:, 1], x)
        strains = strains.reshape(len(strains), -1, *x.shape).transpose(2, 3, 0, 1)
        unknowns = np.arange(self.forces.size).reshape(self.forces.shape)[:, basis.element_dofs]
        return strains, basis.dx * self.kinematics.depth(x), unknowns.reshape(-1, len(x)).T

    def _stiffness(self) -> csr_array:
        strains, volumes, unknowns = self._strain_operator(self.mesh)
        stresses = self.kinematics.stiffness @ strains * volumes[..., None, None]
        count, size = unknowns.shape
        blocks = strains.reshape(count, -1, size).transpose(0, 2, 1) @ stresses.reshape(count, -1, size)
        rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
        return coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsr()

    def _energy(self, mesh: MeshQuad2, elements: Indices) -> float:
        operator, volumes, unknowns = self._strain_operator(mesh, elements)
        strains = np.einsum("epsu,eu->eps", operator, self.displacements.ravel()[unknowns])
        return float(np.einsum("eps,eps,ep->", strains @ self.kinematics.stiffness, strains, volumes) / 2)
