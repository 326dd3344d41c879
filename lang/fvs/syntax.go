// Package fvs reads, prints and edits the text of scenario rules. It gives names
// no meaning, and imports only lang/source.
package fvs

import (
	"fmt"
	"slices"

	"mayhap/lang/source"
)

// File is the syntax tree of a set of rules.
type File struct {
	// Model is the "FILE" or "FILE:NAME" of the model that the rules are about. Its text is "" if they name none.
	Model   Name
	Events  []Name
	Ghosts  []Name
	Fluents []Fluent
	Rules   []Rule
	// Lists are the declarations of events and ghosts, as they are written.
	Lists []List
	// Incomplete is set if a syntax error has left some declaration out.
	Incomplete bool
}

// List is one declaration of events or ghosts.
type List struct {
	Names []Name
	Span  source.Span
}

// Name is an identifier at its place. An event's name is dotted, however it was written.
type Name struct {
	Text string
	Span source.Span
}

// Texts gives the names without their places.
func Texts(names []Name) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = name.Text
	}
	return texts
}

// Names makes names that have no place.
func Names(texts []string) (names []Name) {
	for _, text := range texts {
		names = append(names, Name{Text: text})
	}
	return names
}

// FirstUses keeps the first of the names with each text.
func FirstUses(names []Name) []Name { return distinct(names) }

func distinct[T fmt.Stringer](items []T) (first []T) {
	seen := map[string]bool{}
	for _, item := range items {
		if text := item.String(); !seen[text] {
			seen[text] = true
			first = append(first, item)
		}
	}
	return first
}

// Fluent is a condition that lasts. One with no definition takes it from the model.
type Fluent struct {
	Name       Name
	Definition *Definition
}

// Definition gives the events that make a fluent true and false.
type Definition struct {
	Initiating, Terminating []Name
	Initially               bool
}

// Rule says that every match of When extends to a match of some Then.
type Rule struct {
	Name Name
	// Comment is the text of the line comments just above the rule.
	Comment string
	// Never marks an anti-scenario. It usually has no Then, so When must not match.
	Never bool
	When  Scenario
	Then  []Scenario
	Span  source.Span
}

// Scenario is a set of points and the links between them.
type Scenario struct {
	Points []Point
	Links  []Link
	// Span runs from the keyword, if there is one, to the closing brace. Body lies between the braces.
	Span, Body source.Span
}

// Point is a position of a trace at which Label holds.
type Point struct {
	Name  Name
	Label *Formula
	// At is where a diagram shows the point, or nil.
	At   *Place
	Span source.Span
}

// NewPoint makes a point that has no place.
func NewPoint(name string, label *Formula) Point { return Point{Name: Name{Text: name}, Label: label} }

// Place is a position in a diagram.
type Place struct{ X, Y int }

// The names of the two ends of a trace.
const (
	Start = "start"
	End   = "end"
)

// Relation is how a link relates its two points, as it is written.
type Relation string

// The relations.
const (
	Before   Relation = "<"
	Apart    Relation = "!="
	Same     Relation = "="
	Next     Relation = "next"
	Previous Relation = "previous"
)

// IsOrder reports whether the relation puts its first point strictly before its second.
func (r Relation) IsOrder() bool { return r != Apart && r != Same }

// Link relates two points. Without, if not nil, holds nowhere strictly between them.
type Link struct {
	From     Name
	Relation Relation
	To       Name
	Without  *Formula
	Span     source.Span
}

// NewLink makes a link that forbids nothing.
func NewLink(from string, relation Relation, to string) Link {
	return Link{From: Name{Text: from}, Relation: relation, To: Name{Text: to}}
}

// Scenarios lists When and then each Then, so that consequent i is at index i.
func (r Rule) Scenarios() []Scenario { return append([]Scenario{r.When}, r.Then...) }

// Atoms lists the names in the rule's labels and restrictions, with repeats.
func (r Rule) Atoms() []Name {
	var names []Name
	for _, s := range r.Scenarios() {
		for _, p := range s.Points {
			names = append(names, p.Label.Atoms()...)
		}
		for _, l := range s.Links {
			names = append(names, l.Without.Atoms()...)
		}
	}
	return names
}

// IndexOf finds a point by name, or gives -1.
func (s Scenario) IndexOf(point string) int {
	return slices.IndexFunc(s.Points, func(p Point) bool { return p.Name.Text == point })
}
