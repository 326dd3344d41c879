package picture

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"strings"
	"unicode"

	"mayhap/views/graph/scene"
)

const (
	// tikzScale makes labels about the size of a paper's body text.
	tikzScale = 0.6
	// A picture is at most this wide and high, in points, which fits the text of LaTeX's article with room for a caption.
	tikzWidth, tikzHeight = 340, 500
)

type tikz struct {
	w      *bufio.Writer
	origin scene.Point
	scale  float64
}

func writeTikZ(w io.Writer, p scene.Picture, page scene.Rect, palette *scene.Palette) error {
	t := tikz{bufio.NewWriter(w), page.Min, min(tikzScale, page.Size().ZoomToFit(scene.Pt(tikzWidth, tikzHeight)))}
	fmt.Fprintln(t.w, `% Needs \usepackage{tikz}. Include it with \input.`)
	fmt.Fprintln(t.w, `\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, inner sep=0pt]`)
	fmt.Fprintf(t.w, "  \\useasboundingbox %s rectangle %s;\n", t.point(page.Min), t.point(page.Max))
	if palette.Paper != scene.Light().Paper {
		t.Box(page, 0, palette.Paper, scene.Pen{})
	}
	p.Paint(t, palette)
	fmt.Fprintln(t.w, `\end{tikzpicture}`)
	return t.w.Flush()
}

func (t tikz) point(p scene.Point) string {
	p = p.Sub(t.origin).Mul(t.scale)
	return "(" + number(p.X) + "," + number(p.Y) + ")"
}

func (t tikz) length(x float64) string { return number(x*t.scale) + "pt" }

func tikzColour(c color.RGBA) string {
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.R, c.G, c.B)
}

func (t tikz) pen(pen scene.Pen) string {
	text := "draw=" + tikzColour(pen.Colour) + ", line width=" + t.length(pen.Width)
	if pen.Dashed {
		text += ", dash pattern=on " + t.length(scene.Dash) + " off " + t.length(scene.Gap)
	}
	return text
}

// path writes one \path command.
func (t tikz) path(shape string, options ...string) {
	fmt.Fprintf(t.w, "  \\path[%s] %s;\n", strings.Join(options, ", "), shape)
}

func (t tikz) Stroke(path scene.Path, pen scene.Pen) { t.path(t.curves(path), t.pen(pen)) }

func (t tikz) curves(path scene.Path) string {
	shape := []string{t.point(path[0])}
	for i := range path.Curves() {
		c := path.Curve(i)
		shape = append(shape, "controls "+t.point(c[1])+" and "+t.point(c[2]), t.point(c[3]))
	}
	return strings.Join(shape, " .. ")
}

func (t tikz) Triangle(c [3]scene.Point, fill color.RGBA) {
	t.path(fmt.Sprintf("%s -- %s -- %s -- cycle", t.point(c[0]), t.point(c[1]), t.point(c[2])), "fill="+tikzColour(fill))
}

func (t tikz) Box(box scene.Rect, radius float64, fill color.RGBA, pen scene.Pen) {
	var options []string
	if fill.A != 0 {
		options = append(options, "fill="+tikzColour(fill))
	}
	if pen.Width > 0 {
		options = append(options, t.pen(pen))
	}
	if size := box.Size(); max(size.X, size.Y) < 2*radius+0.01 {
		t.path(t.point(box.Centre())+" circle[radius="+t.length(radius)+"]", options...)
		return
	}
	options = append(options, "rounded corners="+t.length(radius))
	t.path(t.point(box.Min)+" rectangle "+t.point(box.Max), options...)
}

// Text draws the outlines of a line that has a character which pdflatex cannot set without a further package.
func (t tikz) Text(centre scene.Point, line string, size float64, colour color.RGBA) {
	if strings.ContainsFunc(escapeTeX(printable(line)), isBeyondTeX) {
		var shapes []string
		for _, contour := range scene.Letter(printable(line)).About(centre, size) {
			shapes = append(shapes, t.curves(contour)+" -- cycle")
		}
		t.path(strings.Join(shapes, "\n    "), "fill="+tikzColour(colour))
		return
	}
	centre.Y += size * scene.Baseline
	fmt.Fprintf(t.w, "  \\node[anchor=base, text=%s, font=\\sffamily\\fontsize{%[2]s}{%[2]s}\\selectfont] at %s {%s};\n",
		tikzColour(colour), t.length(size), t.point(centre), escapeTeX(printable(line)))
}

// isBeyondTeX holds for all but ASCII and the letters of Latin-1 that TeX's own fonts can make.
func isBeyondTeX(r rune) bool {
	return r > unicode.MaxASCII && (r < 'À' || r > 'ÿ' || strings.ContainsRune("ÐÞðþ", r))
}

// escapeTeX makes every character stand for itself, in any font encoding.
func escapeTeX(line string) string { return texEscapes.Replace(line) }

var texEscapes = strings.NewReplacer(
	"#", `\#`, "$", `\$`, "%", `\%`, "&", `\&`, "_", `\_`, "{", `\{`, "}", `\}`,
	// Braces stop ligatures such as -- and ?`.
	"-", "{-}", "`", "{`}", "'", "{'}", "!", "{!}", "?", "{?}",
	`\`, `\textbackslash{}`, "^", `\textasciicircum{}`, "~", `\textasciitilde{}`,
	"<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`, `"`, `\texttt{\char34}`, "…", `\ldots{}`,
	"τ", `$\tau$`, "¬", `$\neg$`, "∧", `$\wedge$`, "∨", `$\vee$`, "≠", `$\neq$`, "→", `$\to$`,
	"−", `$-$`, "±", `$\pm$`, "×", `$\times$`,
)
