package editor

import (
	"image/color"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"mayhap/assets"
	"mayhap/core"
)

// longestRun bounds a piece of text, since each becomes a texture and a line may be of any length.
const longestRun = 80

type renderer struct {
	painter
	e       *Editor
	colours assets.Palette
}

// CreateRenderer is for Fyne.
func (e *Editor) CreateRenderer() fyne.WidgetRenderer { return &renderer{e: e} }

func (r *renderer) Destroy()                     {}
func (r *renderer) MinSize() fyne.Size           { return fyne.NewSize(160, 60) }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *renderer) Layout(fyne.Size)             { r.Refresh() }

func (r *renderer) Refresh() {
	e := r.e
	e.settle()
	r.colours = assets.Colours()
	r.begin(e.view)
	r.fill(fyne.Position{}, e.Size(), r.colours.Paper)
	for n, id := range e.view.rows {
		r.lights(n, id)
		r.highlights(n, id)
		r.text(n, id)
	}
	if e.focused {
		r.brackets()
		if at, ok := e.point(e.sel.caret); ok {
			r.fill(at.SubtractXY(1, 0), fyne.NewSize(2, r.cell.Height), r.colours.Accent)
		}
	}
	r.numbers()
	r.scrollBars()
	r.tip()
	r.completions()
	canvas.Refresh(e)
}

// highlights paints what lies under the nth row: the caret's line, matches, the selection and problems.
func (r *renderer) highlights(n int, id rowID) {
	e, b := r.e, r.e.buffer
	from, to := e.sel.ends()
	if e.sel.empty() && id.line == from.line {
		r.fill(fyne.NewPos(0, e.rowY(n)), fyne.NewSize(e.Size().Width, r.cell.Height), assets.Fade(r.colours.Accent, 0x10))
	}
	if e.search != nil {
		for _, match := range e.search.near(b, id) {
			r.band(n, b.columnIn(id, match.anchor.at), b.columnIn(id, match.caret.at), assets.Fade(r.colours.Maybe, 0x40))
		}
	}
	if from.line <= id.line && id.line <= to.line {
		start, end := b.row(id).indent, b.columnIn(id, b.row(id).to)
		if id.line == from.line {
			start = b.columnIn(id, from.at)
		}
		if id.line == to.line {
			end = b.columnIn(id, to.at)
		} else if id == b.rowOf(b.endOf(id.line)) {
			end++ // for the line end
		}
		r.band(n, start, end, assets.Fade(r.colours.Accent, 0x48))
	}
	for i := range e.marks {
		if start, end := e.marks[i].columns(b, id); start < end {
			colour := r.severity(&e.marks[i])
			r.band(n, start, end, assets.Fade(colour, 0x1c))
			r.fill(fyne.NewPos(e.columnX(start), e.rowY(n+1)-2), fyne.NewSize(r.cells(end-start).Width, 2), colour)
		}
	}
}

func (r *renderer) band(n, start, end int, colour color.Color) {
	left, right := r.columnsInView()
	start, end = max(start, left), min(end, right)
	if start < end {
		r.fill(fyne.NewPos(r.e.columnX(start), r.e.rowY(n)), r.cells(end-start), colour)
	}
}

func (r *renderer) columnsInView() (left, right int) {
	return int(r.e.columnAt(0)), int(r.e.columnAt(r.e.Size().Width)) + 1
}

func (r *renderer) brackets() {
	b := r.e.buffer
	bracket, ok := b.bracketAt(r.e.sel.caret)
	if !ok {
		return
	}
	if partner, ok := b.partner(bracket); ok {
		for _, p := range []place{bracket, partner} {
			if at, ok := r.e.point(p); ok {
				r.frame(at, r.cells(1), assets.Fade(r.colours.Accent, 0x28), assets.Fade(r.colours.Accent, 0x90))
			}
		}
	}
}

// text writes the nth row in runs of one colour. Any character outside ASCII is
// a run of its own, since the font that supplies it need not be as wide as a cell.
func (r *renderer) text(n int, id rowID) {
	b := r.e.buffer
	text, row := b.line(id.line), b.row(id)
	tokens := b.tokens(id.line)
	left, right := r.columnsInView()
	at, column := row.from, row.indent
	for _, t := range tokens[sort.Search(len(tokens), func(i int) bool { return tokens[i].End > row.from }):] {
		if t.Start >= row.to || column >= right {
			return
		}
		start, end := max(t.Start, at), min(t.End, row.to)
		column, at = columnAfter(column, text[at:start]), start
		for at < end && column < right {
			run := leadingRun(text[at:end])
			next := columnAfter(column, run)
			if next > left && run != "\t" {
				r.write(fyne.NewPos(r.e.columnX(column), r.e.rowY(n)), printable(run), r.colourOf(t.Class))
			}
			at, column = at+len(run), next
		}
	}
}

func leadingRun(text string) string {
	end := 0
	for end < min(len(text), longestRun) && text[end] >= ' ' && text[end] <= '~' {
		end++
	}
	if end == 0 {
		_, end = utf8.DecodeRuneInString(text)
	}
	return text[:len(text)-len(strings.TrimLeftFunc(text[end:], unicode.IsMark))]
}

func printable(run string) string {
	if first, _ := utf8.DecodeRuneInString(run); !unicode.IsGraphic(first) {
		return "·"
	}
	return run
}

func (r *renderer) colourOf(class core.TokenClass) color.Color {
	switch class {
	case core.KeywordToken:
		return r.colours.Keyword
	case core.NameToken:
		return r.colours.Name
	case core.NumberToken, core.TextToken:
		return r.colours.Literal
	case core.CommentToken:
		return r.colours.Muted
	case core.OperatorToken, core.BracketToken:
		return r.colours.Operator
	case core.MaybeToken:
		return r.colours.Maybe
	}
	return r.colours.Ink
}

func (r *renderer) severity(m *mark) color.NRGBA {
	if m.problem.Severity == core.SeverityWarning {
		return r.colours.Maybe
	}
	return r.colours.False
}

func (r *renderer) numbers() {
	e := r.e
	width := e.gutter() - r.cell.Width/2
	r.fill(fyne.Position{}, fyne.NewSize(width, e.Size().Height), r.colours.Paper)
	for n, id := range e.view.rows {
		number, colour := strconv.Itoa(id.line+1), assets.Fade(r.colours.Muted, 0xb0)
		if id.line == e.sel.caret.line {
			colour = r.colours.Ink
		}
		if id.index == 0 {
			r.write(fyne.NewPos(width-r.cells(len(number)+1).Width, e.rowY(n)), number, colour)
		}
		if m := e.markAt(fyne.NewPos(0, e.rowY(n)+1)); m != nil {
			const dot = 7
			r.pill(fyne.NewPos(5, e.rowY(n)+(r.cell.Height-dot)/2), fyne.NewSquareSize(dot), r.severity(m))
		}
	}
}

func (r *renderer) scrollBars() {
	const inset, girth = 2, barWidth - 4
	size, colour := r.e.Size(), assets.Fade(r.colours.Muted, 0x70)
	across, down := r.e.thumbs()
	if across.length > 0 {
		r.pill(fyne.NewPos(across.start, size.Height-girth-inset), fyne.NewSize(across.length, girth), colour)
	}
	if down.length > 0 {
		r.pill(fyne.NewPos(size.Width-girth-inset, down.start), fyne.NewSize(girth, down.length), colour)
	}
}

func (r *renderer) completions() {
	if len(r.e.offer.shown) == 0 {
		return
	}
	at, size := r.e.offerBox()
	r.frame(at, size, r.colours.Panel, r.colours.Rule)
	rows, first := r.e.offer.rows()
	for i, c := range rows {
		row := at.AddXY(0, float32(i)*r.cell.Height)
		if first+i == r.e.offer.chosen {
			r.fill(row, fyne.NewSize(size.Width, r.cell.Height), assets.Fade(r.colours.Accent, 0x38))
		}
		r.write(row.AddXY(r.cell.Width, 0), c.Text, r.colours.Ink)
		r.write(row.AddXY(size.Width-r.cells(utf8.RuneCountInString(c.Detail)+1).Width, 0), c.Detail, r.colours.Muted)
	}
}
