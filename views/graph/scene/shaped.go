package scene

import (
	"bytes"
	"io"
	"log"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// IsSimple reports whether a line can be set a character at a time, from left to right, in the fonts of FontData.
// Any other must be shaped, and may need the system's fonts, as it does in the editor.
func IsSimple(line string) bool {
	return !strings.ContainsFunc(line, func(r rune) bool {
		if r <= unicode.MaxLatin1 {
			return false
		}
		_, index := labelFace().glyph(r)
		return index == 0 || unicode.IsMark(r) || unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Devanagari)
	})
}

// Lettering is a line of text as closed paths to fill, at a size of one and with its origin on the baseline.
type Lettering struct {
	Width    float64
	Contours []Path
}

// Letter shapes a line. Callers must not change the result.
func Letter(line string) Lettering {
	t := sharedTypesetter()
	t.mu.Lock()
	defer t.mu.Unlock()
	lettering, ok := t.known[line]
	if !ok {
		if len(t.known) >= maxLettered {
			clear(t.known)
		}
		lettering = t.set([]rune(line))
		t.known[line] = lettering
	}
	return lettering
}

// maxLettered bounds the lines that are remembered.
const maxLettered = 8192

// typesetter has a lock, since neither its faces nor its shaper can be shared.
type typesetter struct {
	mu    sync.Mutex
	known map[string]Lettering
	own   []*font.Face
	// system is nil until a character needs it, as the first search for the system's fonts can take seconds.
	system    *fontscan.FontMap
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

var sharedTypesetter = sync.OnceValue(func() *typesetter {
	t := &typesetter{known: map[string]Lettering{}}
	for _, data := range FontData() {
		if face, err := font.ParseTTF(bytes.NewReader(data)); err == nil {
			t.own = append(t.own, face)
		}
	}
	return t
})

// ResolveFace is shaping.Fontmap's. A character that no font has comes out as the first font's empty box.
func (t *typesetter) ResolveFace(r rune) *font.Face {
	has := func(face *font.Face) bool {
		_, ok := face.NominalGlyph(r)
		return ok
	}
	if has(t.own[0]) {
		return t.own[0]
	}
	if t.system == nil {
		t.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = t.system.UseSystemFonts("") // without them there are still our own
		t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	for _, face := range append([]*font.Face{t.system.ResolveFace(r)}, t.own[1:]...) {
		if face != nil && has(face) {
			return face
		}
	}
	return t.own[0]
}

func (t *typesetter) set(text []rune) Lettering {
	const em = 1000
	whole := shaping.Input{Text: text, RunEnd: len(text), Direction: di.DirectionLTR, Size: fixed.I(em)}
	var l Lettering
	for _, run := range inVisualOrder(t.segmenter.Split(whole, t)) {
		for _, g := range t.shaper.Shape(run).Glyphs {
			origin := Pt(l.Width+float64(g.XOffset)/64/em, -float64(g.YOffset)/64/em)
			l.Contours = append(l.Contours, contoursOf(run.Face, g.GlyphID, origin)...)
			l.Width += float64(g.XAdvance) / 64 / em
		}
	}
	return l
}

// inVisualOrder turns round each stretch of runs that go from right to left.
func inVisualOrder(runs []shaping.Input) []shaping.Input {
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction == di.DirectionRTL {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	return runs
}

func contoursOf(face *font.Face, glyph font.GID, origin Point) []Path {
	var outline font.GlyphOutline
	switch data := face.GlyphData(glyph).(type) {
	case font.GlyphOutline:
		outline = data
	case font.GlyphSVG:
		outline = data.Outline
	case font.GlyphBitmap:
		if data.Outline != nil {
			outline = *data.Outline
		}
	}
	var contours []Path
	for _, segment := range outline.Segments {
		var to Path
		for _, p := range segment.ArgsSlice() {
			to = append(to, origin.Add(Pt(float64(p.X), -float64(p.Y)).Mul(1/float64(face.Upem()))))
		}
		if segment.Op == opentype.SegmentOpMoveTo || len(contours) == 0 {
			contours = append(contours, Path{to[len(to)-1]})
			continue
		}
		contour := &contours[len(contours)-1]
		switch from := (*contour)[len(*contour)-1]; segment.Op {
		case opentype.SegmentOpLineTo:
			to = Line(from, to[0])[1:]
		case opentype.SegmentOpQuadTo:
			to = Path{from.Lerp(to[0], 2.0/3), to[1].Lerp(to[0], 2.0/3), to[1]}
		default:
		}
		*contour = append(*contour, to...)
	}
	return contours
}

// About gives the contours at a size, with the line's middle at a point.
func (l Lettering) About(centre Point, size float64) []Path {
	origin := centre.Add(Pt(-l.Width/2, Baseline).Mul(size))
	contours := make([]Path, len(l.Contours))
	for i, contour := range l.Contours {
		for _, p := range contour {
			contours[i] = append(contours[i], origin.Add(p.Mul(size)))
		}
	}
	return contours
}
