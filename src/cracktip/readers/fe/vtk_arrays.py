"""Finding the stress among the data arrays of a VTK file, XML or legacy."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cracktip.errors import quoted
from cracktip.readers.fe import names
from cracktip.readers.fe.model import Floats, Increment, Mesh, StressField
from cracktip.readers.fe.source import Source, listed
from cracktip.readers.fe.tensors import Tensor, check_no_other_shear, check_plane, from_named, from_unnamed, is_whole


class DataArray(NamedTuple):
    name: str
    on_cells: bool
    width: int
    component_names: Sequence[str]
    values: Callable[[], Floats]


class _Choice(NamedTuple):
    """One array of several components, or one scalar array for each of `components`."""

    name: str
    arrays: list[DataArray]
    components: Sequence[str] = ()

    @property
    def full_name(self) -> str:
        return f"{'cell' if self.arrays[0].on_cells else 'point'}:{self.name}"

    @property
    def is_tensor(self) -> bool:
        if self.components:
            return is_whole(self.components) or "5" in self.components
        return self.arrays[0].width >= 6 or is_whole([name for name, _ in _own_components(self.arrays[0])])


def _own_components(array: DataArray) -> list[tuple[str, int]]:
    return [member for family in names.families(array.component_names).values() for member in family]


def _choices(arrays: Sequence[DataArray]) -> list[_Choice]:
    choices = [_Choice(array.name, [array]) for array in arrays if array.width > 1]
    for on_cells in (False, True):
        scalars = [array for array in arrays if array.width == 1 and array.on_cells == on_cells]
        for members in names.families([array.name for array in scalars]).values():
            family = [scalars[at] for _, at in members]
            choices.append(_Choice(family[0].name, family, [name for name, _ in members]))
    return choices


def _choose(source: Source, arrays: Sequence[DataArray]) -> tuple[_Choice, list[_Choice]]:
    """The stress to read, and the others that could be meant."""
    choices = _choices(arrays)
    stresses = [choice for choice in choices if choice.components or names.is_stress(choice.name)]
    stresses = [choice for choice in stresses if choice.is_tensor] or stresses
    if source.array:
        fitting = [choice for choice in choices if source.array in (choice.name, choice.full_name)]
        fitting = fitting or [c for c in choices if source.array.lower() in (c.name.lower(), c.full_name.lower())]
        if not fitting:
            known = listed([choice.name for choice in choices]) or "none"
            raise source.refusal(f"has no tensor array {quoted(source.array)}; it has {known}", "array")
    else:
        fitting = [choice for choice in stresses if not names.is_mode(choice.name)] or stresses[:1]
    if len(fitting) > 1:
        distinct = len({choice.name for choice in fitting}) == len(fitting)
        known = listed([choice.name if distinct else choice.full_name for choice in fitting])
        raise source.refusal(f"holds several stress arrays. Set array to one of: {known}", "array")
    if not fitting:
        found = [f"{array.name} (strain)" if names.is_strain(array.name) else array.name for array in arrays]
        raise source.refusal(
            f"holds no stress tensor{', only ' + listed(found) if found else ''}. "
            "Export all six components, or set array if they go by another name"
        )
    chosen = fitting[0]
    if names.is_mode(chosen.name):
        raise source.only_modes()
    if any(names.is_strain(name) for name in (chosen.name, *chosen.arrays[0].component_names)):
        raise source.refusal(f"holds strain in {quoted(chosen.name)}, not stress", "array")
    return chosen, [choice for choice in stresses if choice is not chosen]


def _tensor(source: Source, choice: _Choice) -> Tensor:
    if choice.components:
        columns = [array.values() for array in choice.arrays]
        return from_named(source, list(zip(choice.components, columns, strict=True)))
    array = choice.arrays[0]
    rows = array.values().reshape(-1, array.width).T
    if named := _own_components(array):
        return from_named(source, [(name, rows[at]) for name, at in named])
    if not source.order and any(name and not name[-1].isdigit() for name in array.component_names):
        raise source.refusal(
            f"has components that are not known as those of a stress: {listed(list(array.component_names))}. "
            'Name them, as in order = "xx yy zz xy yz zx"',
            "order",
        )
    return from_unnamed(source, list(rows), "ParaView's")


def stress_field(
    source: Source, form: str, arrays: Sequence[DataArray], read_mesh: Callable[[], Mesh] | None
) -> StressField:
    choice, others = _choose(source, arrays)
    tensor = _tensor(source, choice)
    count = tensor.stress.shape[1]
    if not count:
        raise source.refusal("holds no stress: it has no points")
    if tensor.assumed_plane:
        check_no_other_shear(source, choice.arrays[0].component_names)
        check_no_other_shear(source, [array.name for array in arrays if choice.components])
        if read_mesh:
            check_plane(source, read_mesh().points)
    units = {names.split_unit(array.name)[1] for array in choice.arrays}
    if len(units) > 1:
        raise source.refusal("gives its stress components in different units")
    on_cells = choice.arrays[0].on_cells
    kind = "cell" if on_cells else "point"
    used = listed([array.name for array in choice.arrays])
    notes = [f"The stress is the {kind} data {used}; {kind}s count from 0, as in ParaView.", *tensor.notes]
    if others:
        notes.append(f"Stress arrays that were not used: {listed([other.full_name for other in others])}.")
    increment = Increment(choice.name, np.arange(count), tensor.stress)
    return StressField(form, [increment], "element" if on_cells else "node", units.pop(), notes, read_mesh)
