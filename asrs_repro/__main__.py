"""``python -m asrs_repro`` is the ``asrs-repro`` command."""

from asrs_repro.cli import main

if __name__ == "__main__":
    main()
