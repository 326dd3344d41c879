package scenario

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/parts"
)

// relations lists the kinds of link, and relationWords what the inspector calls them.
func relations() []core.LinkRelation {
	return []core.LinkRelation{core.LinkBefore, core.LinkNext, core.LinkPrevious, core.LinkApart, core.LinkSame}
}

func relationWords() []string { return []string{"Before", "Next", "Previous", "Apart", "Together"} }

// inspector is the row that edits the selected point or link. With nothing selected it gives a hint.
type inspector struct {
	*sketcher
	box, form      *fyne.Container
	hint, title    *widget.Label
	label          *parts.Field
	relation, part *widget.Select
	// id is the element in the form. Typing that was not confirmed is kept when the selection moves on.
	id    core.RuleElementID
	given string
}

func newInspector(s *sketcher) *inspector {
	i := &inspector{sketcher: s, title: widget.NewLabel(""), hint: parts.OneLine()}
	i.label = parts.NewField("", i.confirm, func() {
		i.label.SetText(i.given)
		i.host.Window().Canvas().Focus(i.canvas)
	})
	i.relation = &widget.Select{Options: relationWords(), PlaceHolder: "Together", OnChanged: func(string) {
		relation := relations()[i.relation.SelectedIndex()]
		i.do(func(e core.RuleEditor) string { return e.SetRelation(i.id, relation) })
	}}
	i.part = &widget.Select{PlaceHolder: "Unless 1", OnChanged: func(string) { i.moveTo(i.part.SelectedIndex()) }}
	names := nameButton(func() []string { return i.verdict.known.with(i.sketch) }, func(name string) {
		i.label.SetText(withName(i.label.Text, name, i.editor.Diagram().Link(i.id) != nil))
		i.confirm()
	})
	tools := container.NewHBox(names, i.part, parts.Quiet("", theme.DeleteIcon(), s.deleteSelection))
	i.form = parts.Across(container.NewHBox(i.relation, i.title), i.label, tools)
	i.box = container.NewStack(container.NewPadded(i.hint), container.NewPadded(i.form))
	return i
}

// maxNamesInMenu keeps a menu of names on the screen. Others can be typed.
const maxNamesInMenu = 200

// nameButton drops down a menu of names, and gives the chosen one as a rule spells it.
func nameButton(list func() []string, chosen func(spelt string)) *widget.Button {
	return graph.DropDown("", func() []*fyne.MenuItem {
		names := slices.Compact(slices.Sorted(slices.Values(list())))
		if len(names) == 0 {
			return []*fyne.MenuItem{{Label: "Open a model to choose from its actions", Disabled: true}}
		}
		var items []*fyne.MenuItem
		for _, name := range names[:min(len(names), maxNamesInMenu)] {
			items = append(items, fyne.NewMenuItem(name, func() { chosen(core.SpellEvent(name)) }))
		}
		return items
	})
}

// withName completes a formula that ends in an operator. Otherwise the name replaces it, or joins it as an alternative.
func withName(formula, name string, alternative bool) string {
	formula = strings.TrimSpace(formula)
	switch {
	case formula == "":
		return name
	case strings.ContainsAny(formula[len(formula)-1:], "|&!(>"):
		return formula + " " + name
	case alternative:
		return formula + " || " + name
	}
	return name
}

// element is the one selected point or link, or nil.
func (i *inspector) element() *core.RuleElement {
	ids := i.selection()
	if i.editor == nil || len(ids) != 1 {
		return nil
	}
	if p := i.editor.Diagram().Point(ids[0]); p != nil {
		return &p.Element
	}
	if l := i.editor.Diagram().Link(ids[0]); l != nil {
		return &l.Element
	}
	return nil
}

func (i *inspector) show() {
	if e := i.element(); i.id != "" && (e == nil || e.ID != i.id) && i.label.Text != i.given {
		i.apply()
	}
	e := i.element()
	parts.SetVisible(i.form, e != nil)
	parts.SetVisible(i.hint, e == nil)
	if e == nil {
		i.id = ""
		parts.SetText(i.hint, i.advice())
		return
	}
	d, title, placeholder, given := i.editor.Diagram(), "without", "events that must not lie between", ""
	l := d.Link(e.ID)
	if l != nil {
		given, i.relation.Selected = l.Without, relationWords()[slices.Index(relations(), l.Relation)]
	} else {
		p := d.Point(e.ID)
		title, placeholder, given = "Point "+p.Name, "an event, or a formula such as a || b", p.Label
	}
	parts.SetVisible(i.relation, l != nil)
	parts.SetEnabled(i.label, l == nil || l.Relation != core.LinkSame)
	parts.SetText(i.title, title)
	if e.ID != i.id || given != i.given {
		i.id, i.given, i.label.PlaceHolder = e.ID, given, placeholder
		i.label.SetText(given)
	}
	i.part.Options = partNames(d)
	i.part.Selected = i.part.Options[e.Part]
	i.box.Refresh()
}

func (i *inspector) advice() string {
	switch {
	case i.chosen[i.file].gallery:
		return "Click a rule to edit it."
	case i.editor == nil:
		return ""
	case len(i.selection()) > 1:
		return fmt.Sprintf("%d selected. Drag to move them, or press Delete.", len(i.selection()))
	case len(i.editor.Diagram().Points) == 0 && i.chosen[i.file].part == 0:
		return "Double-click to add a point for the event that triggers the rule."
	case i.chosen[i.file].part > 0 && !hasConsequence(i.editor.Diagram()):
		return "Drag from the ring round a point to an empty place, or double-click, to add what must happen."
	case i.chosen[i.file].part == 0 && i.editor.Diagram().Consequents > 0 && !hasConsequence(i.editor.Diagram()):
		return "Once the trigger is drawn, choose Then 1 and draw what it calls for."
	}
	return "Double-click to add a point. Drag from the ring round a point to draw an arrow."
}

func hasConsequence(d *core.RuleDiagram) bool {
	return slices.ContainsFunc(d.Points, func(p core.RulePoint) bool { return p.Part > 0 }) ||
		slices.ContainsFunc(d.Links, func(l core.RuleLink) bool { return l.Part > 0 })
}

func (i *inspector) focus() {
	if i.id != "" && !i.label.Disabled() {
		i.host.Window().Canvas().Focus(i.label)
		i.label.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// apply sets the label, and declares in the same edit the new names that are surely meant.
func (i *inspector) apply() bool {
	id, typed, before := i.id, i.label.Text, i.given
	i.given = typed
	done := i.edit(func(e core.RuleEditor) (string, error) {
		text, err := e.SetLabel(id, typed)
		if err != nil {
			return "", err
		}
		return i.verdict.known.declareIn(parseSketch(text)), nil
	})
	if !done {
		i.given = before
	}
	return done
}

// confirm applies what was typed. Pressed again on a label with new names, Enter declares them.
func (i *inspector) confirm() {
	if i.label.Text == i.given && len(i.sketch.Undeclared()) > 0 {
		i.fault.declare(false)
	} else if !i.apply() {
		return
	}
	if e := i.element(); e == nil || e.Fault == "" {
		i.host.Window().Canvas().Focus(i.canvas)
	}
}

func (i *inspector) moveTo(part int) {
	id := i.id
	if i.element().Part != part && i.edit(func(e core.RuleEditor) (text string, err error) {
		text, id, err = e.SetPart(id, part)
		return text, err
	}) {
		i.choose(id)
	}
	i.show()
}
