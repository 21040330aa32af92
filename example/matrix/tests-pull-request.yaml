# Quick feedback: few jobs, in which every two values still meet.
timeout: 10

matrix:
  cover: pairs
