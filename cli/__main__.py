"""This file makes `python -m densegen.cli` the same as `densegen`."""

from densegen.cli.main import main

if __name__ == "__main__":
    main()
