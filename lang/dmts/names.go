package dmts

import (
	"iter"
	"strings"

	"mayhap/lang/source"
)

// Role is what a name stands for where it is written.
type Role int

// The roles.
const (
	// DefinedState is the name that a line starts with.
	DefinedState Role = iota
	State
	// Action is an action, or one of the dotted parts of one.
	Action
)

// Name is a name at its place, which takes in any quotes.
type Name struct {
	Text string
	Span source.Span
	Role Role
}

// Names yields the names of a text, those in its "//@" lines too. It reads a faulty line as far as it can.
func Names(file *source.File) iter.Seq[Name] {
	return func(yield func(Name) bool) {
		for c := range lines(file) {
			var names []Name
			if text := c.rest(); strings.HasPrefix(text, "//@") {
				names = c.namesOfMark()
			} else if !isComment(text) {
				names = c.namesOfProcess()
			}
			for _, name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (c *cursor) namesOfProcess() (names []Name) {
	for afterDot := false; c.fault == nil && !c.done(); {
		start := c.at
		name := Name{Text: c.word()}
		name.Span = source.Span{Start: start, End: c.at}
		isTarget := afterDot
		afterDot = c.take('.')
		switch {
		case name.Text == "":
			continue
		case names == nil:
			name.Role = DefinedState
		case afterDot:
			name.Role = Action
		case isTarget:
			name.Role = State
		default: // the 0 of a process with no transitions
			continue
		}
		names = append(names, name)
	}
	return names
}

func (c *cursor) namesOfMark() (names []Name) {
	whole := *c
	keyword := whole.mark(&Marks{})
	add := func(role Role) {
		if text, span := c.name(""); c.fault == nil {
			names = append(names, Name{text, span, role})
		}
	}
	addAll := func(role Role) {
		for c.fault == nil && !c.done() {
			add(role)
		}
	}
	c.at += len("//@")
	c.name("")
	switch keyword {
	case "alphabet":
		addAll(Action)
	case "end", "error":
		addAll(State)
	case "at":
		add(State)
	case "bend":
		add(State)
		add(Action)
		add(State)
	}
	return names
}
