"""Small generated XHSTT archives: three days of four times, with random constraints and a random solution."""

import random

TIMES = [f"t{day}{period}" for day in range(3) for period in range(4)]
RESOURCES = {"Teacher": ["Ann", "Béa", "Cem"], "Class": ["A", "B"], "Room": ["R1", "R2"]}
TIME_GROUPS = {
    **{f"am{day}": TIMES[day * 4 : day * 4 + 2] for day in range(3)},
    **{f"pm{day}": TIMES[day * 4 + 2 : day * 4 + 4] for day in range(3)},
    "firsts": TIMES[::4],
    "early": TIMES[:8],
}
DAYS = ["d0", "d1", "d2"]
DURATIONS = {"e0": 3, "e1": 3, "e2": 2, "e3": 1}
EVENT_GROUPS = {"pair": ["e0", "e1"], "rest": ["e2", "e3"], "one": ["e1"], "all": list(DURATIONS)}


def tags(**values):
    return "".join(f"<{tag}>{value}</{tag}>" for tag, value in values.items())


def refs(tag, keys, inside=""):
    return f"<{tag}s>" + "".join(f'<{tag} Reference="{key}">{inside}</{tag}>' for key in keys) + f"</{tag}s>"


def defined(tag, key, inside=""):
    return f'<{tag} Id="{key}"><Name>{key}</Name>{inside}</{tag}>\n'


def constraint(kind, scope, body="", weight=None, growth="Linear"):
    head = tags(Required=str(weight is None).lower(), Weight=weight or 1, CostFunction=growth, AppliesTo=scope)
    return defined(f"{kind}Constraint", kind, head + body)


def archive(*constraints, solution=""):
    def groups(table, key):
        return [group for group, keys in table.items() if key in keys]

    times = tags(
        TimeGroups="".join(defined("Day", key) for key in DAYS) + "".join(defined("TimeGroup", g) for g in TIME_GROUPS)
    )
    for key in TIMES:
        times += defined("Time", key, f'<Day Reference="d{key[1]}"/>' + refs("TimeGroup", groups(TIME_GROUPS, key)))
    resources = tags(ResourceTypes="".join(defined("ResourceType", kind) for kind in RESOURCES))
    for kind, keys in RESOURCES.items():
        resources += "".join(defined("Resource", key, f'<ResourceType Reference="{kind}"/>') for key in keys)
    events = tags(EventGroups="".join(defined("EventGroup", key) for key in EVENT_GROUPS))
    for number, (key, duration) in enumerate(DURATIONS.items()):
        needs = f'<Resource Reference="{"AB"[number % 2]}"/>' + "".join(
            f'<Resource><Role>{kind}</Role><ResourceType Reference="{kind}"/></Resource>'
            for kind in ("Teacher", "Room")
        )
        inside = tags(Duration=duration, Resources=needs) + refs("EventGroup", groups(EVENT_GROUPS, key))
        events += defined("Event", key, inside)
    everything = refs("EventGroup", ["all"])
    basic = [
        constraint("AssignTime", everything),
        *(constraint("AssignResource", everything, tags(Role=role)) for role in ("Teacher", "Room")),
        constraint("AvoidClashes", refs("Resource", [key for keys in RESOURCES.values() for key in keys])),
    ]
    body = tags(Times=times, Resources=resources, Events=events, Constraints="".join((*basic, *constraints)))
    solutions = f'<SolutionGroup Id="g"><Solution Reference="tiny">{tags(Events=solution)}</Solution></SolutionGroup>'
    inside = tags(Instances=f'<Instance Id="tiny">{body}</Instance>', SolutionGroups=solutions if solution else "")
    return ('<?xml version="1.0" encoding="UTF-8"?>\n' + tags(HighSchoolTimetableArchive=inside)).encode()


def random_constraint(rng):
    def some(items):
        return rng.sample(list(items), rng.randint(1, 2))

    def bounds(of="", low=0):
        least = rng.randint(low, 2)
        return tags(**{f"Minimum{of}": least, f"Maximum{of}": least + rng.randint(0, 1)})

    events = refs("EventGroup", some(EVENT_GROUPS))
    people = refs("Resource", some(key for keys in RESOURCES.values() for key in keys))
    keys = rng.choice([DAYS, DAYS, some(DAYS), ["am0", "am1", "am2"], some(TIME_GROUPS)])
    times, role = refs("TimeGroup", keys), rng.choice(["Teacher", "Room"])
    kinds = {
        "SplitEvents": (events, bounds("Duration", 1) + bounds("Amount", 1)),
        "DistributeSplitEvents": (events, tags(Duration=rng.randint(1, 2)) + bounds()),
        "PreferTimes": (events, times + rng.choice(["", tags(Duration=2)])),
        "PreferResources": (events, refs("Resource", RESOURCES[role][:1]) + tags(Role=role)),
        "AvoidSplitAssignments": (events, tags(Role=role)),
        "SpreadEvents": (events, refs("TimeGroup", keys, bounds())),
        "LinkEvents": (events, ""),
        "AvoidUnavailableTimes": (people, times),
        "LimitIdleTimes": (people, times + bounds()),
        "ClusterBusyTimes": (people, times + bounds()),
        "LimitBusyTimes": (people, times + bounds()),
        "LimitWorkload": (people, bounds()),
    }
    kind = rng.choice(list(kinds))
    return constraint(kind, *kinds[kind], rng.randint(1, 9), rng.choice(["Linear", "Linear", "Quadratic", "Step"]))


def random_archive(seed):
    """Three wishes, and a solution in which no class has two lessons at once."""
    rng, solution, taken = random.Random(seed), "", set()
    for number, key in enumerate(DURATIONS):
        left = DURATIONS[key]
        while left:
            length, start = rng.randint(1, left), rng.randrange(len(TIMES))
            covered = {(number % 2, start + offset) for offset in range(length)}
            if start % 4 + length <= 4 and not covered & taken:
                taken, left = taken | covered, left - length
                chosen = "".join(
                    f'<Resource Reference="{rng.choice(RESOURCES[role])}">{tags(Role=role)}</Resource>'
                    for role in ("Teacher", "Room")
                )
                inside = tags(Duration=length) + f'<Time Reference="{TIMES[start]}"/>' + tags(Resources=chosen)
                solution += f'<Event Reference="{key}">{inside}</Event>\n'
    return archive(*(random_constraint(rng) for _ in range(3)), solution=solution)
