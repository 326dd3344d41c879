package sketch

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// The clipboard holds .dmts text, so what is copied can go into another sketch or into a text, and the other way round.

func (p *Pane) useClipboard(shortcut fyne.Shortcut) {
	switch shortcut.(type) {
	case *fyne.ShortcutCut:
		p.cut()
	case *fyne.ShortcutCopy:
		p.copy()
	case *fyne.ShortcutPaste:
		p.paste(nil)
	}
}

// copy reports whether there was anything to copy.
func (p *Pane) copy() bool {
	items := p.selected()
	d, ok := p.edited(unchanged)
	if !ok || len(items) == 0 {
		return false
	}
	part := d.part(items)
	parts.Copy(part.String())
	p.host.SetStatus("Copied " + words.Counted(len(part.Processes), "state"))
	return true
}

func (p *Pane) cut() {
	if p.copy() {
		p.remove()
	}
}

// part gives the selected states with all the transitions among them, and the selected transitions with their ends.
// The branches of a fork that is not taken whole become maybe transitions.
func (d draft) part(items []item) draft {
	isSelected := func(name string) bool {
		return slices.ContainsFunc(items, func(i item) bool { return i.kind == state && i.from == name })
	}
	part, _ := parse("", "") // an empty text has no faults
	for _, name := range d.states() {
		if isSelected(name) {
			part.process(name)
		}
	}
	for _, p := range d.Processes {
		for t, term := range p.Terms {
			var taken []core.SketchOption
			for o, option := range term.Options {
				picked := func(i item) bool { return i.from == p.Name && i.has(t, o) }
				if isSelected(p.Name) && isSelected(option.Target) || slices.ContainsFunc(items, picked) {
					taken = append(taken, option)
				}
			}
			if len(taken) == len(term.Options) {
				part.process(p.Name).Terms = append(part.process(p.Name).Terms, term)
				continue
			}
			for _, option := range taken {
				part.permit(p.Name, option)
			}
		}
	}
	part.defineAll()
	part.takeMarks(d, func(name string) string { return name })
	return part
}

// takeMarks copies what another draft says of the states that this one has. was gives a state's name there, or "".
func (d draft) takeMarks(from draft, was func(name string) string) {
	for _, p := range d.Processes {
		old := was(p.Name)
		if old == "" {
			continue
		}
		if at, ok := from.Positions[old]; ok {
			d.Positions[p.Name] = at
		}
		if slices.Contains(from.Ends, old) {
			d.Ends = append(d.Ends, p.Name)
		}
		if slices.Contains(from.Errors, old) {
			d.Errors = append(d.Errors, p.Name)
		}
		forks := countForks(p)
		for fork := 1; fork <= forks && forks == countForks(*from.process(old)); fork++ {
			if at, ok := from.Positions[figure.JunctionKey(old, fork)]; ok {
				d.Positions[figure.JunctionKey(p.Name, fork)] = at
			}
		}
		for _, term := range p.Terms {
			for _, o := range term.Options {
				if bend, ok := from.Bends[arrow(old, o.Action, was(o.Target))]; ok {
					d.Bends[arrow(p.Name, o.Action, o.Target)] = bend
				}
			}
		}
	}
}

var errNothingToPaste = errors.New("the clipboard has no states; copy some from a sketch or a .dmts text")

// paste puts the states of the clipboard round a point, or with nil beside the others, and selects them.
func (p *Pane) paste(at *scene.Point) {
	text := fyne.CurrentApp().Clipboard().Content()
	var names []string
	pasted := p.edit(func(d draft) error {
		if len(text) > maxBytes {
			return errTooLarge
		}
		part, err := parse("clipboard", text)
		switch {
		case err != nil || len(part.Processes) == 0:
			return errNothingToPaste
		case len(part.states())+len(d.states()) > MaxStates:
			return fmt.Errorf("a sketch has at most %d states", MaxStates)
		}
		part.defineAll()
		p.makeRoomFor(part, at)
		names = d.add(part)
		return nil
	})
	if !pasted {
		return
	}
	var ids []scene.ID
	for _, n := range p.drawing.Nodes {
		if slices.Contains(names, p.drawing.items[n.ID].from) {
			ids = append(ids, n.ID)
		}
	}
	p.selectOnly(ids...)
	if !p.canvas.ShowsAll() {
		p.canvas.Fit()
	}
}

// makeRoomFor shifts the positions of what is to be pasted: to a point, or else below the drawing.
func (p *Pane) makeRoomFor(part draft, at *scene.Point) {
	var places scene.Path
	for _, place := range part.Positions {
		places = append(places, figure.PointOf(place))
	}
	if len(places) == 0 {
		return
	}
	const gap = 90
	var by scene.Point
	if at != nil {
		by = at.Sub(places.Hull().Centre())
	} else if len(p.drawing.Nodes) > 0 {
		bounds, hull := p.drawing.Bounds(), places.Hull()
		by.Y = bounds.Max.Y + gap - hull.Min.Y
		if hull.Max.X < bounds.Min.X || hull.Min.X > bounds.Max.X {
			by.X = bounds.Centre().X - hull.Centre().X
		}
	}
	for key, place := range part.Positions {
		part.Positions[key] = pointOf(figure.PointOf(place).Add(by))
	}
}

// add takes in the states of another draft, with a number after each name that is taken, and gives their names.
func (d draft) add(part draft) []string {
	taken, own := d.states(), part.states()
	var names []string
	now, was := map[string]string{}, map[string]string{}
	for _, old := range own {
		name := old
		for n := 2; slices.Contains(taken, name) || name != old && slices.Contains(own, name); n++ {
			name = old + "_" + strconv.Itoa(n)
		}
		taken, names = append(taken, name), append(names, name)
		now[old], was[name] = name, old
	}
	for _, p := range part.Processes {
		copied := core.SketchProcess{Name: now[p.Name], Comments: p.Comments, Remark: p.Remark}
		for _, term := range p.Terms {
			term.Options = slices.Clone(term.Options)
			for i, option := range term.Options {
				term.Options[i].Target = now[option.Target]
			}
			copied.Terms = append(copied.Terms, term)
		}
		d.Processes = append(d.Processes, copied)
	}
	d.takeMarks(part, func(name string) string { return was[name] })
	return names
}
