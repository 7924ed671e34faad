#!/usr/bin/env python
from lineholder.cli import main

if __name__ == "__main__":
    main()
