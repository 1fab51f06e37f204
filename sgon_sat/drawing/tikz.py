"""A picture as a standalone LaTeX document, with named TikZ nodes and styles that an author can edit."""

from sgon_sat.drawing.latex import latex
from sgon_sat.drawing.picture import BLACK, FONT, INDEX_COLOUR, LINE_HEIGHT, PENS, WHITE, Node, Picture, Point

CENTIMETRE = 72 / 2.54
LONGEST = 500  # centimetres; TeX has no length above 575

_SHAPES = [
    r"vertex/.style={circle, draw, line width=0.5pt, fill, inner sep=0pt, minimum size=4.8pt}",
    r"added/.style={diamond, inner sep=0pt, minimum size=4.8pt}",
    r"disc/.style={circle, draw, line width=0.5pt, inner sep=0pt, minimum size=12pt}",
    r"bag/.style={draw, line width=0.5pt, rounded corners=3pt, inner sep=3.5pt, align=center}",
    rf"index/.style={{c{INDEX_COLOUR[1:]}, draw, fill=white, thin, rounded corners=2pt, inner sep=1.6pt}}",
    rf"font=\fontsize{{{FONT:g}}}{{{LINE_HEIGHT:g}}}\selectfont",
]


def tikz(picture: Picture) -> str:
    low, high = picture.frame()
    unit = max(CENTIMETRE, abs(high - low) / LONGEST)
    name = {node: f"n{i}" for i, node in enumerate(picture.nodes, 1)}

    def xy(point: Point) -> str:
        return f"({point.real / unit:z.2f},{point.imag / unit:z.2f})"

    pens = {pen: PENS[pen] for pen in PENS if any(link.pen == pen for link in picture.links)}
    colours = {INDEX_COLOUR, *(node.fill for node in picture.nodes), *(pen.colour for pen in pens.values())}
    styles = list(_SHAPES)
    for pen, (colour, width, dashes) in pens.items():
        options = [f"draw=c{colour[1:]}", f"line width={width}pt"]
        options += [f"dash pattern=on {dashes[0]}pt off {dashes[1]}pt"] if dashes else []
        options += ["-stealth"] if pen == "arrow" else []
        styles.append(f"{pen} line/.style={{{', '.join(options)}}}")

    lines = [f"% {picture.title}.", r"\documentclass[tikz, border=4pt]{standalone}"]
    lines += [r"\usetikzlibrary{backgrounds, shapes.geometric}", r"\begin{document}"]
    lines += [
        rf"\definecolor{{c{colour[1:]}}}{{HTML}}{{{colour[1:].upper()}}}%" for colour in sorted(colours)
    ]
    lines += [r"\begin{tikzpicture}[", *(f"    {style}," for style in styles), "  ]"]
    for node in picture.nodes:
        mark = r"\\".join(map(latex, node.mark.splitlines()))
        shape = f"node[{_style(node)}] ({name[node]}) {{{mark}}}"
        if node.shape == "anchor":
            shape = f"coordinate ({name[node]})"
        beside = f" +{xy(node.text_offset)} node {{{latex(node.text)}}}" if node.text else ""
        lines.append(rf"  \path {xy(node.at - low)} {shape}{beside};")
    lines += [
        rf"  \node[index] at {xy(link.text_at - low)} {{{latex(link.text)}}};"
        for link in picture.links
        if link.text
    ]
    lines.append(r"  \begin{scope}[on background layer]")
    for link in picture.layers():
        way = "--"
        if link.controls:
            out, back = link.controls[0] - link.start.at, link.controls[1] - link.end.at
            way = f".. controls +{xy(out)} and +{xy(back)} .."
        ends = ".center" if link.controls else ""
        lines.append(
            rf"    \draw[{link.pen} line] ({name[link.start]}{ends}) {way} ({name[link.end]}{ends});"
        )
    return "\n".join([*lines, r"  \end{scope}", r"\end{tikzpicture}", r"\end{document}", ""])


def _style(node: Node) -> str:
    style = node.shape if node.fill == BLACK else f"{node.shape}, fill=c{node.fill[1:]}"
    return f"{style}, text=white" if node.mark_colour == WHITE else style
