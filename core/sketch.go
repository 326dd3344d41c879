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
	// SketchArrow names a transition that has a bend.
	SketchArrow = dmts.Arrow
)

// ParseSketch reads .dmts text. Faulty lines are reported and left out.
func ParseSketch(file *File) (*Sketch, Diagnostics) { return dmts.Parse(file) }

// Positions gives where the sketcher put the states of a .dmts model, by their names, or nil.
func (m *Model) Positions() map[string]SketchPoint { return m.sketchMarks().Positions }

// Bends gives how the sketcher bent the transitions of a .dmts model, or nil.
func (m *Model) Bends() map[SketchArrow]float64 { return m.sketchMarks().Bends }

func (m *Model) sketchMarks() dmts.Marks {
	const maxSketchBytes = 1 << 20 // no one has drawn more by hand, and a generated file is not worth a second reading
	doc := m.sketchDocument()
	if doc == nil || len(doc.file.Text) > maxSketchBytes {
		return dmts.Marks{}
	}
	sketch, _ := ParseSketch(doc.file)
	return sketch.Marks
}

// SketchText gives the model as .dmts text. States that come from a sketch keep their positions and bends.
func (m *Model) SketchText(ctx context.Context) (string, error) {
	system, err := m.withStateNames(ctx)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	_, err = NewModel(m.name, system).Export(ctx, &text, FormatDMTS)
	drawn := m.sketchMarks()
	if err != nil || len(drawn.Positions) == 0 {
		return text.String(), err
	}
	sketch, faults := ParseSketch(NewFile(m.name, text.String()))
	if !hasOwnNames(sketch, system) {
		return text.String(), nil
	}
	sketch.Positions, sketch.Bends = map[string]SketchPoint{}, map[SketchArrow]float64{}
	for _, process := range sketch.Processes {
		if at, ok := drawn.Positions[process.Name]; ok {
			sketch.Positions[process.Name] = at
		}
		for _, term := range process.Terms {
			for _, option := range term.Options {
				arrow := SketchArrow{From: process.Name, Action: option.Action, To: option.Target}
				if bend, ok := drawn.Bends[arrow]; ok {
					sketch.Bends[arrow] = bend
				}
			}
		}
	}
	return sketch.String(), faults.Err()
}

// hasOwnNames reports whether a system was written under the names of its states. Otherwise
// they were numbered, and an S1 has nothing to do with the S1 of the sketch that it was made from.
func hasOwnNames(written *Sketch, system *System) bool {
	unused := map[string]bool{}
	for _, process := range written.Processes {
		unused[process.Name] = true
	}
	for s := range State(system.NumStates()) {
		if !unused[system.StateName(s)] {
			return false
		}
		delete(unused, system.StateName(s))
	}
	return true
}
