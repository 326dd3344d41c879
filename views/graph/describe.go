package graph

import (
	"regexp"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/figure"
)

// maxListed is the most steps or parts that a line of text names.
const maxListed = 120

// List joins items for a caption, which scrolls, and so leaves out the middle only of a very long list.
func List(items []string, separator string) string {
	if len(items) > maxListed {
		items = slices.Concat(items[:maxListed/2], []string{"…"}, items[len(items)-maxListed/2:])
	}
	return strings.Join(items, separator)
}

// ActionOf writes a transition's action as its edge does: in brackets if it is hidden, and with a ? if it is maybe.
func ActionOf(t core.Transition) string {
	text := t.Action
	if t.Hidden && text != core.TauName {
		text = "(" + text + ")"
	}
	if t.Maybe {
		text += "?"
	}
	return text
}

func listActions(transitions []core.Transition, separator string) string {
	actions := make([]string, len(transitions))
	for i, t := range transitions {
		actions[i] = ActionOf(t)
	}
	return List(actions, separator)
}

func describePath(path []core.Transition) string { return listActions(path, " › ") }

// composites matches, in the name of a component, those of the composites that it lies in.
var composites = regexp.MustCompile(`(^|:)(\p{Lu}\w*(\([^()]*\))?\.)+`)

// PartsOf lists a model's parts under short names where those tell them apart: red.1:CAR for CARS.red:CONVOY.1:CAR.
func PartsOf(atlas *core.Atlas) []core.Part {
	parts := atlas.Parts()
	short, uses := make([]string, len(parts)), map[string]int{}
	for i, part := range parts {
		short[i] = part.Name
		if part.System != nil && len(parts) > 1 {
			short[i] = composites.ReplaceAllString(part.Name, "$1")
		}
		if !strings.Contains(short[i], "::") {
			short[i] = strings.Replace(short[i], ":", ".", max(strings.Count(short[i], ":")-1, 0))
		}
		uses[short[i]]++
	}
	for i, name := range short {
		if uses[name] == 1 {
			parts[i].Name = name
		}
	}
	return parts
}

// DescribeLocals gives the state of each part. Of the booleans of a rule system it lists those that are true.
func DescribeLocals(parts []core.Part, locals []core.State) string {
	if len(parts) == 1 && len(locals) > 0 && parts[0].System != nil {
		return "in state " + parts[0].StateName(locals[0])
	}
	var items []string
	onlyBooleans := len(parts) > 0
	for i, part := range parts[:min(len(parts), len(locals))] {
		if !IsBoolean(part) {
			items, onlyBooleans = append(items, part.Name+" = "+part.StateName(locals[i])), false
		} else if locals[i] != 0 {
			items = append(items, part.Name)
		}
	}
	switch {
	case !onlyBooleans || parts[0].System != nil:
		return List(items, ",  ")
	case len(items) == 0:
		return "every variable is false"
	}
	return "true: " + List(items, ", ")
}

// IsBoolean reports whether a part is a boolean variable of a rule system.
func IsBoolean(part core.Part) bool { return part.System == nil && part.StateName(0) == "false" }

func stateTitle(atlas *core.Atlas, s core.State) string {
	title := "State " + figure.StateLabel(atlas, s)
	switch {
	case s == core.ErrorState:
		return "ERROR"
	case atlas.IsEnd(s):
		return title + " (END)"
	case len(atlas.Moves(s)) == 0:
		return title + " (deadlock)"
	}
	return title
}

// legend explains the kinds of line that a figure has.
func legend(f *figure.Figure, controllable bool) string {
	var maybe, hidden, fork bool
	for _, s := range f.States {
		fork = fork || len(f.Atlas.Choices(s)) > 0
		for _, t := range f.Moves(s) {
			maybe, hidden = maybe || t.Maybe, hidden || t.Hidden
		}
	}
	var sentences []string
	add := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	add(maybe, "Dashed is maybe.")
	add(fork, "A fork requires at least one branch.")
	add(hidden, "Grey is hidden.")
	add(controllable, "Bold teal is controllable.")
	return strings.Join(sentences, " ")
}
