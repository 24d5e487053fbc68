"""Spreadsheets into a plan, and a plan as a workbook."""
