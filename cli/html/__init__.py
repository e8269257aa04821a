"""This package makes the report: one HTML file, which works offline and steps through games.

The page has a *section* for each scenario (`section.py`). A section has a *panel* for each reading
in which the scenario plays differently (`readings.py`, `panel.py`). A panel shows a *board* of
languages and integers (`board.py`), in the state that one round's *frame* gives (`frames.py`).
`page.py` puts these into the template `page.html`, and in the browser `page.js` steps through them.

The page of `verify` has its results above the games (`verification.py`).
"""
