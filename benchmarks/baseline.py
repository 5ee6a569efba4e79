"""The plain way: for each student, three new matplotlib plots and two runs of pdfLaTeX."""

import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from tdgen.render.latex.engine import find_engine, run_engine

_DOCUMENT = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,graphicx,geometry}
\begin{document}\section*{Student %d} The system curve is $H = H_g + KQ^2$.

%s
\end{document}"""


def one_student(number: int, folder: Path) -> None:
    flows = np.linspace(0, 90, 100)
    for plot in range(3):
        figure = Figure(figsize=(6, 4))
        axes = figure.subplots()
        axes.plot(flows, 400 + number - 0.02 * flows**2, label="pump")
        axes.plot(flows, 100 + 0.04 * flows**2 / (plot + 1), "--", label="system")
        axes.set(xlabel="Q (L/s)", ylabel="H (m)")
        axes.grid()
        axes.legend()
        figure.savefig(folder / f"plot{plot}.pdf")
    for name, plots in (("sheet", [0]), ("solution", [1, 2])):
        pictures = "\n\n".join(rf"\includegraphics[width=12cm]{{plot{plot}}}" for plot in plots)
        source = folder / f"{name}.tex"
        source.write_text(_DOCUMENT % (number, pictures))
        made, log = run_engine(find_engine(), source)
        if not made:
            raise SystemExit(log)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for student in range(int(sys.argv[1])):
            one_student(student, Path(scratch))
