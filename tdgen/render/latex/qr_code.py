"""QR codes as LaTeX pictures."""

from tdgen.render.latex.scene import literal


def latex_qr_code(text: str, size: float, error_correction: str) -> str:
    """Of `size` mm, without its white margin."""
    import segno

    matrix = segno.make_qr(text, error=error_correction, mask=0).matrix  # choosing a mask is most of the work
    side = len(matrix)
    cells = "\n".join(
        " ".join(f"{x} {side - 1 - y} 1 1 re" for x, dark in enumerate(row) if dark)
        for y, row in enumerate(matrix)
    )
    scale = f"{size / side:.4f}"
    drawing = literal(f"{scale} 0 0 {scale} 0 0 cm 0 g {cells} f")
    return rf"\tdpicture{{{size}}}{{{size}}}00{{{drawing}}}"
