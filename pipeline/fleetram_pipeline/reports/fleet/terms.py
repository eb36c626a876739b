"""Each measure in a sentence: its name, and its meaning."""

from fleetram_schemas.message import Message

DEFINITIONS = (
    (
        Message("Ship failure"),
        Message(
            "An unplanned job that used a part which the survey rates as stopping the ship, or a failure reported as "
            "such."
        ),
    ),
    (
        Message("Equipment failure"),
        Message("Any job outside PMS that used a part rated as showing a failure; ship failures are among them."),
    ),
    (
        Message("F1, F2, F3"),
        Message("A failure makes the mission impossible (F1), degrades it (F2) or has no effect on it (F3)."),
    ),
    (Message("MTBF"), Message("Operating hours per ship failure; for equipment, its running hours per failure.")),
    (
        Message("MTBF, ship h"),
        Message(
            "For one unit, its MTBF if it ran whenever the ship did; the duty ratio is the share in which it does. "
            "For all units, the ship's operating hours between failures of any of them."
        ),
    ),
    (
        Message("Lower, upper"),
        Message(
            "Confidence bounds: how far from the truth chance alone could have put a figure. MTBF's are robust: "
            "wider where failures come in bursts or ships differ."
        ),
    ),
    (
        Message("MTBF at 50%"),
        Message("The MTBF that can be claimed with 50% confidence; it can be given with no failure."),
    ),
    (Message("MTBM"), Message("Operating hours per job of any kind.")),
    (Message("MTTR"), Message("The mean hours of repair work on a failure, waiting left out.")),
    (Message("MLDT"), Message("The mean hours that a failure waits for its slowest part.")),
    (Message("Ai"), Message("MTBF / (MTBF + MTTR): availability if nothing but repair work took time.")),
    (Message("Aa"), Message("As Ao, with the hours spent only on waiting for parts left out.")),
    (
        Message("Ao"),
        Message(
            "The share of hours neither in a yard nor down with a ship failure; "
            "for equipment, of unit-hours under no job."
        ),
    ),
    (Message("Standby"), Message("Hours up but not operating.")),
    (Message("Ao screened"), Message("Ao with implausibly long emergency periods cut to the fleet's usual length.")),
    (
        Message("Provisional Ao"),
        Message(
            "Ao with the waits for parts taken as down, of jobs that are not counted yet as their part is not fitted."
        ),
    ),
    (
        Message("Verified MTBF"),
        Message("MTBF with the count of ship failures corrected by the crews' verdicts on a random sample of jobs."),
    ),
    (Message("Function Ao"), Message("The share of hours in which enough units of an equipment were up.")),
    (
        Message("Trend, β, λ"),
        Message("A ship expects λ·t^β failures by age t; β over 1 means that failures come ever faster."),
    ),
    (
        Message("MTBF to use"),
        Message(
            "With a trend that is clear after allowing for chance, the current MTBF: "
            "the power law's, at the oldest ship's age. Otherwise the window's mean."
        ),
    ),
    (
        Message("Overhaul interval"),
        Message("The operating hours between overhauls at which repairs and overhauls together cost least per hour."),
    ),
    (
        Message("p"),
        Message(
            "How often chance alone would give such a result; "
            "a small goodness of fit p means that the curve fits badly."
        ),
    ),
    (
        Message("Sisters differ"),
        Message(
            "A small p means that a class's ships fail at different rates; beyond age, that age does not explain it."
        ),
    ),
    (
        Message("Shrunken rate"),
        Message(
            "Failures per 1,000 operating hours, drawn towards the class's rate where a ship's own record is thin."
        ),
    ),
    (Message("KM"), Message("A Kaplan–Meier estimate, which counts the waits that have not yet ended.")),
)
WITH_ORDERS = {
    "Ship failure": Message(
        "A failure that stopped the ship, by its order or report, or else by the ratings of its parts or its asset."
    ),
    "Equipment failure": Message(
        "A job that its order, its report, an accepted phrase or its parts show to be a failure; "
        "ship failures are among them."
    ),
    "MLDT": Message(
        "The mean hours before a failure's repair begins: all the time since it was reported, "
        "or else the wait for its slowest part."
    ),
    "Aa": Message("As Ao, with the hours spent only on waiting for a repair left out."),
    "Provisional Ao": Message(
        "Ao with doubtful hours taken as down: those of failures whose record has not ended, "
        "and waits for parts that are not fitted yet."
    ),
}
"""The terms that mean more where orders state what jobs were."""
