import sys

import numpy

print(*numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1).sum(axis=0))
