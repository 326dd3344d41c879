package animator

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

const (
	rowHeight   = 30.0
	smallText   = 12.0
	numberWidth = 44.0
	// maxExportedSteps keeps an exported chart to a size that a viewer will open.
	maxExportedSteps = 1000
)

// sequence is a trace as a chart, with a lane for each part and a row for each
// step. A row joins the parts that move together, and says where each one goes.
type sequence struct {
	atlas    *core.Atlas
	parts    []core.Part
	text     *core.SourceMap // may be nil
	trace    []core.Transition
	position int
	cycle    int // where it starts, or the length of the trace
	// gutter is the width of the column of actions, and lanes has the middle of each lane, then the right edge.
	gutter float64
	lanes  []float64
	header float64 // its height
}

// newSequence stretches the lanes to fill a width.
func newSequence(a *core.Animation, of subject, width float64) *sequence {
	prefix, _ := figure.Lasso(a)
	parts := of.parts
	s := &sequence{
		atlas: a.Atlas(), parts: parts, text: of.text, trace: slices.Clone(a.Trace()),
		position: a.Position(), cycle: len(prefix), gutter: 130,
	}
	for _, t := range s.trace[:min(len(s.trace), maxExportedSteps)] {
		s.gutter = max(s.gutter, numberWidth+scene.Measure(actionText(t)).X+14)
	}
	narrowest := s.leastLanes()
	x, spare := s.gutter, width-s.gutter
	for _, lane := range narrowest {
		spare -= lane
	}
	for i, part := range parts {
		lane := narrowest[i] + min(max(spare, 0)/float64(len(parts)), 130)
		s.lanes, x = append(s.lanes, x+lane/2), x+lane
		s.header = max(s.header, headingSize(part).Y+14)
	}
	s.lanes = append(s.lanes, x)
	return s
}

// leastLanes gives each lane the width of its heading, and of the states that the first steps lead to.
func (s *sequence) leastLanes() []float64 {
	const measuredSteps = 50
	var lanes []float64
	for _, part := range s.parts {
		lanes = append(lanes, max(headingSize(part).X+6, 60))
	}
	for _, t := range s.trace[:min(len(s.trace), measuredSteps)] {
		for _, share := range s.atlas.Shares(t) {
			if share.Part < len(lanes) {
				lanes[share.Part] = max(lanes[share.Part], pillSize(s.stateText(share)).X+6)
			}
		}
	}
	return lanes
}

// stateText names the state that a part goes to. Its lane says whose "after put" it is.
func (s *sequence) stateText(share core.Share) string {
	name := localName(s.text, s.parts, share.Part, share.To)
	if _, action, isUnnamed := strings.Cut(name, " after "); isUnnamed {
		name = "after " + action
	}
	return figure.Shorten(name, 18)
}

func pillSize(text string) scene.Point {
	return scene.Pt(max(scene.TextWidth(text)*smallText+12, 20), 20)
}

func actionText(t core.Transition) string { return figure.Shorten(graph.ActionOf(t), 30) }

// heading breaks a long name after its composite or each of its labels, so that more lanes fit.
func heading(part core.Part) []string {
	const short, longest, most = 10, 20, 3
	name, _, _ := strings.Cut(part.Name, "(")
	i := strings.LastIndexAny(name, ":.") + 1
	if i == 0 || len(part.Name) <= short {
		return []string{figure.Shorten(part.Name, longest)}
	}
	lines := append(strings.SplitAfterN(part.Name[:i], ",", most-1), part.Name[i:])
	for k, line := range lines {
		lines[k] = figure.Shorten(line, longest)
	}
	return lines
}

func headingSize(part core.Part) scene.Point {
	return scene.Measure(strings.Join(heading(part), "\n")).Mul(smallText / scene.TextSize).Add(scene.Pt(14, 9))
}

func (s *sequence) size(steps int) scene.Point {
	return scene.Pt(s.lanes[len(s.parts)], s.header+(float64(steps)+0.5)*rowHeight)
}

// Bounds is scene.Picture's.
func (s *sequence) Bounds() scene.Rect {
	return scene.Rect{Max: s.size(min(len(s.trace), maxExportedSteps))}
}

// Paint is scene.Picture's.
func (s *sequence) Paint(p scene.Painter, palette *scene.Palette) { s.paint(p, palette, s.Bounds()) }

// paint draws what lies in a window, with the heads of the lanes and the actions fixed at its edges.
func (s *sequence) paint(p scene.Painter, palette *scene.Palette, window scene.Rect) {
	first, last := int(window.Min.Y/rowHeight), min(int((window.Max.Y-s.header)/rowHeight+0.4), len(s.trace))
	for i := first; i < last; i++ {
		s.shade(p, palette, i, window.Min.X, window.Max.X)
	}
	bottom := min(window.Max.Y, s.size(len(s.trace)).Y)
	lifeline := scene.Pen{Colour: palette.Tint(scene.Grey, 0.5), Width: 1.2}
	for _, x := range s.lanes[:len(s.parts)] {
		p.Stroke(scene.Line(scene.Pt(x, window.Min.Y), scene.Pt(x, bottom)), lifeline)
	}
	for i := first; i < last; i++ {
		s.paintStep(p, palette, i)
		s.paintAction(p, palette, i, window.Min.X)
	}
	p.Box(scene.Rect{Min: window.Min, Max: scene.Pt(window.Max.X, window.Min.Y+s.header-4)}, 0, palette.Paper, scene.Pen{})
	for i, part := range s.parts {
		at, lines := scene.Pt(s.lanes[i], window.Min.Y+s.header/2), heading(part)
		if at.X <= window.Min.X+s.gutter {
			continue
		}
		p.Box(scene.Around(at, headingSize(part)), 6, palette.Fill, scene.Pen{Colour: palette.Outline, Width: 1.2})
		for k, line := range lines {
			below := (smallText + 2) * (float64(k) - float64(len(lines)-1)/2)
			p.Text(at.Add(scene.Pt(0, below)), line, smallText, palette.Tones[scene.Ink])
		}
	}
}

func (s *sequence) middleOf(step int) float64 { return s.header + (float64(step)+0.5)*rowHeight }

func (s *sequence) background(palette *scene.Palette, i int) color.RGBA {
	switch {
	case i == s.position-1:
		return palette.Tint(scene.Accent, 0.16)
	case i >= s.cycle:
		return palette.Tint(scene.Violet, 0.08)
	}
	return palette.Paper
}

func (s *sequence) shade(p scene.Painter, palette *scene.Palette, i int, left, right float64) {
	band := scene.Around(scene.Pt((left+right)/2, s.middleOf(i)), scene.Pt(right-left, rowHeight))
	p.Box(band, 0, s.background(palette, i), scene.Pen{})
}

func (s *sequence) tone(i int) scene.Tone {
	switch {
	case i == s.position-1:
		return scene.Accent
	case i >= s.cycle:
		return scene.Violet
	case s.trace[i].Hidden:
		return scene.Grey
	}
	return scene.Ink
}

func (s *sequence) paintStep(p scene.Painter, palette *scene.Palette, i int) {
	shares := s.atlas.Shares(s.trace[i])
	y, colour := s.middleOf(i), palette.Tones[s.tone(i)]
	if len(shares) == 0 || len(s.parts) == 0 {
		return
	}
	// A faint line leads the eye from the action to its lanes.
	first, last := scene.Pt(s.lanes[shares[0].Part], y), scene.Pt(s.lanes[shares[len(shares)-1].Part], y)
	p.Stroke(scene.Line(scene.Pt(s.gutter, y), first), scene.Pen{Colour: palette.Tint(scene.Grey, 0.3), Width: 1})
	p.Stroke(scene.Line(first, last), scene.Pen{Colour: colour, Width: 2, Dashed: s.trace[i].Maybe})
	for _, share := range shares {
		at, ink := scene.Pt(s.lanes[share.Part], y), colour
		text := s.stateText(share)
		if share.To == core.ErrorState {
			ink = palette.Tones[scene.Bad]
		}
		p.Box(scene.Around(at, pillSize(text)), 10, palette.Paper, scene.Pen{Colour: ink, Width: 1.5})
		p.Text(at, text, smallText, ink)
	}
}

func (s *sequence) paintAction(p scene.Painter, palette *scene.Palette, i int, left float64) {
	s.shade(p, palette, i, left, left+s.gutter)
	number, text := strconv.Itoa(i+1), actionText(s.trace[i])
	x, y := left+numberWidth, s.middleOf(i)
	p.Text(scene.Pt(x-8-scene.TextWidth(number)*smallText/2, y), number, smallText, palette.Tones[scene.Grey])
	p.Text(scene.Pt(x+scene.Measure(text).X/2, y), text, scene.TextSize, palette.Tones[s.tone(i)])
	if i >= s.cycle {
		p.Box(scene.Around(scene.Pt(left+2, y), scene.Pt(4, rowHeight)), 0, palette.Tones[scene.Violet], scene.Pen{})
	}
}
