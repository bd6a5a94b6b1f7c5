"""Does any one reading of TWODIM stop at both printed times? About seven minutes on one core.

A reading is a film coefficient, with or without the bottom corner's conductances. The script
prints a Markdown table of where each stops. Name `single` or `double` to run that, not the VAX.
"""

import sys
import warnings

import pyrepro
from pyrepro.harness.published import read_cells

# Dittus-Boelter gives 2.237. At either end, the 10% outlet already misses the printed 14.96 F.
FILMS = [round(2.230 + 0.001 * step, 3) for step in range(11)]
CASES = ("m10", "m50")


def main(arithmetic="period"):
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    cells = {cell.id: cell for cell in read_cells("twodim")}
    print("| Bottom corner | h | 10%: stop, h | outlet, F | 50%: stop, h | outlet, F |")
    print("| --- " * 6 + "|")
    matches = []
    for corner in ("inert", "conducts"):
        for h in FILMS:
            row, on_time = [corner, f"{h:.3f}"], []
            for case in CASES:
                result = pyrepro.run(
                    "twodim", case, arithmetic=arithmetic, h=h, corner_conducts=corner != "inert"
                )
                hours, outlet = result["hours"][-1], result["outlet"][-1]
                on_time.append(cells[f"{case}/stop-hours"].rounds_from(hours))
                row += [f"**{hours:.3f}**" if on_time[-1] else f"{hours:.3f}", f"{outlet:.3f}"]
            print(f"| {' | '.join(row)} |", flush=True)
            if all(on_time):
                matches.append(f"corner {corner}, h = {h}")
    print(f"\nReadings that give both printed times: {'; '.join(matches) or 'none'}")


if __name__ == "__main__":
    main(*sys.argv[1:])
