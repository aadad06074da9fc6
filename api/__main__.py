import sys

from treebridge.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
