"""What a rating could still change, where orders say something of a job."""

from tests.pipeline.models.bare import Bare


def test_only_a_stated_level_or_a_phrase_puts_a_failure_beyond_ratings():
    # Each has an unrated part of its name. RATED is an equipment failure by its lamp, and OPEN has long been open.
    fleet = Bare(
        work_orders="""
            order_id,kind,purpose,level,status,description,reported_at,closed_at
            STATED,,corrective,equipment,,,2011-01-02,2011-01-03
            RATED,,corrective,,,,2011-01-05,2011-01-06
            SOUND,,corrective,,,no fault found,2011-01-08,2011-01-09
            OPEN,,corrective,,open,,2011-01-11,
            PLANNED,,preventive,,,,2011-01-14,2011-01-15
        """,
        consumption="""
            job_id,part_id,consumed_at
            STATED,STATED,2011-01-02
            RATED,RATED,2011-01-05
            RATED,LAMP,2011-01-05
            SOUND,SOUND,2011-01-08
            OPEN,OPEN,2011-01-11
            PLANNED,PLANNED,2011-01-14
        """,
        operating_hours="first_day,last_day,hours\n2011-01-01,2011-01-15,100\n2011-01-16,2011-01-31,100",
        phrases="phrase,means\nno fault found,no_fault",
    )
    assert fleet.lines("SELECT part_id FROM unrated_parts WHERE jobs_at_stake > 0 ORDER BY 1") == ["OPEN", "RATED"]
    # OPEN would be overdue, so only RATED's day counts.
    supposed = "SELECT failures_if_unrated, round(744 * (1 - ao_if_unrated), 6) FROM survey_sensitivity"
    assert fleet.lines(supposed) == ["2,24"]
