package scenario

import (
	"math"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/scenario/diagram"
)

func (s *sketcher) wire() {
	c := s.canvas
	c.OnDoubleTap, c.OnTap, c.OnSelect, c.OnDelete = s.doubleTapped, s.tapped, s.selected, s.deleteSelection
	c.OnMoved, c.OnConnect, c.OnHistory = s.moved, s.connect, s.undoOrRedo
	c.OnRedirect, c.OnRune = s.redirect, s.typedRune
	c.OnSecondaryTap = func(hit scene.Hit, at fyne.Position) { graph.PopUpMenu(c, at, s.contextMenu(hit)...) }
}

// replace makes one undoable change to the text and shows it. The view stays still unless the drawing outgrows it.
func (s *sketcher) replace(text string) {
	whole := s.canvas.ShowsAll()
	s.file.Replace(text)
	s.reload()
	if whole && !s.canvas.ShowsAll() {
		s.canvas.Fit()
	}
}

// edit changes the rule that is shown. A gesture made on the picture of an older text is dropped.
func (s *sketcher) edit(change func(core.RuleEditor) (string, error)) bool {
	if s.editor == nil || s.sketch.Text() != s.file.Text() {
		s.reload()
		return false
	}
	text, err := change(*s.editor)
	if err != nil {
		s.fault.refuse(reason(err))
		return false
	}
	s.replace(text)
	return true
}

// do is edit for a change that cannot be refused.
func (s *sketcher) do(change func(core.RuleEditor) string) bool {
	return s.edit(func(e core.RuleEditor) (string, error) { return change(e), nil })
}

func (s *sketcher) undoOrRedo(move func(host.File)) {
	move(s.file)
	s.reload()
}

func (s *sketcher) tidy() {
	s.do(core.RuleEditor.Tidy)
	s.canvas.Fit()
}

// grid is what places snap to, so that points line up and the text stays short.
const grid = 10

func placeOf(p scene.Point) core.RulePlace {
	return core.RulePlace{X: int(math.Round(p.X/grid)) * grid, Y: int(math.Round(p.Y/grid)) * grid}
}

func (s *sketcher) selection() []core.RuleElementID {
	var ids []core.RuleElementID
	for _, id := range s.canvas.Selection() {
		ids = append(ids, core.RuleElementID(id))
	}
	return ids
}

func (s *sketcher) choose(id core.RuleElementID) {
	s.canvas.Select(scene.ID(id))
	s.inspector.show()
	s.fault.show()
}

// selected shows in the text what was selected in the picture.
func (s *sketcher) selected() {
	s.inspector.show()
	s.fault.show()
	if e := s.inspector.element(); e != nil {
		s.reveal(e.Span)
	}
}

func (s *sketcher) tapped(hit scene.Hit) {
	if n, ok := diagram.RuleOf(hit.ID()); ok && s.chosen[s.file].gallery && n < len(s.sketch.Rules()) {
		s.showRule(n)
	}
}

func (s *sketcher) doubleTapped(hit scene.Hit) {
	if len(s.sketch.Rules()) == 0 && s.sketch.IsWellFormed() {
		s.addRule(false)
	}
	if hit.ID() == "" {
		s.addPoint(hit.At)
	} else {
		s.inspector.focus()
	}
}

func (s *sketcher) addPoint(at scene.Point) {
	var id core.RuleElementID
	s.canvas.Hold()
	added := s.do(func(e core.RuleEditor) (text string) {
		text, id = e.AddPoint(s.chosen[s.file].part, placeOf(at))
		return text
	})
	if added {
		s.choose(id)
		s.inspector.focus()
	}
}

func (s *sketcher) moved(ids []scene.ID) {
	places := map[core.RuleElementID]core.RulePlace{}
	for _, id := range ids {
		places[core.RuleElementID(id)] = placeOf(s.canvas.Scene().Node(id).At)
	}
	if s.editor != nil {
		s.do(func(e core.RuleEditor) string { return e.Move(places) })
	}
}

// connect links two points. An arrow that is dropped on nothing gets a new point to end at.
func (s *sketcher) connect(from scene.ID, hit scene.Hit) {
	source, target := core.RuleElementID(from), core.RuleElementID(hit.Node)
	var link core.RuleElementID
	s.canvas.Hold()
	linked := s.edit(func(e core.RuleEditor) (text string, err error) {
		part, backwards := s.chosen[s.file].part, false
		if p := e.Diagram().Point(source); hit.Node == "" {
			if p != nil && p.Part > 0 {
				part = p.Part
			}
			text, target = e.AddPoint(part, placeOf(hit.At))
			e = parseSketch(text).Edit(s.chosen[s.file].index)
			backwards = p != nil && hit.At.X < s.canvas.Scene().Node(from).At.X // time runs to the right
		}
		if backwards {
			text, link, err = e.Connect(part, target, source)
		} else {
			text, link, err = e.Connect(part, source, target)
		}
		return text, err
	})
	if !linked {
		return
	}
	s.choose(link)
	if hit.Node == "" {
		s.choose(target)
		s.inspector.focus()
	}
}

func (s *sketcher) redirect(link scene.ID, hit scene.Hit) {
	s.canvas.Hold()
	s.edit(func(e core.RuleEditor) (string, error) {
		return e.Redirect(core.RuleElementID(link), core.RuleElementID(hit.Node))
	})
}

// typedRune starts a new label for what is selected.
func (s *sketcher) typedRune(r rune) {
	label := s.inspector.label
	if s.inspector.element() == nil || label.Disabled() {
		return
	}
	if s.host.Window().Canvas().Focused() != label {
		s.inspector.focus()
	}
	label.TypedRune(r)
}

func (s *sketcher) deleteSelection() {
	ids := s.selection()
	s.canvas.Select()
	s.do(func(e core.RuleEditor) string { return e.Delete(ids...) })
}

func (s *sketcher) addRule(never bool) {
	s.choose("")
	s.read()
	s.showLast(s.sketch.AddRule(never), 1)
}

// showLast replaces the text by one that has gained some rules, and turns to the first of them.
func (s *sketcher) showLast(text string, added int) {
	s.file.Replace(text)
	s.read()
	if first := len(s.sketch.Rules()) - added; first >= 0 { // an unclosed comment would hide them
		s.showRule(first)
	}
}

func (s *sketcher) rename() {
	parts.Prompt(s.host.Window(), "Rename "+s.editor.Diagram().Name, "New name", func(name string) {
		s.edit(func(e core.RuleEditor) (string, error) { return e.Rename(name) })
	})
}
