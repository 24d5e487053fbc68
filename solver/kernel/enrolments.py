"""What students can register for. `solver.measures.enrolment` specifies this, step for step."""

from solver.kernel.bits import WORD
from solver.kernel.layout import EnrolmentRow, Kernel
from solver.kernel.ledger import charge, write
from solver.kernel.native import compiled, inlined
from solver.measures import NONE
from solver.measures.enrolment import MAX_STEPS


@compiled
def move_section(k: Kernel, number: int) -> None:
    section = k.sections[number]
    for word in range(k.slot_words):
        write(k, section.cells + word, 0)
    for index in range(section.section_lessons, section.section_lessons_end):
        lesson = k.section_lessons[index]
        if k.start[lesson] != NONE:
            for slot in range(k.start[lesson], k.start[lesson] + k.lessons[lesson].length):
                k.live[section.cells + slot // WORD] |= 1 << slot % WORD
    for index in range(section.choosers, section.choosers_end):
        enrolment = k.choosers[index]
        if not k.is_waiting[enrolment] and (k.wishes or k.enrolments[enrolment].fault != NONE):
            k.is_waiting[enrolment] = 1
            k.waiting[k.waiting_count] = enrolment
            k.waiting_count += 1


@compiled
def judge_enrolments(k: Kernel) -> None:
    for index in range(k.waiting_count):
        k.is_waiting[k.waiting[index]] = 0
        row = k.enrolments[k.waiting[index]]
        amount, before = k.loads[row.amounts + _most_subjects(k, row)], k.live[row.cell]
        if amount != before:
            write(k, row.cell, amount)
            charge(k, row.fault, row.weight, amount - before)
    k.waiting_count = 0


@inlined
def _most_subjects(k: Kernel, row: EnrolmentRow) -> int:
    best = depth = steps = 0
    offer = row.offers
    while True:
        spent = offer == row.offers_end or steps == MAX_STEPS
        if spent or best >= min(row.enough, depth + k.offers[offer].subjects_left):
            if depth == 0 or best == row.enough:
                k.work += 1 + (steps >> 3)
                return best
            depth -= 1
            offer = k.trail[depth] + 1
            continue
        steps += 1
        if _take(k, k.offers[offer].times, depth):
            k.trail[depth] = offer
            depth += 1
            best = max(best, depth)
            offer = k.offers[offer].next_subject
        else:
            offer += 1


@inlined
def _take(k: Kernel, times: int, depth: int) -> bool:
    """Whether the section is on offer and free; if so its slots are busy at the next depth."""
    offered = 0
    for word in range(k.slot_words):
        slots, busy = k.live[times + word], k.busy[depth * k.slot_words + word]
        if slots & busy:
            return False
        offered |= slots
        k.busy[(depth + 1) * k.slot_words + word] = busy | slots
    return offered != 0
