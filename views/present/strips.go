package present

import (
	"strconv"

	"fyne.io/fyne/v2"

	"mayhap/internal/words"
	"mayhap/views/animator"
	"mayhap/views/graph/scene"
)

const (
	// choiceRows is how many rows of buttons there are, and choiceScale the size of their text in ems.
	choiceRows  = 2
	choiceScale = 1.25
)

// captionOf leaves out that a step is maybe, which its question mark says.
func captionOf(c animator.Choice) string {
	if c.Detail == "" || c.Detail == "maybe" || c.Detail == "controllable" {
		return c.Label
	}
	return c.Label + "  (" + c.Detail + ")"
}

// composeChoices adds the page of buttons that has the chosen one, above a height, and gives its own top.
func (s *slide) composeChoices(bottom float32) (top float32) {
	p, size, gap := s.presentation, choiceScale*s.em, s.em/2
	pitch := chipHeight*size + gap
	top = bottom - choiceRows*pitch
	first, places := 0, s.page(0)
	for len(places) > 0 && first+len(places) <= p.chosen {
		first += len(places)
		places = s.page(first)
	}
	for k, at := range places {
		c := p.choices[first+k]
		l := look{size: size, tone: c.Tone, isTinted: true, isLit: first+k == p.chosen}
		s.chip(fyne.NewPos(at.X, top+at.Y*pitch), captionOf(c), l, c.Take)
	}
	if others := len(p.choices) - len(places); others > 0 {
		text := words.More(others)
		at := fyne.NewPos(s.Size().Width-s.em-s.chipSize(text, size).Width, top+(choiceRows-1)*pitch)
		s.chip(at, text, look{size: size, tone: scene.Grey}, func() { p.pick(first + len(places)) })
	}
	return top - gap
}

// page places as many choices as fit, from one on. Each place has an x and the number of a row.
func (s *slide) page(first int) []fyne.Position {
	choices, size, gap := s.presentation.choices, choiceScale*s.em, s.em/2
	flow := func(reserved float32) (places []fyne.Position) {
		at := fyne.NewPos(s.em, 0)
		for _, c := range choices[first:] {
			width := s.chipSize(captionOf(c), size).Width
			if at.X > s.em && at.X+width > s.Size().Width-s.em {
				at = fyne.NewPos(s.em, at.Y+1)
			}
			if at.Y == choiceRows || at.Y == choiceRows-1 && at.X+width > s.Size().Width-s.em-reserved {
				break
			}
			places = append(places, at)
			at.X += width + gap
		}
		return places
	}
	if all := flow(0); len(all) == len(choices) {
		return all
	}
	return flow(s.chipSize(words.More(len(choices)), size).Width + gap)
}

// composeTrace adds the steps round the current one, above a height, and gives its own top.
func (s *slide) composeTrace(bottom float32) (top float32) {
	audience, em := s.presentation.audience, s.em
	top = bottom - (chipHeight+0.7)*em
	s.box(fyne.NewPos(0, top), fyne.NewSize(s.Size().Width, bottom-top), s.palette.Tint(scene.Grey, 0.1), nil)
	a := audience.Animation()
	if a == nil {
		return top
	}
	text := func(position int) string {
		if position == 0 {
			return "start"
		}
		return strconv.Itoa(position) + " " + audience.Label(position-1)
	}
	width := func(position int) float32 { return s.chipSize(text(position), em).Width }
	first, last := window(a.Position(), len(a.Trace()), s.Size().Width-4*em, width)
	at := fyne.NewPos(em/2, top+0.35*em)
	ellipsis := func() {
		s.chip(at, "…", look{size: em, tone: scene.Grey}, nil)
		at.X += 1.5 * em
	}
	if first > 0 {
		ellipsis()
	}
	cycle, isCyclic := a.Cycle()
	for position := first; position <= last; position++ {
		l := look{size: em, isLit: position == a.Position()}
		switch {
		case isCyclic && position > cycle:
			l.tone = scene.Violet
		case l.isLit:
			l.tone = scene.Accent
		case position > a.Position():
			l.tone = scene.Grey
		}
		s.chip(at, text(position), l, func() { audience.GoTo(position) })
		at.X += width(position)
	}
	if last < len(a.Trace()) {
		ellipsis()
	}
	return top
}

// window gives the first and the last of the positions up to an end that fit in
// some room round the current one. It takes two from behind for each one ahead.
func window(current, end int, room float32, width func(position int) float32) (first, last int) {
	first, last = current, current
	room -= width(current)
	fits := func(position int) bool {
		if position < 0 || position > end || width(position) > room {
			return false
		}
		room -= width(position)
		return true
	}
	for before := -1; before != last-first; {
		before = last - first
		if fits(last + 1) {
			last++
		}
		for k := 0; k < 2 && fits(first-1); k++ {
			first--
		}
	}
	return first, last
}
