"""Languages, which are sets of positive integers, and the exact algebra on them.

`language.py` says what every language can do. There are three kinds:

- `periodic.py` holds the usual kind, which `predicates.py` builds from text such as "x % 3 == 0";
  `signed.py` uses it for integers of either sign too, by numbering them;
- `embedding.py` holds sparse images of those, such as the odd cubes;
- `strings/` holds regular languages.

`universe.py` reads a scenario's text as one of these kinds, `family.py` numbers languages as
L1, L2, ..., and `orders.py` lists a language in other orders than the natural one.
"""
