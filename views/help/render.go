package help

import (
	"bytes"
	"image/color"
	"image/png"
	"io/fs"
	"math"
	"net/url"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/views/parts"
)

// typesetter turns the blocks of a page into widgets.
type typesetter struct {
	manual fs.FS
	// follow is given the links between pages.
	follow func(link string)
	// isNarrow gives a listing the whole width, with no button beside it, and keeps the keyboard out of it.
	isNarrow bool
}

// fill puts blocks in place of what a column holds.
func (t typesetter) fill(column *fyne.Container, blocks []block) {
	column.Objects = nil
	for _, b := range blocks {
		column.Objects = append(column.Objects, t.render(b))
	}
	// Wrapped text knows its height only once it has its width.
	column.Refresh()
	column.Layout.Layout(column.Objects, column.Size())
}

func (t typesetter) render(block block) fyne.CanvasObject {
	switch block.kind {
	case codeBlock:
		return t.listing(block.text())
	case tableBlock:
		return t.table(block.lines)
	case pictureBlock:
		return t.picture(block.text())
	case headingBlock:
		return parts.Inset(theme.InnerPadding(), 0, t.prose(strings.ReplaceAll(block.text(), "`", "")))
	case proseBlock:
	}
	return t.prose(block.text())
}

func (t typesetter) listing(text string) fyne.CanvasObject {
	code := &widget.Label{Text: text, TextStyle: fyne.TextStyle{Monospace: true}, Selectable: !t.isNarrow}
	var content fyne.CanvasObject = container.NewHScroll(code)
	if !t.isNarrow {
		copyCode := parts.Quiet("", theme.ContentCopyIcon(), func() { parts.Copy(text + "\n") })
		content = parts.Across(nil, content, container.NewVBox(copyCode))
	}
	panel := func(p assets.Palette) color.Color { return p.Panel }
	return container.NewPadded(parts.On(panel, theme.Padding(), content))
}

func (t typesetter) prose(markdown string) *widget.RichText {
	// Fyne drops a line break that follows a link, code or emphasis, so the lines of a paragraph are joined first.
	var joined strings.Builder
	for i, line := range strings.Split(markdown, "\n") {
		if trimmed := strings.TrimSpace(line); i > 0 && !listItem.MatchString(trimmed) {
			joined.WriteString(" " + trimmed)
		} else {
			joined.WriteString("\n" + line)
		}
	}
	text := widget.NewRichTextFromMarkdown(joined.String())
	text.Wrapping = fyne.TextWrapWord
	t.link(text.Segments)
	allowBreaks(text.Segments)
	return text
}

// allowBreaks starts each change of style with a space of no width. Where not even the first letter of a segment fits
// on its line, Fyne would go on to put each letter on a line of its own.
func allowBreaks(segments []widget.RichTextSegment) {
	for i, segment := range segments {
		switch s := segment.(type) {
		case *widget.TextSegment:
			if i > 0 && s.Text != "" && segments[i-1].Inline() {
				s.Text = "\u200b" + s.Text
			}
		case *widget.ListSegment:
			allowBreaks(s.Items)
		case *widget.ParagraphSegment:
			allowBreaks(s.Texts)
		}
	}
}

var listItem = regexp.MustCompile(`^([-*]|\d+\.) `)

// link makes links between pages work, and plain text of those that lead to other files.
func (t typesetter) link(segments []widget.RichTextSegment) {
	for i, segment := range segments {
		switch s := segment.(type) {
		case *widget.HyperlinkSegment:
			switch {
			case s.URL == nil || s.URL.Scheme == "" && t.leadsOut(s.URL):
				segments[i] = &widget.TextSegment{Text: s.Text, Style: widget.RichTextStyleInline}
			case s.URL.Scheme == "":
				s.OnTapped = func() { t.follow(s.URL.Path + "#" + s.URL.Fragment) }
			}
		case *widget.ListSegment:
			t.link(s.Items)
		case *widget.ParagraphSegment:
			t.link(s.Texts)
		}
	}
}

// leadsOut reports whether a link names a file that is not a page of the manual.
func (t typesetter) leadsOut(link *url.URL) bool {
	_, err := fs.Stat(t.manual, link.Path)
	return link.Path != "" && (err != nil || !strings.HasSuffix(link.Path, ".md"))
}

// picture gives an empty place for one that cannot be read.
func (t typesetter) picture(path string) fyne.CanvasObject {
	data, _ := fs.ReadFile(t.manual, path) // no data is no picture
	pixels, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return container.NewStack()
	}
	size := fyne.NewSize(float32(pixels.Bounds().Dx()), float32(pixels.Bounds().Dy()))
	return container.NewPadded(container.New(&fitted{natural: size}, canvas.NewImageFromImage(pixels)))
}

// fitted shrinks a picture to the width that it is given.
type fitted struct{ natural, shown fyne.Size }

func (f *fitted) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	scale := min(size.Width/f.natural.Width, 1)
	f.shown = fyne.NewSize(scale*f.natural.Width, scale*f.natural.Height)
	objects[0].Resize(f.shown)
}

func (f *fitted) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, f.shown.Height) }

func cells(row string) []string {
	const bar = "\x00"
	row = strings.ReplaceAll(strings.TrimSpace(row), `\|`, bar)
	found := strings.Split(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|")
	for i, cell := range found {
		found[i] = strings.ReplaceAll(strings.TrimSpace(cell), bar, "|")
	}
	return found
}

func (t typesetter) table(rows []string) fyne.CanvasObject {
	table := parts.Column()
	widths := make(parts.Shares, len(cells(rows[0])))
	for i, row := range rows {
		if i == 1 { // the rule under the headings
			continue
		}
		line, found := container.New(widths), cells(row)
		for j, cell := range found[:min(len(found), len(widths))] {
			// The root keeps a column of short cells readable beside one of sentences.
			widths[j] = max(widths[j], float32(math.Sqrt(float64(len(cell)+2))))
			if i == 0 && cell != "" {
				cell = "**" + cell + "**"
			}
			line.Objects = append(line.Objects, t.prose(cell))
		}
		table.Objects = append(table.Objects, line, widget.NewSeparator())
	}
	return container.NewPadded(table)
}
