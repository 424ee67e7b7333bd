def minor(a, row, col):
    if len(a) < 2 or len(a[0]) < 2:
        raise ValueError("Minor.room")
    if not (1 <= row <= len(a) and 1 <= col <= len(a[0])):
        raise ValueError("Minor.position")
    return [line[: col - 1] + line[col:] for line in a[: row - 1] + a[row:]]
