"""The stations in a result's CSV or workbook, which a planner may have edited."""
