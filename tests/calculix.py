"""Small models solved by CalculiX."""

import subprocess

import numpy as np


def solve_bricks(folder, name, cells, size, fixed, loaded, force):
    """Solves 20-node steel bricks of `size` at the integer `cells`, and returns the .frd file.

    `fixed` and `loaded` choose nodes by position; `force` is shared among the loaded ones.
    """
    corners = np.array([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)])
    edges = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
    local = [*corners, *((corners[a] + corners[b]) // 2 for a, b in edges)]
    numbers = {}
    bricks = [[numbers.setdefault(tuple(2 * np.array(cell) + at), len(numbers) + 1) for at in local] for cell in cells]
    places = {number: np.array(key) * size / 2 for key, number in numbers.items()}
    pushed = [number for number, place in places.items() if loaded(*place)]
    lines = [
        "*NODE",
        *(f"{number},{x},{y},{z}" for number, (x, y, z) in places.items()),
        "*ELEMENT,TYPE=C3D20R,ELSET=ALL",
    ]
    lines += [
        f"{n},{','.join(map(str, nodes[:15]))},\n{','.join(map(str, nodes[15:]))}" for n, nodes in enumerate(bricks, 1)
    ]
    lines += ["*MATERIAL,NAME=STEEL", "*ELASTIC", "207000,0.0", "*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL", "*BOUNDARY"]
    lines += [f"{number},1,3" for number, place in places.items() if fixed(*place)]
    lines += ["*STEP", "*STATIC", "*CLOAD", *(f"{number},2,{force / len(pushed):.9g}" for number in pushed)]
    (folder / f"{name}.inp").write_text("\n".join([*lines, "*EL FILE", "S,NOE", "*END STEP", ""]))
    subprocess.run(["ccx", name], cwd=folder, check=True, capture_output=True)
    return folder / f"{name}.frd"
