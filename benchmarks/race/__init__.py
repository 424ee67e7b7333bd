"""MatrixPak, with its contracts on, against other exact libraries: python -m benchmarks.race"""
