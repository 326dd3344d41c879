package host

import "mayhap/core"

// LightKind says what a lit part of a text is to a run.
type LightKind uint8

// The kinds of light.
const (
	// StateLight is where a component stands.
	StateLight LightKind = iota
	// StepLight is the text of the step that was taken last, or of an edge that was clicked.
	StepLight
	// OfferLight is the text of the step that would be taken next.
	OfferLight
	// FaultLight is where something has gone wrong.
	FaultLight
)

// Light is a part of a text that is set off in colour.
type Light struct {
	Span core.Span
	Kind LightKind
	// Label, if set, is written after the end of the line.
	Label string
	// InView scrolls the text to the light, and leaves the caret where it is. Only the first such light counts.
	InView bool
}
