package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/scenario/diagram"
)

// allRules is the entry of the list of rules that shows them all.
const allRules = "All rules"

// largestFit leaves room to draw round a small rule.
const largestFit = 1.15

// choice is what the sketcher shows of one file.
type choice struct {
	gallery bool
	// name finds the rule again after an edit. If it was renamed, index does.
	name  string
	index int
	// part is where new points go: 0 for the antecedent, or the number of a consequent.
	part int
}

// sketcher draws the rules of the file in front. It keeps nothing that the text
// lacks: each gesture edits the text, and the picture is made from that.
type sketcher struct {
	*feature
	visible bool
	file    host.File
	chosen  map[host.File]choice
	sketch  *core.RuleSketch
	// editor is nil unless one rule is shown.
	editor *core.RuleEditor
	// target is the file's, as it was last seen.
	target string

	canvas *graph.Canvas
	// drawingArea holds the canvas and the bars above it.
	drawingArea, laneBar *fyne.Container
	column               *container.Scroll
	rules                *widget.Select
	sentence             *graph.Caption
	lanes                *parts.Tabs
	inspector            *inspector
	fault                *faultBar
	verdict              *verdictPanel
	samples              *samplePanel
}

func newSketcher(f *feature) *sketcher { return &sketcher{feature: f, chosen: map[host.File]choice{}} }

func (s *sketcher) build() fyne.CanvasObject {
	s.canvas = graph.NewCanvas()
	s.canvas.FitLimit = largestFit
	s.wire()
	s.rules = &widget.Select{PlaceHolder: "No rule", OnChanged: s.ruleChosen}
	s.lanes = parts.NewTabs(s.laneChosen)
	s.inspector, s.fault = newInspector(s), newFaultBar(s)
	s.verdict, s.samples = newVerdictPanel(s), newSamplePanel(s)
	s.column = container.NewVScroll(parts.Column(s.verdict.box, s.samples.box))
	tools := parts.Flow(parts.AtLeast(12, s.rules),
		graph.MenuButton("New", theme.ContentAddIcon(), s.newMenu),
		graph.MenuButton("Rule", theme.DocumentCreateIcon(), s.ruleMenu),
		layout.NewSpacer(),
		parts.Quiet("", theme.ContentUndoIcon(), func() { s.undoOrRedo(host.File.Undo) }),
		parts.Quiet("", theme.ContentRedoIcon(), func() { s.undoOrRedo(host.File.Redo) }),
		parts.Quiet("Tidy", theme.GridIcon(), s.tidy),
		graph.MenuButton("Analyse", theme.SearchIcon(), s.analyseMenu),
		graph.MenuButton("Export", theme.DownloadIcon(), func() []*fyne.MenuItem {
			return graph.ExportItems(s.host, s.picture, s.pictureName)
		}))
	s.laneBar = parts.Across(widget.NewLabel("Draw in"), s.lanes, nil)
	s.sentence = graph.NewCaption(2)
	drawing := parts.Down(nil, graph.WithZoomButtons(s.canvas), s.sentence)
	s.drawingArea = parts.Flush(drawing, s.laneBar, s.inspector.box, s.fault.box)
	body := parts.Beside(s.drawingArea, parts.AtLeast(20, s.column))
	body.Offset, body.StackBelow = 0.72, 50
	return parts.Flush(body, tools, widget.NewSeparator())
}

func (s *sketcher) shown(visible bool) {
	s.visible = visible
	if visible {
		s.follow(s.host.Current())
		s.reload()
	} else {
		s.verdict.job.Cancel()
		s.samples.job.Cancel()
	}
}

// follow keeps up with the file in front. A file of rules that is new to it gets the pane.
func (s *sketcher) follow(current host.File) {
	if !isRules(current) {
		s.file, s.sketch, s.editor = nil, nil, nil
		return
	}
	if _, known := s.chosen[current]; !known {
		s.chosen[current] = choice{}
		defer s.host.ShowPane(sketchPane)
	}
	other, target := current != s.file, current.Source().Target()
	retargeted := !other && target != s.target && s.target != "" && s.sketch != nil && s.sketch.Text() == current.Text()
	s.target = target
	switch {
	case other:
		s.file, s.sketch = current, nil
		s.turnTo(s.chosen[current])
	case retargeted && slices.Contains(s.sketch.Rules(), target) && target != s.chosen[current].name:
		s.turnTo(choice{name: target})
	case s.sketch == nil || s.sketch.Text() != current.Text():
		s.reload()
	}
}

// caretMoved turns to the rule that the user is reading or writing.
func (s *sketcher) caretMoved(file host.File, offset int) {
	if file != s.file || !s.visible {
		return
	}
	s.follow(file)
	if i, c := s.sketch.RuleAt(offset), s.chosen[file]; i >= 0 && (c.gallery || c.index != i) {
		s.turnTo(choice{name: s.sketch.Rules()[i], index: i})
	}
}

// read brings the sketch up to date with the text.
func (s *sketcher) read() {
	text := s.file.Text()
	switch d := s.file.Document(); {
	case s.sketch != nil && s.sketch.Text() == text:
	case d != nil && d.RuleSketch() != nil && d.File().Text == text:
		s.sketch = d.RuleSketch()
	default:
		s.sketch = core.ParseRuleSketch(core.NewFile(s.file.Name(), text))
	}
}

// settle finds the chosen rule in the present text. It reports false while a syntax error hides it.
func (s *sketcher) settle() bool {
	s.read()
	c, names := s.chosen[s.file], s.sketch.Rules()
	s.editor = nil
	if i := slices.Index(names, c.name); i >= 0 && (c.index >= len(names) || names[c.index] != c.name) {
		c.index = i
	} else if i < 0 && c.name != "" && !c.gallery && !s.sketch.IsWellFormed() {
		return false
	}
	c.index, c.name = max(min(c.index, len(names)-1), 0), ""
	if len(names) > 0 {
		e := s.sketch.Edit(c.index)
		c.name, c.part = names[c.index], min(c.part, e.Diagram().Consequents)
		if !c.gallery {
			s.editor = &e
		}
	}
	s.chosen[s.file] = c
	return true
}

// ruleName is the rule that the analyses of one rule apply to.
func (s *sketcher) ruleName() string {
	s.follow(s.host.Current())
	if s.file == nil {
		return ""
	}
	s.settle()
	return s.chosen[s.file].name
}

func (s *sketcher) reload() {
	if !s.visible || s.file == nil {
		return
	}
	found := s.settle()
	s.canvas.Tool = graph.Browse
	s.canvas.Placeholder = "No rule yet. Double-click to start one, or choose New > From a pattern."
	switch {
	case !found: // the last picture stays while the text is being mended
	case s.editor != nil:
		s.canvas.Tool = graph.Edit
		s.canvas.SetScene(diagram.Rule(s.editor.Diagram(), true))
	default:
		s.canvas.SetScene(diagram.Gallery(s.sketch, s.canvas.Frame()))
	}
	s.showChoice()
	s.showSentence()
	s.inspector.show()
	s.fault.show()
	s.verdict.ask()
	s.samples.ask()
}

// showSentence says under the picture what the rule means.
func (s *sketcher) showSentence() {
	if s.editor == nil {
		s.sentence.Set(nil)
		return
	}
	text := cmp.Or(s.editor.Sentence(), "The rule has no meaning until its fault is mended.")
	s.sentence.Say(graph.Line{Heading: s.shownRule(), Text: text})
}

func (s *sketcher) showChoice() {
	c := s.chosen[s.file]
	s.rules.Options, s.rules.Selected = s.sketch.Rules(), c.name
	if len(s.rules.Options) > 1 || c.gallery {
		s.rules.Options = append([]string{allRules}, s.rules.Options...)
	}
	if c.gallery {
		s.rules.Selected = allRules
	}
	s.rules.Refresh()
	var lanes []string
	if s.editor != nil {
		lanes = append(partNames(s.editor.Diagram()), "+ Then")
	}
	s.lanes.Set(lanes, c.part)
	if parts.SetVisible(s.laneBar, lanes != nil) {
		s.drawingArea.Refresh()
	}
}

func partNames(d *core.RuleDiagram) []string {
	names, word := []string{"When"}, "Then"
	if d.Never {
		names, word = []string{"Never"}, "Unless"
	}
	for i := range d.Consequents {
		names = append(names, fmt.Sprint(word, " ", i+1))
	}
	return names
}

// turnTo shows another rule, whole.
func (s *sketcher) turnTo(c choice) {
	s.chosen[s.file] = c
	if s.visible {
		s.inspector.id = "" // typing meant for a point of one rule must not reach its namesake in another
		s.canvas.Select()
		s.reload()
		s.canvas.Fit()
	}
}

func (s *sketcher) ruleChosen(name string) {
	s.choose("")
	if name == allRules {
		c := s.chosen[s.file]
		c.gallery = true
		s.turnTo(c)
	} else if i := slices.Index(s.sketch.Rules(), name); i >= 0 {
		s.showRule(i)
	}
}

// showRule turns to a rule in the picture and in the text.
func (s *sketcher) showRule(index int) {
	s.turnTo(choice{name: s.sketch.Rules()[index], index: index})
	if s.editor != nil {
		s.reveal(s.editor.Diagram().Span) // which scrolls to its end, so that all of it comes into view
		s.reveal(s.sketch.RuleNames()[s.chosen[s.file].index].Span)
	}
}

// reveal selects a part of the text, and keeps the keys for the picture.
func (s *sketcher) reveal(span core.Span) {
	if s.sketch.Text() == s.file.Text() {
		s.file.Reveal(span)
		s.host.Window().Canvas().Focus(s.canvas)
	}
}

// shownRule names the one rule in the picture, or is "" for all.
func (s *sketcher) shownRule() string {
	if s.editor == nil {
		return ""
	}
	return s.editor.Diagram().Name
}

func (s *sketcher) laneChosen(part int) {
	s.choose("")
	s.edit(func(e core.RuleEditor) (string, error) {
		c := s.chosen[s.file]
		c.part = part
		s.chosen[s.file] = c
		if part > e.Diagram().Consequents {
			return e.AddConsequent(), nil
		}
		return s.sketch.Text(), nil
	})
}

// picture leaves out the marks of start and end that are there only to be linked to.
func (s *sketcher) picture() scene.Picture {
	if s.editor == nil {
		return s.canvas.Picture()
	}
	return scene.Marked{Scene: diagram.Rule(s.editor.Diagram(), false)}
}

func (s *sketcher) pictureName() string { return cmp.Or(s.shownRule(), "rules") }
