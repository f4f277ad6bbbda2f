import sys

from lopviz.cli import main

sys.exit(main())
