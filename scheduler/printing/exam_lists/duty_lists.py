"""Who invigilates: the rota for the staffroom, and a slip for each invigilator."""

from collections import defaultdict

from django.utils.translation import gettext as _

from scheduler.printing.document import Table
from scheduler.printing.exam_lists.season import Cells, Lists, Season
from scheduler.timetables.names import with_code
from scheduler.timetables.posts import Post
from solver.i18n import isolated


def by_day(season: Season) -> Lists:
    rows: dict[int, list[Cells]] = defaultdict(list)
    for post in season.posts:
        rows[post.day].append([*_cells(season, post), "\n".join(staff_of(season, post))])
    columns = [_("Time"), _("Room"), _("Exams"), _("Invigilators")]
    tables = [Table(season.days[day], columns, some, subtitle=_("Invigilation")) for day, some in rows.items()]
    return Lists(tables, (_("Day"),))


def duty_slips(season: Season) -> Lists:
    school = season.school
    rows: dict[str, list[Cells]] = defaultdict(list)
    for post in season.posts:
        for key in post.teachers:
            others = "\n".join(_name(season, post, other) for other in post.teachers if other != key)
            rows[key].append([season.days[post.day], *_cells(season, post), _part(season, post, key), others])
    columns = [_("Day"), _("Time"), _("Room"), _("Exams"), _("Duty"), _("With")]
    staff = [one for one in school.teachers if one.key in rows]
    tables = [Table(with_code(school, one), columns, rows[one.key], subtitle=_("Invigilation")) for one in staff]
    return Lists(tables, (_("Invigilator"),), page_each=False)


def staff_of(season: Season, post: Post) -> list[str]:
    return [_name(season, post, key) for key in post.teachers] + [_("Nobody yet")] * post.missing


def _name(season: Season, post: Post, key: str) -> str:
    """The rota goes on a wall, so it does not say whom an assistant attends."""
    name = isolated(with_code(season.school, season.school.teacher[key]))
    if key in dict(post.assistants):
        return _("%s (assistant)") % name
    return _("%s (chief)") % name if key == post.chief else name


def _part(season: Season, post: Post, key: str) -> str:
    if student := dict(post.assistants).get(key):
        return _("Assistant to %s") % isolated(season.school.student[student].name)
    return _("Chief") if key == post.chief else _("Invigilator")


def _cells(season: Season, post: Post) -> Cells:
    # An exam that is sat straight after another has no lesson of its own in the room.
    sat = (one.exam for one in season.rooms.get(((post.day, post.period), post.room), ()))
    courses = {one.key: one for one in (*(entry.course for entry in post.exams), *sat)}
    exams = dict.fromkeys(map(season.exam, courses.values()))
    return [season.time(post.entry), season.room(post.room), "\n".join(exams)]
