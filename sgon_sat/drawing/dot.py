"""A picture as a Graphviz graph. Positions are pinned; Graphviz routes the edges and places the labels."""

from sgon_sat.drawing.picture import FONT, INDEX_COLOUR, PENS, WHITE, Link, Node, Picture

_SHAPES = {"vertex": "circle", "added": "diamond", "disc": "circle", "bag": "box", "anchor": "point"}


def dot(picture: Picture) -> str:
    number = {node: i for i, node in enumerate(picture.nodes, 1)}
    font = f"fontname=Helvetica, fontsize={FONT:g}"
    lines = [
        f"graph {_quoted(picture.title)} {{",
        "  graph [layout=neato, inputscale=72, outputorder=edgesfirst];",
        f'  node [{font}, label="", style=filled, fixedsize=shape, margin=0, penwidth=0.5];',
        f'  edge [{font}, fontcolor="{INDEX_COLOUR}"];',
        *(f"  n{number[node]} [{_node(node)}];" for node in picture.nodes),
        *(f"  n{number[link.start]} -- n{number[link.end]} [{_link(link)}];" for link in picture.layers()),
    ]
    return "\n".join([*lines, "}", ""])


def _node(node: Node) -> str:
    inches = node.half_size / 36
    options = [f'pos="{node.at.real:z.1f},{node.at.imag:z.1f}!"', f"shape={_SHAPES[node.shape]}"]
    options += [f"width={inches.real:.3f}", f"height={inches.imag:.3f}", f'fillcolor="{node.fill}"']
    options += {"added": ["penwidth=0"], "bag": ['style="filled,rounded"'], "anchor": ["style=invis"]}.get(
        node.shape, []
    )
    if node.mark:
        options += [f"label={_quoted(node.mark)}", f'fontcolor="{node.mark_colour}"']
    if node.text and node.shape == "anchor":
        return f"{options[0]}, shape=plain, style=solid, fixedsize=false, label={_quoted(node.text)}"
    if node.text:
        options.append(f"xlabel={_quoted(node.text)}")
    return ", ".join(options)


def _link(link: Link) -> str:
    colour, width, dashes = PENS[link.pen]
    options = [f'class="{link.pen}"', f'color="{colour}"', f"penwidth={width}"]
    if dashes:
        options.append("style=dotted" if link.pen == "fibre" else "style=dashed")
    if link.pen == "arrow":
        options.append("dir=forward, arrowsize=0.5")
    if link.text:
        options += _index(link)
    return ", ".join(options)


def _index(link: Link) -> list[str]:
    """Graphviz would put a plain label in the middle, where edges may cross. So measure from the tail."""
    along = link.end.at - link.start.at
    if link.controls or not along:
        return [f"label={_quoted(link.text)}"]
    distance = abs(link.text_at - link.start.at) - link.start.half_size.real
    cell = f'<td bgcolor="{WHITE}">{link.text}</td>'
    style = f'color="{INDEX_COLOUR}" border="0" cellborder="1" cellspacing="0" cellpadding="0"'
    return [
        f"taillabel=<<table {style}><tr>{cell}</tr></table>>",
        "labelangle=0",
        f"labeldistance={max(distance, 0) / 10:.2f}",
    ]


def _quoted(text: str) -> str:
    """Graphviz reads both backslash escapes and HTML entities in a label."""
    for special, plain in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
        text = text.replace(special, plain)
    return f'"{text}"'
