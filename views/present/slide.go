package present

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// linesOnScreen sets the smallest text: so many lines of it would fill the height of the screen.
const linesOnScreen = 40

// slide is what a presentation shows. Its parts keep their places from step to step.
type slide struct {
	widget.BaseWidget
	presentation *presentation
	// picture shows a copy of the audience's drawing, so that nothing done to it outlasts the presentation.
	picture *graph.Canvas
	copied  *figure.Figure
	input   *input

	palette scene.Palette
	// em is the size of the smallest text.
	em      float32
	objects []fyne.CanvasObject
	buttons []button
}

// button is a part of the slide that can be clicked.
type button struct {
	at     fyne.Position
	size   fyne.Size
	tapped func()
}

func newSlide(p *presentation) *slide {
	s := &slide{presentation: p, picture: graph.NewCanvas()}
	s.picture.FitLimit = 2.2
	s.input = &input{slide: s}
	s.input.ExtendBaseWidget(s.input)
	s.ExtendBaseWidget(s)
	p.audience.Drawing.OnChanged = s.copyDrawing
	return s
}

func (s *slide) CreateRenderer() fyne.WidgetRenderer { return slideRenderer{s} }

type slideRenderer struct{ s *slide }

func (r slideRenderer) Destroy()                     {}
func (r slideRenderer) MinSize() fyne.Size           { return fyne.Size{} }
func (r slideRenderer) Objects() []fyne.CanvasObject { return r.s.objects }
func (r slideRenderer) Layout(fyne.Size)             { r.s.compose() }

func (r slideRenderer) Refresh() {
	r.s.compose()
	canvas.Refresh(r.s)
}

func (s *slide) copyDrawing() {
	view := s.presentation.audience.Drawing.View
	switch f := view.Figure(); {
	case f == nil:
		s.picture.Placeholder = ""
		s.picture.SetScene(&scene.Scene{})
	case f != s.copied:
		s.picture.SetScene(f.Scene.Clone())
	}
	isNew := view.Figure() != s.copied
	s.copied = view.Figure()
	s.picture.SetMarks(view.Canvas.Marks())
	s.follow()
	if isNew {
		s.Refresh()
	}
}

// follow keeps the current state in view, with its moves, at no less than the size of the other text.
func (s *slide) follow() {
	a := s.presentation.audience.Animation()
	if a == nil || s.copied == nil || s.picture.Size().IsZero() {
		return
	}
	var near []scene.ID
	for _, t := range a.Enabled() {
		near = append(append(near, figure.NodeOf(t.To)), s.copied.EdgesOf(t.From, t.Action, t.To)...)
	}
	s.picture.Follow(figure.NodeOf(a.State()), near, float64(s.em)/scene.TextSize)
}

// compose makes the slide afresh, from the top and from the bottom. The drawing has what is left.
func (s *slide) compose() {
	size := s.Size()
	s.palette, s.em = graph.Palette(), max(size.Height/linesOnScreen, theme.TextSize())
	s.objects, s.buttons = nil, nil
	s.box(fyne.Position{}, size, s.palette.Paper, nil)
	s.objects = append(s.objects, s.picture)
	top := s.composeHeading()
	bottom := s.composeChoices(s.composeTrace(size.Height))
	if before := s.picture.Size(); before != fyne.NewSize(size.Width, max(bottom-top, 0)) {
		parts.Put(s.picture, 0, top, size.Width, max(bottom-top, 0))
		s.follow()
	}
	s.input.Resize(size)
	s.objects = append(s.objects, s.input)
}

// composeHeading gives the height that it takes.
func (s *slide) composeHeading() float32 {
	audience, em, width := s.presentation.audience, s.em, s.Size().Width
	status, ink, grey := audience.Status(), s.palette.Tones[scene.Ink], s.palette.Tones[scene.Grey]
	const leave = "Esc"
	corner := s.chipSize(leave, em)
	s.chip(fyne.NewPos(width-corner.Width-em/2, em/2), leave, look{size: em, tone: scene.Grey}, s.presentation.end)
	s.write(fyne.NewPos(em, em/3), width-corner.Width-2*em, status.Headline, 1.4*em, true, s.palette.Tones[status.Tone])
	title := audience.Title()
	if s.copied != nil && !s.copied.IsWhole() {
		title = s.copied.Extent() + " of " + title
	}
	second := fyne.NewPos(em, 2.4*em)
	taken := s.write(second, width-2*em, status.Detail, em, false, ink)
	if rest := fyne.MeasureText(title, em, fyne.TextStyle{}).Width; taken+rest+4*em <= width {
		s.write(fyne.NewPos(width-rest-em, second.Y), rest+1, title, em, false, grey)
	}
	return 4 * em
}

func (s *slide) box(at fyne.Position, size fyne.Size, fill, edge color.Color) *canvas.Rectangle {
	box := &canvas.Rectangle{FillColor: fill, StrokeColor: edge}
	parts.Put(box, at.X, at.Y, size.Width, size.Height)
	s.objects = append(s.objects, box)
	return box
}

// write shortens a text to fit some room, and gives the width that it takes.
func (s *slide) write(at fyne.Position, room float32, text string, size float32, bold bool, ink color.Color) float32 {
	style := fyne.TextStyle{Bold: bold}
	label := &canvas.Text{Text: parts.Shorten(text, room, size, style), TextSize: size, TextStyle: style, Color: ink}
	measured := fyne.MeasureText(label.Text, size, style)
	parts.Put(label, at.X, at.Y, measured.Width, measured.Height)
	s.objects = append(s.objects, label)
	return measured.Width
}

// look is that of a chip.
type look struct {
	size float32
	tone scene.Tone
	// isTinted makes it a button, and isLit the one that counts.
	isTinted, isLit bool
}

// chipHeight is that of a chip, for each unit of the size of its text.
const chipHeight = 1.7

func (s *slide) chipSize(text string, size float32) fyne.Size {
	width := fyne.MeasureText(text, size, fyne.TextStyle{Bold: true}).Width + size + 1
	return fyne.NewSize(min(width, s.Size().Width*2/3), chipHeight*size)
}

// chip adds a text in a rounded box. It can be clicked, unless tapped is nil.
func (s *slide) chip(at fyne.Position, text string, l look, tapped func()) {
	size, ink := s.chipSize(text, l.size), s.palette.Tones[l.tone]
	switch {
	case l.isLit:
		s.box(at, size, ink, nil).CornerRadius = l.size / 3
		ink = s.palette.Paper
	case l.isTinted:
		s.box(at, size, s.palette.Tint(l.tone, 0.13), nil).CornerRadius = l.size / 3
	}
	height := fyne.MeasureText("M", l.size, fyne.TextStyle{Bold: true}).Height
	s.write(at.AddXY(l.size/2, (size.Height-height)/2), size.Width-l.size, text, l.size, true, ink)
	if tapped != nil {
		s.buttons = append(s.buttons, button{at, size, tapped})
	}
}

// input lies over the whole slide, and takes every key and click. Nothing else can then take the keyboard from it.
type input struct {
	widget.BaseWidget
	slide *slide
}

func (i *input) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(canvas.NewRectangle(color.Transparent))
}

func (i *input) FocusGained()                  {}
func (i *input) FocusLost()                    {}
func (i *input) TypedRune(rune)                {}
func (i *input) AcceptsTab() bool              { return true }
func (i *input) TypedKey(event *fyne.KeyEvent) { i.slide.presentation.typedKey(event) }

// Tapped presses a button, or takes the step of an edge.
func (i *input) Tapped(event *fyne.PointEvent) {
	s := i.slide
	parts.Focus(s, i)
	isHit := func(b button) bool {
		at := event.Position.Subtract(b.at)
		return at.X >= 0 && at.Y >= 0 && at.X < b.size.Width && at.Y < b.size.Height
	}
	if k := slices.IndexFunc(s.buttons, isHit); k >= 0 {
		s.buttons[k].tapped()
	} else if isHit(button{at: s.picture.Position(), size: s.picture.Size()}) {
		hit := s.picture.HitAt(event.Position.Subtract(s.picture.Position()))
		s.presentation.audience.Drawing.View.Canvas.OnTap(hit)
	}
}
