"""The words that schools put in headings and cells. Those in languages other than English are model-made."""

import re
import unicodedata
from functools import lru_cache
from itertools import product

_WORDS = {
    "name": "name, full name, nom, nombre, nome, naam, 姓名, 名稱, 名称, 名前, 이름, ชื่อ, ชื่อ-สกุล, имя, фио, tên, "
    "họ tên, الاسم, nombre completo, nombre y apellidos, apellidos y nombre",
    "whole_class": "class, classes, class name, class code, form, forms, tutor group, form group, klasse, classe, "
    "class and section, class & section, class/section, grade and section, 班級, 班级, turma",
    "set": "set, sets, set name, set code",
    "set_name": "group, groups, group name, teaching group, subgroup, gruppe, groupe, grupo",
    "class": "tutor group, form group, reg, reg group, registration group, "
    "class, classes, class name, class code, form, forms, group, groups, section, student group, class group, "
    "teaching group, set, students sets, klasse, klassen, classe, clase, grupo, groupe, turma, klas, klasa, třída, "
    "sınıf, 班級, 班级, 班別, 班, クラス, 学級, 학급, 반, ชั้น, ชั้นเรียน, ระดับชั้น, класс, τμήμα, lớp, الصف, כיתה, "
    "class and section, class & section, grade and section, sec, sección, grupos, clases, turmas, unidad, "
    "任教班级, 任教班級, 授課班級, 授课班级, 任課班級, 任课班级, الفصل, الشعبة, الفصول",
    "subject": "subject, subjects, subject name, course, course name, discipline, fach, matière, asignatura, materia, "
    "disciplina, vak, przedmiot, předmět, ders, 科目, 課程, 课程, 學科, 学科, 科目名稱, 教科, 과목, "
    "วิชา, รายวิชา, ชื่อวิชา, "
    "предмет, μάθημα, môn, môn học, المادة, מקצוע, "
    "unit title, unit name, "
    "course title, subject title, module, module title, module name, asignaturas, módulo, componente "
    "curricular, 任教科目, 任教学科, 授課科目, المقرر, المادة الدراسية",
    "teacher": "staff code, invigilator, invigilators, invigilator name, proctor, proctors, "
    "teacher, teachers, teacher name, teacher code, staff, staff name, staff member, instructor, tutor, "
    "lecturer, taught by, lehrer, lehrkraft, lehrkräfte, enseignant, professeur, profesor, professor, docente, docent, "
    "nauczyciel, učitel, öğretmen, 教師, 教师, 老師, 老师, 任課教師, 任课教师, 授課教師, 教師姓名, "
    "教員, 교사, ครู, ครูผู้สอน, "
    "ผู้สอน, อาจารย์, учитель, преподаватель, καθηγητής, giáo viên, المعلم, מורה, "
    "subject teacher, faculty name, faculty member, course instructor, course teacher, teaching staff, "
    "profesora, profesor/a, profesores, profesorado, maestro, professora, 任課老師, 任课老师, 授课教师, 教师姓名, "
    "المعلمة, المدرس, الأستاذ",
    "periods": "periods, period, periods per week, periods a week, periods/week, periods/wk, periods per cycle, ppw, "
    "ppf, ppc, "
    "periods per fortnight, periods a fortnight, lessons per fortnight, lessons per cycle, "
    "weekly periods, no of periods, number of periods, total periods, lessons, lessons per week, lessons a week, "
    "lessons/week, weekly lessons, hours, hrs, hours per week, hours/week, weekly hours, sessions, total duration, "
    "stunden, wochenstunden, heures, périodes, horas, sesiones, aulas semanais, ore, uren, godziny, hodiny, saat, "
    "節數, 节数, 每週節數, 時數, 课时, 周课时, 時数, コマ数, 시수, คาบ, จำนวนคาบ, คาบ/สัปดาห์, คาบต่อสัปดาห์, ชั่วโมง, часы, "
    "часов, часов в неделю, ώρες, số tiết, الحصص, عدد الحصص, שעות, "
    "contact hours, horas semanales, horas lectivas, periodos, aulas, carga horária, wstd, 週節數, 周节数, 課時, "
    "周课时数, 每周课时, 每週時數, 授課節數, الساعات, الحصص الأسبوعية",
    "doubles": "doubles, double, double periods, double lessons, no of doubles, number of doubles, doppelstunden, "
    "dobles, 連堂, 连堂, 連課, คาบคู่, сдвоенные, tiết đôi, sesiones dobles, حصص مزدوجة",
    "split": "split, split duration, pattern, distribution, lesson lengths, aufteilung, répartition, 分配",
    "room": "venues, venue name, exam room, exam venue, hall, "
    "rm, room no, room code, rooming, room needed, "
    "room, rooms, room name, room number, classroom, classrooms, venue, location, raum, räume, salle, aula, "
    "sala, lokaal, učebna, derslik, 教室, 場地, 교실, ห้อง, ห้องเรียน, кабинет, αίθουσα, phòng, القاعة, חדר, "
    "salón, 上課教室, 上课地点, 场地, الغرفة",
    "double_room": "room for the double, room for doubles, rooms for doubles, room for double, double room, 連堂教室",
    "room_type": "room type, type of room, kind of room, raumart, type de salle, 教室類型, ประเภทห้อง, "
    "tipo de aula, 教室类型, نوع القاعة",
    "teacher_choice": "one teacher of, possible teachers, choice of teachers",
    "fit": "fit, fit of each, weights of fit, teacher fit",
    "shared": "same teacher throughout, same teacher, one teacher for all lessons",
    "credits": "credit hours, credits, credit, ects, jam kredit, 學分, 学分, หน่วยกิต, tín chỉ, số tín chỉ, "
    "créditos, الساعات المعتمدة",
    "least_hours": "least hours, least credit hours, min hours, minimum hours, min credits, minimum credit hours",
    "most_hours": "most hours, most credit hours, max hours, maximum hours, max credits, maximum credit hours",
    "prerequisites": "prerequisites, prerequisite, requires, voraussetzungen, prérequis, 先修科目, môn tiên quyết",
    "student": "student, student name, pupil, learner, étudiant, estudiante, alumno, aluno, studente, 學生, 学生, "
    "學生姓名, 学生姓名, 학생, นักศึกษา, นักเรียน, студент, sinh viên, الطالب, alumna, الطالبة",
    "students": "students, student, pupils, registrations, eligibility, studierende, étudiants, estudiantes, 學生, "
    "学生, นักศึกษา, sinh viên",
    "student_number": "student number, student no, student id, student code, matric no, matriculation number, "
    "exam number, exam no, cand no, cand number, registration number, reg no, student ref, uci, uln, "
    "upn, admission number, admission no, "
    "roll number, candidate number, candidate no, candidate id, "
    "matrikelnummer, 學號, 学号, 학번, รหัสนักศึกษา, mã sinh viên, mssv, roll no, matrícula, رقم الطالب, رقم الجلوس",
    "name_part": "middle name",
    "forename": "first name, given name, given names, forename, forenames, vorname, prénom, 名, الاسم الأول",
    "surname": "last name, family name, surname, nachname, apellido, apellidos, sobrenome, 姓, นามสกุล, اسم العائلة, "
    "اللقب",
    "teacher_code": "teacher code, staff code, teacher initials, staff initials, teacher id, staff id, staff no, "
    "employee id, employee no, emp id, faculty code, faculty id, faculty initials, instructor id, kürzel, "
    "código del profesor, 教師代碼, 教师代码, 教師編號, 工号, رمز المعلم",
    "second_teacher": "co-teacher, second teacher, assistant teacher, teaching assistant, co-instructor, 協同教師",
    "programme": "programme, program, branch, degree, major, carrera, titulación, etapa, 专业, 科系, التخصص",
    "section": "section, sec, div, division, stream, arm, sección, grupo, turma, 班級, 班级, 班別, 班, الفصل, الشعبة",
    "paper": "paper, paper no, paper number, component, 卷別, 试卷, الورقة",
    "lectures": "l, lecture, lectures, lec, lect, theory, teoría, horas teóricas, 理論, 理论, نظري, ทฤษฎี",
    "tutorials": "t, tutorial, tutorials, tut, seminar, seminars, seminario, تمارين",
    "practicals": "p, practical, practicals, prac, lab, laboratory, práctica, prácticas, horas prácticas, 實習, 实验, "
    "عملي, ปฏิบัติ",
    "ltp": "ltp, ltpc",
    "serial": "no, nr, n°, sn, s no, sl no, sr no, serial no, 序號, 序号, 編號, ที่, ลำดับ, م",
    "subject_code": "subject code, exam code, paper code, course code, module code, รหัสวิชา, mã môn, "
    "unit code, component code, entry code, assessment code, "
    "course no, course number, course id, sub code, 科目代碼, 課程代碼, 课程代码, رمز المقرر, رمز المادة",
    "may_take": "may take, can take, eligible subjects, eligible for, subject choices, choices, modules",
    "eligible": "may take, can take, eligible subjects, eligible for, eligibility",
    "choice": "choice, choices, chosen, preference, preferences, pref, request, requests, wahl, wunsch, erstwahl, "
    "zweitwahl, drittwahl, choix, vœu, elección, preferencia, escolha, scelta, keuze, 志願, 志愿, 第一志願, 第二志願, "
    "第三志願, 第一志愿, 第二志愿, 第三志愿, الرغبة",
    "option": "option, options, opt, elective, electives, wahlfach, opción, optativa, opção, 選修, 选修",
    "reserve": "reserve, reserves, res, backup, alternate, alternates, alternative, fallback, ersatz, "
    "ersatzwahl, reserva, "
    "riserva, 備選, 备选, احتياطي",
    "priority": "priority, rank, ranking, order, priorität, priorité, prioridad, 順位, 顺位, الأولوية",
    "submitted": "timestamp, completion time, submission time, submitted, submitted at",
    "part": "part, activity, activity type, component, session type, lesson type, class type, teaching type",
    "workshop": "workshop, workshops, studio, recitation, discussion, exercise, vorlesung, übung, praktikum",
    "least_size": "least size, min size, minimum size, min students, minimum students, min class size, minimum",
    "most_size": "most size, max size, maximum size, max students, maximum students, max class size, maximum, cap",
    "open_to": "open to, offered to, available to",
    "exam": "exam, exams, exam name, examination, examinations, paper, papers, prüfung, prüfungen, klausur, examen, "
    "épreuve, esame, prova, egzamin, sınav, 考試, 考试, 考試科目, 考试科目, 試験, 시험, วิชาสอบ, экзамен, môn thi, "
    "الامتحان, exámenes, الاختبار, exam title, paper title, paper name, component title, assessment title",
    "extra_time": "extra time, additional time, extended time, time extension, extra time allowance, et, "
    "extra time percent, extra time percentage, time multiplier",
    "separate": "separate room, separate rooming, separate venue, separate invigilation, individual room, sole room, "
    "sole occupancy, private room",
    "small": "small room, smaller room, small group, small group room, small venue",
    "assistant": "assistant, reader, scribe, reader/scribe, reader or scribe, amanuensis, prompter, "
    "practical assistant",
    "ground_floor": "ground floor, step free, wheelchair, wheelchair access, level access",
    "computer": "word processor, laptop, use of computer, needs computer, computer needed, computer reader",
    "room_tags": "room must have, room tags",
    "arrangements": "access arrangements, access arrangement, arrangements, arrangement, exam arrangements, "
    "special arrangements, alternative arrangements, accommodations, accommodation, adjustments, exam adjustments, "
    "reasonable adjustments, concessions, provisions, special requirements, aa, eaa",
    "role": "role, position, job title, chief, chief invigilator, senior invigilator",
    "title": "title",
    "rows": "rows, desk rows, rows of desks",
    "columns": "columns, cols, desk columns, columns of desks, desks per row, seats per row",
    "blocked": "blocked, blocked seats, blocked desks, unusable seats, broken seats",
    "spacing": "spacing, seats used",
    "alternate_exams": "alternate exams, alternate columns",
    "chequered": "chequered, checkered, chequerboard, checkerboard, alternate seats, every other seat",
    "candidate": "candidate, candidate name, examinee, prüfling, candidat, candidato, 考生, ผู้เข้าสอบ, thí sinh",
    "candidates": "candidates, number of candidates, no of candidates, entries",
    "minutes": "exam duration, duration mins, duration minutes, length mins, "
    "minutes, mins, min, duration, length, exam length, exam minutes, time allowed, dauer, minuten, durée, "
    "duración, minutos, 分鐘, 分钟, นาที, phút, 時長, 时长, المدة, الدقائق",
    "exclusive": "exclusive, own room, room exclusive",
    "may_split": "may split, can split, can be split, splittable",
    "date": "date, datum, fecha, data, 日期, วันที่, дата, ngày, التاريخ",
    "sittings": "sittings, sitting",
    "setting": "setting",
    "faculty": "faculty, university, college",
    "preferred": "preferred, prefer, high, bevorzugt, préféré, preferido",
    "type": "type, kind, typ, art, tipo, 類型, 类型, ประเภท, النوع",
    "home_rooms": "home room, home rooms, base room, form room, own room, stammraum, klassenraum, 班級教室, ห้องประจำ",
    "department": "department, dept, faculty, fachbereich, département, departamento, 領域, 部門, "
    "教研组, กลุ่มสาระ, แผนก, 部门, القسم",
    "tags": "features, facilities, tags, tag, labels, activity tags, 標籤",
    "size": "students, size, pupils, class size, number of students, no of students, enrolment, enrollment, schüler, "
    "effectif, élèves, alumnos, alunos, 人數, 人数, 學生人數, จำนวนนักเรียน, sĩ số, عدد الطلاب",
    "seats": "exam capacity, exam seats, seating capacity, room capacity, desks, exam desks, "
    "seats, capacity, places, plätze, kapazität, capacité, capacidad, 座位, 容量, ที่นั่ง, ความจุ, sức chứa, "
    "aforo, plazas, 座位數, 座位数, السعة",
    "building": "building, site, campus, gebäude, bâtiment, edificio, 大樓, 校區, อาคาร, 教学楼, المبنى",
    "parts": "made of, combines",
    "year": "year, years, year group, grade, jahrgang, niveau, 年級, 年级, 学年, ชั้นปี, khối, "
    "grade level, yr, std, standard, curso, año, grado, nivel, ano, série, stufe, klassenstufe, الصف, "
    "المستوى, السنة, ระดับชั้น, ชั้น",
    "parents": "part of, parent, belongs to",
    "level": "level",
    "group": "group, subgroup",
    "division": "division",
    "colour": "colour number, color number",
    "block": "option block, block, block name, band, elective block, bloque",
    "blocks": "blocks, number of blocks, no of blocks, block count",
    "own_code": "teacher code, staff code, staff initials, class code, form code, room code, subject code, "
    "initials, short name, short code, abbreviation, abbrev, kürzel",
    "email": "email, email address, mail, courriel, correo, 電子郵件, 邮箱, อีเมล, "
    "correo electrónico, البريد الإلكتروني",
    "contract": "contract, contract periods, contracted periods, max periods, maximum periods, most periods, "
    "max periods per week, max periods a week, max lessons, maximum lessons, max load, allowance, deputat",
    "most_days": "days a week, days per week, days/week, days/wk, max days, maximum days, most days, "
    "max days per week, working days, work days, days worked, days, arbeitstage",
    "days_off": "days off, day off, free day, free days, non-working days, non-working day, not in, freier tag, "
    "freie tage",
    "full_time": "full time, ft, any",
    "tutor_of": "tutor group, tutor of, form, form group, form class, reg group, registration group",
    "tutor": "tutor, form tutor, form teacher, class teacher, homeroom teacher, klassenlehrer, 導師, 班主任, "
    "kl, klassenleitung, 导师, tutor/a, رائد الفصل",
    "departments": "meeting of, whole departments",
    "all_staff": "all staff, all teachers, whole staff, everyone",
    "no_room": "no room, none, no room needed, off site",
    "any_room": "any room, any, anywhere",
    "none": "none, nil",
    "active": "active, in use, aktiv, actif, activo",
    "note": "note, notes, comment, comments, remark, remarks, bemerkung, remarque, notas, 備註, 备注, หมายเหตุ, "
    "ghi chú, observaciones, ملاحظات",
    "day": "day, days, weekday, tag, wochentag, jour, día, giorno, dag, 星期, 曜日, 요일, วัน, день, thứ, اليوم",
    "period": "period, periods, stunde, période, heure, hora, periodo, 節次, 节次, 節, 時限, 교시, "
    "คาบ, คาบที่, урок, tiết, الحصة",
    "status": "status, availability, available, state, 狀態, สถานะ, estado, 状态, الحالة",
    "availability": "availability, unavailability, unavailable, not available, time off, absences, sperrzeiten, "
    "disponibilités, disponibilidad, 不排課, เวลาไม่ว่าง",
    "unavailable": "unavailable, not available, no, n, x, off, busy, blocked, never, false, nein, non, 不排課, ไม่ว่าง",
    "avoid": "avoid, low, prefer not, rather not, if possible, maybe, vermeiden, éviter, evitar, 盡量不排",
    "available": "available, normal, free, yes, y, ok, true, ja, oui, sí, 可, ว่าง",
    "all": "all, all day, whole day, every day, daily, x, off, ganztägig, 全天, 每天, ทั้งวัน, ทุกวัน",
    "yes": "yes, y, true, 1, x, ja, wahr, oui, vrai, sí, sim, 是, ใช่, да",
    "no": "no, n, false, 0, nein, falsch, non, faux, não, 否, ไม่, нет",
    "total": "total, totals, sum, subtotal, grand total, summe, gesamt, totale, totaal, razem, celkem, toplam, 合計, "
    "合计, 總計, 总计, 小計, 합계, รวม, รวมทั้งหมด, итого, всего, σύνολο, tổng, tổng cộng, المجموع",
    "code": "code, codes, subject code, id, short, initials, abbreviation, kürzel, 編碼, 编码, 代碼, 代码, รหัส, "
    "รหัสวิชา, código, cód, 代號, 代号, الرمز",
    "courses": "courses, allocation, teaching allocation, lessons, activities, unterricht, 配課, 配課表",
    "week": "week, woche, semaine, semana",
    "weeks": "weeks, week, wks, teaching weeks, week pattern, which week, which weeks, a/b, week a/b, a/b week, "
    "wk, wk a/b, week a or b, week 1/2, week type, wochen, woche, semaines, semanas",
    "weekly": "every week, each week, weekly, both, both weeks, all, all weeks, ab, jede woche, wöchentlich",
    "either": "either, either week, any week, a or b, fortnightly, alternate weeks, every other week",
    "spread": "spread, spread over both, spread over both weeks, spread evenly",
    "term": "term, terms, trimester, trimestre",
    "semester": "semester, semesters, sem, semestre, halbjahr, 學期, 学期, ภาคเรียน, học kỳ, "
    "cuatrimestre, الفصل الدراسي",
    "quarter": "quarter, quartal",
    "half_term": "half term",
    "all_year": "all, all year, year, whole year, full year, year long, all terms, every term, both, ganzjährig",
    "autumn": "autumn, aut, fall, michaelmas, herbst, automne, otoño",
    "winter": "winter, wintersemester, hiver, invierno",
    "spring": "spring, spr, lent, hilary, frühling, printemps, primavera",
    "summer": "summer, sum, trinity, sommer, sommersemester, été, verano",
    "first_week": "first week, from week, start week, starting week",
    "last_week": "last week, to week, end week, final week, until week",
    "calendar": "calendar, kalender, calendrier, calendario",
    "bells": "bells, bell, bell times, bell schedule, bell schedules",
    "whole_school": "whole school, all, all classes, everyone",
    "closed": "closed periods, closed",
    "start": "start, starts, start time, from, begin, beginn, début, inicio, 開始, เริ่ม",
    "end": "end, ends, end time, to, until, ende, fin, 結束, สิ้นสุด",
    "break": "break after, break",
    "afternoon": "afternoon starts",
    "school": "school, school name",
    "cost_unit": "cost unit",
    "rule": "rule, rules",
    "weight": "weight",
    "id": "belltime id",
    "details": "belltime details",
    "day1": "monday, mon, mo, montag, lundi, lunes, 星期一, 週一, 周一, 一, จันทร์, วันจันทร์, الاثنين",
    "day2": "tuesday, tue, tues, tu, dienstag, mardi, martes, 星期二, 週二, 周二, 二, อังคาร, วันอังคาร, الثلاثاء",
    "day3": "wednesday, wed, we, mittwoch, mercredi, miércoles, 星期三, 週三, 周三, 三, พุธ, วันพุธ, الأربعاء",
    "day4": "thursday, thu, thur, thurs, th, donnerstag, jeudi, jueves, 星期四, 週四, 周四, 四, พฤหัสบดี, วันพฤหัสบดี, "
    "الخميس",
    "day5": "friday, fri, fr, freitag, vendredi, viernes, 星期五, 週五, 周五, 五, ศุกร์, วันศุกร์, الجمعة",
    "day6": "saturday, sat, sa, samstag, samedi, sábado, 星期六, 週六, 周六, 六, เสาร์, วันเสาร์, السبت",
    "day7": "sunday, sun, su, sonntag, dimanche, domingo, 星期日, 週日, 周日, อาทิตย์, วันอาทิตย์, الأحد",
}
WEEKDAYS = tuple(f"day{number}" for number in range(1, 8))
_CLASS = re.compile(
    r"(?i:(?:year|yr|y|grade|gr|g|class|form|std|[psk]|[มป])[ .]*)?\d{1,3}(?!\d)[^\s(]{0,4}(?:[ -]+\w{1,7}){0,2}"
    r"|[IVX]{1,4}(?:[ -]*[A-H]\d?)?|.*班|[高初國]?[一二三四五六七八九](?:年[級级]?)?[\d()甲乙丙丁忠孝仁愛]+"
)
ACCESS_WORDS = frozenset(
    {"extra_time", "separate", "small", "assistant", "ground_floor", "computer", "room_tags", "arrangements"}
)
"""Headings of access arrangements, which are no subjects."""
ROOM_WORDS = frozenset({"no_room", "any_room", "home_rooms"})
"""Meanings of a course's Room cell that name no room."""


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """Names that differ only in letter case, width or spacing are one name."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def plain(text: str) -> str:
    """Folded, and without the accents of European alphabets."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", fold(text))).replace("ı", "i")


def _squeezed(text: str) -> str:
    return "".join(letter for letter in text if unicodedata.category(letter)[0] in "LMN")


_NAME_PARTS = dict.fromkeys(("first", "firstname", "forename"), "forename")
_NAME_PARTS |= dict.fromkeys(("last", "lastname", "surname"), "surname")
_MEANINGS: dict[str, set[str]] = {}
_UNACCENTED: dict[str, set[str]] = {}
for _meaning, _spellings in _WORDS.items():
    for _word in _spellings.split(","):
        _MEANINGS.setdefault(_squeezed(fold(_word)), set()).add(_meaning)
        _UNACCENTED.setdefault(_squeezed(plain(_word)), set()).add(_meaning)
for _owner, _part in product(("teacher", "teachers", "staff", "faculty", "instructor", "lecturer"), _NAME_PARTS):
    _MEANINGS[_owner + _part] = {_NAME_PARTS[_part]}
for _meant in (*_MEANINGS.values(), *_UNACCENTED.values()):
    _meant.update(["name_part"] if _meant & {"forename", "surname"} else [])
_FILLER = re.compile(
    r"^(?:(?:name|no\.?|number) of (?:the )?|(?:nombre|nome|n[º°.o]+|número) d(?:el?|[oa]) (?:la )?|اسم |assigned )"
    r"|(?: (?:assigned|allotted|allocated|taught|handled|required|(?:per|a|each) (?:week|class|section)|hours|hrs\.?)"
    r"|姓名|名稱|名称)+$"
)


@lru_cache(maxsize=4096)
def meanings(text: str) -> frozenset[str]:
    """What a word can mean, however it is spaced, accented or capitalised."""
    if len(text) > 80:
        return frozenset()
    # Accents count first, because "Mon" is a day and "Môn" a subject.
    return frozenset(_MEANINGS.get(_squeezed(fold(text))) or _UNACCENTED.get(_squeezed(plain(text))) or ())


@lru_cache(maxsize=4096)
def heading_meanings(text: str) -> frozenset[str]:
    """Also reads "Teacher(s)", "Periods (45 min)", "Name of the teacher" and headings in two languages."""
    parts = (text, *re.split(r"[(（/\n]", text[:80])[:2])
    bare = (_FILLER.sub("", fold(part[:80])) for part in parts)
    return next(filter(None, map(meanings, (*parts, *bare))), frozenset())


def unnumbered_meanings(text: str) -> frozenset[str]:
    """Of a heading such as "Exam 2"."""
    return heading_meanings(re.sub(r"(?<!\d)[ #]*\d\d?$", "", text[:80]))


def is_class_name(text: str) -> bool:
    """As 7A, 701, Year 7, IX B, 1º ESO A, ม.1/2 and 七1班 are, and no subject or teacher is."""
    return len(text) <= 20 and bool(_CLASS.fullmatch(unicodedata.normalize("NFKC", text)))


def is_heading(text: str) -> bool:
    usual = {"name", "class", "subject", "teacher", "periods", "room", "day", "department", "student", "exam"}
    return bool(meanings(text) & usual)
