import sys

from sgon_sat.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
