"""How TUBE chooses its segments, so that the water stops at the end of one."""

MENDED = frozenset({"velocity-constant", "short-on-time"})
"""The fixes that change the choice."""


def divide(distance: float, tlen: float, mint: int, fixes: frozenset[str]) -> tuple[int, int, int]:
    """A distance as whole loops of a tube of length `tlen`, and `beyond` of its `parts` more."""
    real, loops = type(tlen), int(distance / tlen)
    rest = distance - tlen * loops
    if rest <= 0.05 * tlen:
        if loops == 0 and "short-on-time" in fixes:
            return 0, 1, mint
        return loops, 0, 2
    for parts in (2, 4, 10):
        for beyond in range(1, parts + 1):
            if abs(real(beyond) / parts * tlen - rest) <= 0.05 * rest:
                return loops, beyond, parts
    for beyond in range(mint):
        if rest < tlen * beyond / mint + tlen * 0.5 / mint:
            return loops, beyond if loops else max(beyond, 1), mint
    return loops + 1, 0, mint
