<?xml version="1.0" encoding="UTF-8"?>
<timetable displayname="aSc Timetables 2012 XML">
  <periods>
    <period period="0" name="Early" starttime="7:40" endtime="8:25"/>
    <period period="1" name="1" starttime="8:30" endtime="9:15"/>
    <period period="2" name="2" starttime="9:20" endtime="10:05"/>
  </periods>
  <daysdefs>
    <daysdef id="any" name="Any day" days="100,010,001"/>
    <daysdef id="mon" name="Lundi" days="100"/>
  </daysdefs>
  <weeksdefs>
    <weeksdef id="all" name="All weeks" weeks="11"/>
    <weeksdef id="b" name="Week B" weeks="01"/>
  </weeksdefs>
  <termsdefs><termsdef id="year" terms="11"/><termsdef id="spring" terms="01"/></termsdefs>
  <subjects><subject id="1" name="Maths" short="M"/><subject id="2" name="Música" short="M"/></subjects>
  <teachers><teacher id="1" name="Ada"/><teacher id="2" name="Zoë"/></teachers>
  <classrooms><classroom id="1" name="Hall" capacity="*"/><classroom id="2" name="Studio" capacity="20"/></classrooms>
  <classes><class id="1" name="7A"/></classes>
  <groups>
    <group id="1" classid="1" name="Entire class" entireclass="1" divisiontag="0" studentcount="24"/>
    <group id="2" classid="1" name="Group 1" entireclass="0" divisiontag="1" studentcount="12"/>
    <group id="3" classid="1" name="Group 2" entireclass="0" divisiontag="1" studentcount="12"/>
    <group id="4" classid="1" name="Boys" entireclass="0" divisiontag="2" studentcount=""/>
  </groups>
  <lessons>
    <lesson id="a" subjectid="1" classids="1" groupids="1" teacherids="1" classroomids="" periodspercard="2" periodsperweek="3.0" daysdefid="any" weeksdefid="all" termsdefid="year"/>
    <lesson id="b" subjectid="2" classids="1" groupids="2" teacherids="2" classroomids="1,2" periodspercard="1" periodsperweek="1.0" daysdefid="mon" weeksdefid="all" termsdefid="year"/>
    <lesson id="c" subjectid="1" classids="1" groupids="3" teacherids="1" classroomids="" periodspercard="1" periodsperweek="1.0" daysdefid="any" weeksdefid="all" termsdefid="year"/>
  </lessons>
  <cards>
    <card lessonid="a" period="0" days="001" weeks="11" classroomids=""/>
    <card lessonid="a" period="1" days="010" weeks="11" classroomids=""/>
    <card lessonid="a" period="2" days="010" weeks="11" classroomids=""/>
    <card lessonid="b" period="0" days="100" weeks="11" classroomids="2"/>
    <card lessonid="c" period="0" days="100" weeks="11" classroomids=""/>
  </cards>
</timetable>
