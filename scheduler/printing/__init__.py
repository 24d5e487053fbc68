"""Timetables and tables as PDFs and workbooks. Both are drawn from the sheets of `document`."""
