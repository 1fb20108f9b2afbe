"""`python -m leanstruct`."""

from leanstruct.cli import main

if __name__ == "__main__":
    main()
