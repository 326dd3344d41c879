package core

import (
	"context"
	"strings"

	"mayhap/lang/dmts"
)

// The text of a .dmts file as a tree, for editing. String prints it with its comments.
type (
	// Sketch is a whole .dmts file. Its first process is the initial one.
	Sketch = dmts.File
	// SketchProcess is a state and its transitions.
	SketchProcess = dmts.Process
	// SketchTerm is a transition, or with several options a fork.
	SketchTerm = dmts.Term
	// SketchOption is an action and its target.
	SketchOption = dmts.Option
	// SketchPoint is the position of a state.
	SketchPoint = dmts.Point
)

// ParseSketch reads .dmts text. Faulty lines are reported and left out.
func ParseSketch(file *File) (*Sketch, Diagnostics) { return dmts.Parse(file) }

// Positions gives where the sketcher put the states of a .dmts model, by their names, or nil.
func (m *Model) Positions() map[string]SketchPoint {
	const maxSketchBytes = 1 << 20 // no one has drawn more by hand, and a generated file is not worth a second reading
	if m.doc == nil || m.doc.language != DMTS || len(m.doc.file.Text) > maxSketchBytes {
		return nil
	}
	sketch, _ := ParseSketch(m.doc.file)
	return sketch.Positions
}

// SketchText gives the model as .dmts text. States that come from a sketch keep their positions.
func (m *Model) SketchText(ctx context.Context) (string, error) {
	var text strings.Builder
	_, err := m.Export(ctx, &text, FormatDMTS)
	positions := m.Positions()
	if err != nil || len(positions) == 0 {
		return text.String(), err
	}
	sketch, faults := ParseSketch(NewFile(m.name, text.String()))
	sketch.Positions = map[string]SketchPoint{}
	for _, process := range sketch.Processes {
		if at, ok := positions[process.Name]; ok {
			sketch.Positions[process.Name] = at
		}
	}
	return sketch.String(), faults.Err()
}
