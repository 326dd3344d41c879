package core

import (
	"mayhap/core/front/fvs"
	"mayhap/core/front/rulediagram"
	"mayhap/core/logic/scenario/pattern"
	syntax "mayhap/lang/fvs"
)

// Rules as pictures.
type (
	// RuleSketch is an .fvs text that can be drawn and edited, even with faults. Each edit gives a new text.
	RuleSketch = rulediagram.Source
	// RuleEditor changes one rule of a RuleSketch.
	RuleEditor = rulediagram.Editor
	// RuleDiagram is a rule with a place for every point.
	RuleDiagram = rulediagram.Diagram
	// RuleElement is what the points and links of a diagram have in common.
	RuleElement = rulediagram.Element
	// RuleElementID names a point or a link.
	RuleElementID = rulediagram.ID
	// RulePoint is a point of a diagram.
	RulePoint = rulediagram.Point
	// RuleLink is an arrow or a line of a diagram.
	RuleLink = rulediagram.Link
	// RulePlace is a position in a diagram.
	RulePlace = syntax.Place
	// LinkRelation is how a link relates its points.
	LinkRelation = syntax.Relation
)

// The ends of a trace, in a diagram.
const (
	TraceStart = rulediagram.Start
	TraceEnd   = rulediagram.End
)

// The relations.
const (
	LinkBefore   = syntax.Before
	LinkNext     = syntax.Next
	LinkPrevious = syntax.Previous
	LinkApart    = syntax.Apart
	LinkSame     = syntax.Same
)

// ParseRuleSketch reads an .fvs text. It runs no analysis.
func ParseRuleSketch(file *File) *RuleSketch { return rulediagram.Read(file) }

// RuleSketch gives the sketch of an .fvs document, and nil for any other.
func (d *Document) RuleSketch() *RuleSketch {
	if rules, ok := d.front.(*fvs.Document); ok {
		return rules.Sketch
	}
	return nil
}

// RulePointID names a point of the antecedent (part 0) or of a consequent.
func RulePointID(part int, name string) RuleElementID { return rulediagram.PointID(part, name) }

// SpellEvent writes an action's name as a label has it.
func SpellEvent(name string) string { return syntax.Spell(name) }

// Specification patterns.
type (
	// Pattern describes a pattern to someone who is choosing one.
	Pattern = pattern.Template
	// PatternKind names a pattern.
	PatternKind = pattern.Kind
	// PatternScope names the stretches of a trace in which a pattern holds.
	PatternScope = pattern.Scope
	// PatternOptions refine the response pattern.
	PatternOptions = pattern.Options
	// PatternRequest is a pattern with its blanks filled in.
	PatternRequest = pattern.Request
	// PatternInstance is a pattern as rules, a sentence and a formula. RuleSketch.Append takes its rules.
	PatternInstance = pattern.Instance
)

// The patterns that take more than labels.
const (
	// ResponsePattern takes options.
	ResponsePattern = pattern.Response
	// BoundedExistencePattern takes a bound.
	BoundedExistencePattern = pattern.BoundedExistence
)

// The scopes.
const (
	ScopeGlobally   = pattern.Globally
	ScopeBefore     = pattern.Before
	ScopeAfter      = pattern.After
	ScopeBetween    = pattern.Between
	ScopeAfterUntil = pattern.AfterUntil
)

// Patterns lists the library.
func Patterns() []Pattern { return pattern.Templates() }

// InstantiatePattern fills in a pattern.
func InstantiatePattern(request PatternRequest) (*PatternInstance, error) {
	return pattern.Instantiate(request)
}
