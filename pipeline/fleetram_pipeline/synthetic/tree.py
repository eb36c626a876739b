"""The tree of equipment: systems, some subsystems, and the machines below them."""

import polars as pl

from fleetram_pipeline.synthetic.catalogue import EQUIPMENT_IDS
from fleetram_pipeline.synthetic.names import MACHINES, SUBSYSTEMS, Machine

_PROPULSION, _ELECTRIC, _COMMAND, _AUXILIARY, _OUTFIT, _ARMAMENT = range(200, 800, 100)
_SYSTEMS = {
    _PROPULSION: ("Propulsion", "추진계통"),
    _ELECTRIC: ("Electric plant", "전기계통"),
    _COMMAND: ("Command and surveillance", "지휘감시계통"),
    _AUXILIARY: ("Auxiliary systems", "보기계통"),
    _OUTFIT: ("Outfit and deck", "의장계통"),
    _ARMAMENT: ("Armament", "무장계통"),
}
_ABOVE_SUBSYSTEMS = {"fluids": _AUXILIARY, "sensors": _COMMAND, "deck gear": _OUTFIT}
# A word of its name places each machine that is in no subsystem. The rest are auxiliaries.
_WORDS = {
    _PROPULSION: (
        "diesel engine",
        "turbine",
        "reduction",
        "propeller",
        "propulsion",
        "shaft",
        "stern tube",
        "purifier",
    ),
    _ELECTRIC: ("generator", "board", "converter", "charger", "transformer"),
    _COMMAND: ("console", "compass", "degaussing", "sounder", "speed log", "anemometer", "address", "telephone"),
    _OUTFIT: ("oven", "washing", "searchlight", "cathodic"),
    _ARMAMENT: ("gun", "weapon"),
}


def _subsystems() -> list[tuple[int, str, str, int]]:
    """The number, two names and system of each."""
    return [
        (system + place, name, name_ko, system)
        for family, system in _ABOVE_SUBSYSTEMS.items()
        for place, (name, name_ko) in enumerate(SUBSYSTEMS[family], 1)
    ]


def _parent(machine: Machine) -> int:
    if not machine.share:
        for number, name, _, _ in _subsystems():
            if machine.name.startswith(f"{name} "):
                return number
    named = (system for system, words in _WORDS.items() if any(word in machine.name.lower() for word in words))
    return next(named, _AUXILIARY)


def equipment_tree() -> pl.DataFrame:
    """One class's rows of `equipment`: the machines, then the headings, which have no units."""
    machines = [
        (equipment_id, machine.name, machine.name_ko, *machine.units, f"SYS{_parent(machine)}")
        for equipment_id, machine in zip(EQUIPMENT_IDS, MACHINES, strict=True)
    ]
    no_units = (None, None, None)
    systems = [(f"SYS{number}", *names, *no_units, None) for number, names in _SYSTEMS.items()]
    subsystems = [
        (f"SYS{number}", f"{name} system", f"{name_ko} 계통", *no_units, f"SYS{system}")
        for number, name, name_ko, system in _subsystems()
    ]
    columns = ["equipment_id", "name", "name_ko", "units_installed", "units_running", "units_required", "parent_id"]
    return pl.DataFrame([*machines, *systems, *subsystems], schema=columns, orient="row")
