package picture

import (
	"image/color"
	"io"
	"strconv"
	"unicode/utf8"

	"codeberg.org/go-pdf/fpdf"

	"mayhap/views/graph/scene"
)

// pdfExtent is the longest side of a page that readers accept, in points.
const pdfExtent = 14400

// pdf leaves errors to its document, which keeps the first until it is written.
type pdf struct {
	doc    *fpdf.Fpdf
	origin scene.Point
	scale  float64
	fonts  map[int]bool // those that are embedded so far
}

func writePDF(w io.Writer, p scene.Picture, page scene.Rect, palette *scene.Palette) error {
	scale := min(1, pdfExtent/max(page.Size().X, page.Size().Y))
	size := page.Size().Mul(scale)
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X, Ht: size.Y}})
	doc.SetAutoPageBreak(false, 0)
	doc.SetCreator("Mayhap", false)
	doc.AddPage()
	doc.SetLineCapStyle("round")
	painter := pdf{doc, page.Min, scale, map[int]bool{}}
	painter.Box(page, 0, palette.Paper, scene.Pen{})
	p.Paint(painter, palette)
	return doc.Output(w)
}

func (p pdf) at(q scene.Point) scene.Point { return q.Sub(p.origin).Mul(p.scale) }

func (p pdf) setPen(pen scene.Pen) {
	p.doc.SetDrawColor(int(pen.Colour.R), int(pen.Colour.G), int(pen.Colour.B))
	p.doc.SetLineWidth(pen.Width * p.scale)
	var dashes []float64
	if pen.Dashed {
		dashes = []float64{scene.Dash * p.scale, scene.Gap * p.scale}
	}
	p.doc.SetDashPattern(dashes, 0)
}

func (p pdf) setFill(c color.RGBA) { p.doc.SetFillColor(int(c.R), int(c.G), int(c.B)) }

func (p pdf) Stroke(path scene.Path, pen scene.Pen) {
	p.setPen(pen)
	p.trace(path)
	p.doc.DrawPath("D")
}

func (p pdf) trace(path scene.Path) {
	start := p.at(path[0])
	p.doc.MoveTo(start.X, start.Y)
	for i := range path.Curves() {
		c := path.Curve(i)
		a, b := p.at(c[1]), p.at(c[2])
		end := p.at(c[3])
		p.doc.CurveBezierCubicTo(a.X, a.Y, b.X, b.Y, end.X, end.Y)
	}
}

func (p pdf) Triangle(corners [3]scene.Point, fill color.RGBA) {
	p.setFill(fill)
	var points []fpdf.PointType
	for _, corner := range corners {
		points = append(points, fpdf.PointType(p.at(corner)))
	}
	p.doc.Polygon(points, "F")
}

func (p pdf) Box(box scene.Rect, radius float64, fill color.RGBA, pen scene.Pen) {
	style := ""
	if fill.A != 0 {
		p.setFill(fill)
		style = "F"
	}
	if pen.Width > 0 {
		p.setPen(pen)
		style += "D"
	}
	corner, size := p.at(box.Min), box.Size().Mul(p.scale)
	p.doc.RoundedRect(corner.X, corner.Y, size.X, size.Y, radius*p.scale, "1234", style)
}

// Text writes a line in runs, each in the font that has its characters. A line that must be shaped is drawn.
func (p pdf) Text(centre scene.Point, line string, size float64, colour color.RGBA) {
	p.setFill(colour)
	if !scene.IsSimple(line) {
		contours := scene.Letter(line).About(centre, size)
		for _, contour := range contours {
			p.trace(contour)
			p.doc.ClosePath()
		}
		if len(contours) > 0 {
			p.doc.DrawPath("F")
		}
		return
	}
	p.doc.SetTextColor(int(colour.R), int(colour.G), int(colour.B))
	runes := []rune(printable(line))
	for i, r := range runes {
		if r > 0xffff { // the library's character maps stop here
			runes[i] = utf8.RuneError
		}
	}
	at := p.at(centre.Add(scene.Pt(-scene.TextWidth(string(runes))/2, scene.Baseline).Mul(size)))
	for len(runes) > 0 {
		font, n := scene.FontOf(runes[0]), 1
		for n < len(runes) && scene.FontOf(runes[n]) == font {
			n++
		}
		p.setFont(font, size*p.scale)
		p.doc.Text(at.X, at.Y, string(runes[:n]))
		at.X += scene.TextWidth(string(runes[:n])) * size * p.scale
		runes = runes[n:]
	}
}

func (p pdf) setFont(font int, size float64) {
	family := "label" + strconv.Itoa(font)
	if !p.fonts[font] {
		p.fonts[font] = true
		// The library writes into the bytes while it makes a subset, so it gets a copy.
		p.doc.AddUTF8FontFromBytes(family, "", append([]byte(nil), scene.FontData()[font]...))
	}
	p.doc.SetFont(family, "", size)
}
