package scene

import "strings"

// footnoteWidth is the least to which a footnote is wrapped, however narrow its picture.
const footnoteWidth = 420

// WithFootnote writes a text, if there is one, under a picture.
func WithFootnote(p Picture, text string) Picture {
	above := p.Bounds()
	if text == "" || above == (Rect{}) {
		return p
	}
	// Under a wide picture, which will be shown scaled down, the text is larger in proportion.
	scale := max(above.Size().X/(3*footnoteWidth), 1) * noteSize / TextSize
	lines := Wrap(text, max(above.Size().X, footnoteWidth)/scale)
	size := Measure(strings.Join(lines, "\n")).Mul(scale)
	box := Around(Point{above.Centre().X, above.Max.Y + LineHeight*scale + size.Y/2}, size)
	return footnoted{p, lines, scale, box}
}

type footnoted struct {
	Picture
	lines []string
	scale float64
	box   Rect
}

func (f footnoted) Bounds() Rect { return f.Picture.Bounds().Union(f.box) }

func (f footnoted) Paint(p Painter, palette *Palette) {
	f.Picture.Paint(p, palette)
	for i, line := range f.lines {
		centre := Point{f.box.Centre().X, f.box.Min.Y + (float64(i)+0.5)*LineHeight*f.scale}
		p.Text(centre, line, TextSize*f.scale, palette.Line)
	}
}

// Wrap breaks a text into lines that fit a width at TextSize, as far as its words allow.
func Wrap(text string, width float64) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && Measure(line+" "+word).X > width {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimPrefix(line+" "+word, " ")
		}
		lines = append(lines, line)
	}
	return lines
}
