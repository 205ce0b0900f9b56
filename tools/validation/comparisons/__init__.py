"""One file for each comparison.

Its `write(bench, page)` runs the program and adds tables and plots to the page. They replace what stands
between `<!-- begin NAME -->` and `<!-- end NAME -->` in docs/validation.md, where NAME is the file's.
"""
