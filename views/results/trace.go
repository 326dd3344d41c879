package results

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/parts"
)

// shownEnds is how many steps are shown at each end of a long prefix or cycle. Copy and Replay have them all.
const shownEnds = 60

// Trace shows a run as a line of steps that wraps, each over the fluents that hold after it.
type Trace struct {
	widget.BaseWidget
	run *core.Run
}

// NewTrace makes a trace of no run.
func NewTrace() *Trace {
	t := &Trace{}
	t.ExtendBaseWidget(t)
	return t
}

// SetRun shows a run, or none. The height that it needs is known once it has its width.
func (t *Trace) SetRun(run *core.Run) {
	t.run = run
	t.Refresh()
}

// CreateRenderer is for Fyne.
func (t *Trace) CreateRenderer() fyne.WidgetRenderer { return &traceRenderer{trace: t} }

type traceRenderer struct {
	trace   *Trace
	objects []fyne.CanvasObject
	colours assets.Palette
	// pen is where the next piece goes, and bottom is the lowest point so far.
	pen    fyne.Position
	bottom float32
	// width is what the objects were made for.
	width float32
}

func (r *traceRenderer) Destroy()                     {}
func (r *traceRenderer) MinSize() fyne.Size           { return fyne.NewSize(0, r.bottom+theme.Padding()) }
func (r *traceRenderer) Objects() []fyne.CanvasObject { return r.objects }

// Layout does nothing at the same width: Fyne lays out the parent of new objects,
// so making them here would repaint for ever.
func (r *traceRenderer) Layout(size fyne.Size) {
	if size.Width != r.width {
		r.Refresh()
	}
}

func (r *traceRenderer) Refresh() {
	r.width = r.trace.Size().Width
	r.objects, r.bottom = nil, 0
	r.colours = assets.Colours()
	if run := r.trace.run; run != nil && r.trace.Size().Width > 0 {
		if len(run.Prefix)+len(run.Cycle) == 0 {
			r.newLine()
			r.caption("In the initial state, before any step", r.colours.Muted)
		}
		r.steps("Trace", run.Prefix, r.colours.Muted)
		heading := "Then for ever"
		if len(run.Prefix) == 0 {
			heading = "For ever"
		}
		r.steps(heading, run.Cycle, r.colours.Accent)
	}
	canvas.Refresh(r.trace)
}

func (r *traceRenderer) newLine() {
	r.pen = fyne.NewPos(theme.InnerPadding(), r.bottom+theme.Padding()+1)
}

func (r *traceRenderer) steps(heading string, steps []core.Step, tint color.NRGBA) {
	if len(steps) == 0 {
		return
	}
	r.newLine()
	r.caption(heading, tint)
	for i := 0; i < len(steps); i++ {
		if skipped := len(steps) - 2*shownEnds; i == shownEnds && skipped > 1 {
			r.caption("… "+words.Number(skipped)+" more steps …", r.colours.Muted)
			i += skipped
		}
		if i > 0 {
			r.caption("›", r.colours.Muted)
		}
		r.step(steps[i], tint)
	}
}

func (r *traceRenderer) text(text string, size float32, style fyne.TextStyle, colour color.Color) *canvas.Text {
	text = parts.Shorten(text, r.trace.Size().Width-4*theme.InnerPadding(), size, style)
	return &canvas.Text{Text: text, TextSize: size, TextStyle: style, Color: colour}
}

// reserve gives the place for a piece, on a new line if this one is full.
func (r *traceRenderer) reserve(width, height float32) fyne.Position {
	if r.pen.X+width > r.trace.Size().Width-theme.InnerPadding() && r.pen.X > theme.InnerPadding() {
		r.newLine()
	}
	at := r.pen
	r.pen.X, r.bottom = at.X+width+theme.Padding()+1, max(r.bottom, at.Y+height)
	return at
}

func chipHeight() float32 { return theme.TextSize() + 3*theme.Padding() }

func (r *traceRenderer) caption(text string, colour color.Color) {
	t := r.text(text, theme.TextSize(), fyne.TextStyle{Bold: true}, colour)
	at := r.reserve(t.MinSize().Width, chipHeight())
	parts.Put(t, at.X, at.Y, t.MinSize().Width, chipHeight())
	r.objects = append(r.objects, t)
}

func (r *traceRenderer) step(step core.Step, tint color.NRGBA) {
	chip := &canvas.Rectangle{FillColor: assets.Fade(tint, 0x28), CornerRadius: theme.Padding() + 1}
	name, ink := step.String(), r.colours.Ink
	if step.Hidden {
		name, ink = "("+name+")", r.colours.Muted
	}
	if step.Maybe {
		chip.StrokeColor, chip.StrokeWidth, ink = r.colours.Maybe, 1, r.colours.Maybe
	}
	lines := []*canvas.Text{r.text(name, theme.TextSize(), fyne.TextStyle{Monospace: true}, ink)}
	for _, fact := range facts(step) {
		lines = append(lines, r.text(fact, theme.CaptionTextSize(), fyne.TextStyle{}, r.colours.Literal))
	}
	var width float32
	for _, line := range lines {
		width = max(width, line.MinSize().Width+2*theme.InnerPadding())
	}
	small := theme.CaptionTextSize() + theme.Padding()
	at := r.reserve(width, chipHeight()+float32(len(lines)-1)*small)
	parts.Put(chip, at.X, at.Y, width, chipHeight())
	r.objects = append(r.objects, chip)
	height := chipHeight()
	for _, line := range lines {
		parts.Put(line, at.X+theme.InnerPadding(), at.Y, width, height)
		r.objects = append(r.objects, line)
		at.Y += height
		height = small
	}
}

// facts gives the lines under a step: one for each fluent while they are few.
func facts(step core.Step) []string {
	const most = 4
	if len(step.Fluents) > most {
		return []string{strings.Join(remarks(step), ", ")}
	}
	return remarks(step)
}
