"""The XML that aSc Timetables exports as "aSc Timetables 2012 XML"."""
