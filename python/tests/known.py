"""Puzzles whose answers are known."""

WIKIPEDIA = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLVED = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
IMPOSSIBLE = "531" + WIKIPEDIA[3:]
INKALA = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
TWO_WAYS = "12343412.1.3.3.1"
EMPTY = "." * 81


def rows(line):
    size = round(len(line) ** 0.5)
    values = [0 if symbol == "." else int(symbol) for symbol in line]
    return [values[start : start + size] for start in range(0, len(line), size)]
