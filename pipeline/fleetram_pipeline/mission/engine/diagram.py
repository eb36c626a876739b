"""The current task's block diagram: what is up, what is working, and what is to blame."""

from fleetram_pipeline.mission.engine import step
from fleetram_pipeline.mission.engine.world import UP, Record, World


@step
def is_up(node: Record) -> bool:
    return node.members_up >= node.required


@step
def count_up(w: World, phase: Record) -> None:
    """From the items to the task: a block is up if enough of its members are."""
    for at in range(phase.first_link, phase.last_link):
        link = w.links[at]
        block, member = w.nodes[link.block], w.nodes[link.member]
        if link.member < len(w.items):
            member.members_up = w.slots[link.member].state == UP
        link.up_before = block.members_up if link.position else 0
        block.members_up = link.up_before + is_up(member)
        member.needed, member.working, member.blamed = True, False, False


@step
def hand_down(w: World, phase: Record) -> None:
    """From the task to the items.

    A working block works with its first `running` members that are up. An item is to blame if it is down, and so is
    every block on some path from it to the task: a failure that a twin covers is not.
    """
    root = w.nodes[phase.root]
    root.working, root.blamed = True, not is_up(root)
    for at in range(phase.last_link - 1, phase.first_link - 1, -1):
        link = w.links[at]
        block, member = w.nodes[link.block], w.nodes[link.member]
        member.working |= block.working and link.up_before < block.running
        member.blamed |= block.blamed and not is_up(member)


@step
def release(w: World, phase: Record) -> None:
    for at in range(phase.first_link, phase.last_link):
        member = w.nodes[w.links[at].member]
        member.needed = member.working = member.blamed = False
