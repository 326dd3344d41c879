// Package picture paints a scene as pixels, SVG, PDF or TikZ. It needs no
// display, and imports only the scene.
package picture

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"mayhap/views/graph/scene"
)

// Format is a kind of picture file.
type Format string

// The formats.
const (
	SVG  Format = "svg"
	PNG  Format = "png"
	PDF  Format = "pdf"
	TikZ Format = "tikz"
)

// Formats lists them all.
func Formats() []Format { return []Format{SVG, PNG, PDF, TikZ} }

// Title names a format in a menu.
func (f Format) Title() string {
	if f == TikZ {
		return "TikZ"
	}
	return strings.ToUpper(string(f))
}

// Extension is the usual ending of a file's name, with its dot.
func (f Format) Extension() string {
	if f == TikZ {
		return ".tex"
	}
	return "." + string(f)
}

// ParseFormat finds a format by its name or extension.
func ParseFormat(name string) (Format, error) {
	word := strings.ToLower(strings.TrimPrefix(name, "."))
	for _, f := range Formats() {
		if word == string(f) || "."+word == f.Extension() {
			return f, nil
		}
	}
	return "", fmt.Errorf("%q is not a picture format: use svg, png, pdf or tikz (.tex)", name)
}

// FormatOf finds the format that a file's name asks for.
func FormatOf(path string) (Format, error) { return ParseFormat(filepath.Ext(path)) }

// margin is the blank border of a picture, which also holds the haloes of marks.
const margin = 14

// Write paints all of a picture in a format.
func Write(w io.Writer, format Format, p scene.Picture, palette scene.Palette) error {
	page := p.Bounds().Grow(margin)
	switch format {
	case SVG:
		return writeSVG(w, p, page, &palette)
	case PNG:
		return writePNG(w, p, page, &palette)
	case PDF:
		return writePDF(w, p, page, &palette)
	case TikZ:
		return writeTikZ(w, p, page, &palette)
	}
	_, err := ParseFormat(string(format))
	return err
}

const (
	// pngScale gives pictures that stay sharp on a slide.
	pngScale = 2
	// maxPixels bounds a PNG's memory at 128 MB: a larger drawing is scaled down.
	maxPixels = 32 << 20
)

func writePNG(w io.Writer, p scene.Picture, page scene.Rect, palette *scene.Palette) error {
	size := page.Size()
	scale := min(pngScale, math.Sqrt(maxPixels/(size.X*size.Y)))
	img := image.NewRGBA(image.Rect(0, 0, int(size.X*scale)+1, int(size.Y*scale)+1))
	var r Raster
	r.Begin(img, img.Rect, scale, page.Min.Mul(-scale), palette.Paper)
	p.Paint(&r, palette)
	return png.Encode(w, img)
}

// number writes a coordinate to a hundredth of a point.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

// printable replaces what no format can hold as text.
func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, line)
}
