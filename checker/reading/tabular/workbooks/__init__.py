"""Reads ODS, XLSX and XLS. Calamine gives the values, and a module for each format what else a sheet shows."""
