package editor

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/assets"
	"mayhap/views/host"
)

// maxLights bounds the work of a frame for a model with very many components.
const maxLights = 200

// light is a host.Light at its place in the buffer.
type light struct {
	from, to place
	kind     host.LightKind
	label    string
	// repeats says that an earlier light looks the same, so that painting this one would only darken that.
	repeats bool
}

// SetLights sets parts of the present text off in colour, until it changes or they are set again.
func (e *Editor) SetLights(lights []host.Light) {
	if len(lights) == 0 && len(e.lights) == 0 {
		return
	}
	e.lights = nil
	scrolled := false
	for _, l := range lights[:min(len(lights), maxLights)] {
		from, to := e.buffer.placeOf(l.Span.Start), e.buffer.placeOf(l.Span.End)
		isSame := func(other light) bool { return other.from == from && other.to == to && other.kind == l.Kind }
		e.lights = append(e.lights, light{from, to, l.Kind, l.Label, slices.ContainsFunc(e.lights, isSame)})
		if l.InView && !scrolled {
			e.centre(from)
			scrolled = true
		}
	}
	e.Refresh()
}

// columns gives the cells of a row that a light covers, less the indentation of its later lines.
func (l *light) columns(b *buffer, id rowID) (first, end int) {
	if id.line < l.from.line || id.line > l.to.line {
		return 0, 0
	}
	text := b.line(id.line)
	from, to := len(text)-len(strings.TrimLeft(text, " \t")), len(text)
	if id.line == l.from.line {
		from = l.from.at
	}
	if id.line == l.to.line {
		to = l.to.at
	}
	return b.columnIn(id, from), b.columnIn(id, to)
}

func (r *renderer) lightColour(kind host.LightKind) color.NRGBA {
	switch kind {
	case host.OfferLight:
		return r.colours.True
	case host.FaultLight:
		return r.colours.False
	case host.StepLight:
		return r.colours.Accent
	}
	return r.colours.Maybe
}

// lights paints those of the nth row. A state is filled and a step is framed, so they differ by more than colour.
func (r *renderer) lights(n int, id rowID) {
	e := r.e
	var labels []string
	for i := range e.lights {
		l := &e.lights[i]
		if l.label != "" && l.from.line == id.line && !slices.Contains(labels, l.label) {
			labels = append(labels, l.label)
		}
		first, end := l.columns(e.buffer, id)
		colour := r.lightColour(l.kind)
		switch {
		case first >= end || l.repeats:
		case l.kind == host.StateLight:
			r.band(n, first, end, assets.Fade(colour, 0x48))
		default:
			r.frame(fyne.NewPos(e.columnX(first), e.rowY(n)), r.cells(end-first), assets.Fade(colour, 0x20), colour)
		}
	}
	if lineEnd := e.buffer.endOf(id.line); labels != nil && e.buffer.rowOf(lineEnd) == id {
		r.lightLabel(n, e.buffer.columnIn(id, lineEnd.at)+1, strings.Join(labels, ", "))
	}
}

// lightLabel writes as much of a label as fits between a column and the right edge.
func (r *renderer) lightLabel(n, column int, label string) {
	const shortest = 6
	_, right := r.columnsInView()
	text, room := []rune("‹ "+label), min(right-column-3, longestRun)
	if len(text) > room {
		if room < shortest {
			return
		}
		text = append(text[:room-1], '…')
	}
	r.write(fyne.NewPos(r.e.columnX(column), r.e.rowY(n)), string(text), r.colours.Maybe)
}
