package picture

import (
	"bufio"
	"fmt"
	"html"
	"image/color"
	"io"

	"mayhap/views/graph/scene"
)

// svg leaves errors to its writer, which keeps the first until it is flushed.
type svg struct{ w *bufio.Writer }

func writeSVG(w io.Writer, p scene.Picture, page scene.Rect, palette *scene.Palette) error {
	s, size := svg{bufio.NewWriter(w)}, page.Size()
	fmt.Fprintf(s.w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[3]s" height="%[4]s" viewBox="%[1]s %[2]s %[3]s %[4]s" `+
		`font-family="'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif" `+
		`text-anchor="middle" stroke-linecap="round">`+"\n",
		number(page.Min.X), number(page.Min.Y), number(size.X), number(size.Y))
	s.Box(page, 0, palette.Paper, scene.Pen{})
	p.Paint(s, palette)
	fmt.Fprintln(s.w, "</svg>")
	return s.w.Flush()
}

func svgColour(c color.RGBA) string {
	if c.A == 0 {
		return "none"
	}
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

func svgPen(pen scene.Pen) string {
	if pen.Width == 0 {
		return ""
	}
	text := fmt.Sprintf(` stroke="%s" stroke-width="%s"`, svgColour(pen.Colour), number(pen.Width))
	if pen.Dashed {
		text += fmt.Sprintf(` stroke-dasharray="%s %s"`, number(scene.Dash), number(scene.Gap))
	}
	return text
}

func svgPoint(p scene.Point) string { return number(p.X) + "," + number(p.Y) }

func (s svg) Stroke(path scene.Path, pen scene.Pen) {
	fmt.Fprintf(s.w, `<path d="M%s C`, svgPoint(path[0]))
	for _, p := range path[1:] {
		fmt.Fprint(s.w, " ", svgPoint(p))
	}
	fmt.Fprintf(s.w, `" fill="none"%s/>`+"\n", svgPen(pen))
}

func (s svg) Triangle(c [3]scene.Point, fill color.RGBA) {
	fmt.Fprintf(s.w, `<polygon points="%s %s %s" fill="%s"/>`+"\n",
		svgPoint(c[0]), svgPoint(c[1]), svgPoint(c[2]), svgColour(fill))
}

func (s svg) Box(box scene.Rect, radius float64, fill color.RGBA, pen scene.Pen) {
	fmt.Fprintf(s.w, `<rect x="%s" y="%s" width="%s" height="%s" rx="%s" fill="%s"%s/>`+"\n",
		number(box.Min.X), number(box.Min.Y), number(box.Size().X), number(box.Size().Y), number(radius),
		svgColour(fill), svgPen(pen))
}

func (s svg) Text(centre scene.Point, line string, size float64, colour color.RGBA) {
	fmt.Fprintf(s.w, `<text x="%s" y="%s" font-size="%s" fill="%s">%s</text>`+"\n",
		number(centre.X), number(centre.Y+size*scene.Baseline), number(size), svgColour(colour),
		html.EscapeString(printable(line)))
}
