// Package origin says which text made each state and transition of a process. A compiler notes only how
// it made each process, at a constant cost, and the places are worked out when somebody asks for them.
// It imports mts and lang/source.
package origin

import (
	"context"

	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Place is the text of a local state, or of one process's share in a step.
type Place struct {
	// File is nil where no text is known.
	File *source.File
	Span source.Span
	// Part is the index of a component or a variable. It is -1 for a rule of a rule system.
	Part int
	// Process names a process inside the part, if that was stored as one system or runs others in sequence.
	Process string
	// Name is that of a state, with its indices, or of an action as the text has it.
	Name string
	// Values gives the index variables that are in scope: "i = 1, j = 2".
	Values string
	// Computed says that an operation such as minimal made the process, so that the span is only its definition.
	Computed bool
	// Property says that the process is a safety property, and Fails that it is in ERROR or goes there.
	Property, Fails bool
}

// Site is a Place with what is needed to tell apart the STOPs and ENDs of a process, which are one state each.
type Site struct {
	Place
	// Terminal marks such a state, and Target is the text by which a step names the state that it leads to.
	Terminal bool
	Target   source.Span
}

// Move is a transition of a process, with its text. A hidden one has the name that it had last.
type Move struct {
	Action string
	Hidden bool
	To     mts.State
	Sites  []Site
}

// Map gives the text of one process. Neither function is asked about ERROR, and callers may change what they give.
type Map struct {
	// State has a site for each process that the state is made of.
	State func(mts.State) []Site
	// Moves may lack transitions that are not written, such as those of a property to ERROR.
	Moves func(mts.State) []Move
}

// Origin says how a process was made. A nil one knows of no text.
type Origin struct{ read func(*Reader) (Map, error) }

// New gives the origin whose map a function makes on demand.
func New(read func(*Reader) (Map, error)) *Origin { return &Origin{read} }

// Reader makes maps, each once. One goroutine uses it.
type Reader struct {
	Context context.Context //nolint:containedctx // a reader lasts for one call
	done    map[*Origin]Map
}

// NewReader starts to read under a budget.
func NewReader(ctx context.Context) *Reader { return &Reader{ctx, map[*Origin]Map{}} }

// Map gives the map of an origin.
func (r *Reader) Map(o *Origin) (Map, error) {
	if o == nil {
		return everywhere(Place{}), nil
	}
	m, known := r.done[o]
	if known {
		return m, nil
	}
	m, err := o.read(r)
	if err == nil {
		r.done[o] = m
	}
	return m, err
}

func everywhere(place Place) Map {
	return Map{
		State: func(mts.State) []Site { return []Site{{Place: place}} },
		Moves: func(mts.State) []Move { return nil },
	}
}

// Computed is the origin of a process whose states and transitions are written nowhere.
func Computed(file *source.File, definition source.Span) *Origin {
	return New(func(*Reader) (Map, error) {
		return everywhere(Place{File: file, Span: definition, Computed: true}), nil
	})
}

// Changed is the origin of a copy of a process that has the same states, and other moves.
// It calls change once, when the map is read.
func (o *Origin) Changed(change func() func(from mts.State, move Move) []Move) *Origin {
	return New(func(r *Reader) (Map, error) {
		inner, err := r.Map(o)
		images := change()
		moves := func(s mts.State) (all []Move) {
			for _, move := range inner.Moves(s) {
				all = append(all, images(s, move)...)
			}
			return all
		}
		return Map{inner.State, moves}, err
	})
}

// Renamed follows mts.System.Rename, which has given each action of an alphabet the images with its index.
func (o *Origin) Renamed(alphabet []string, images [][]string) *Origin {
	return o.Changed(func() func(mts.State, Move) []Move {
		imagesOf := make(map[string][]string, len(alphabet))
		for i, action := range alphabet {
			imagesOf[action] = images[i]
		}
		return func(_ mts.State, move Move) (renamed []Move) {
			if move.Hidden {
				return []Move{move}
			}
			for _, image := range imagesOf[move.Action] {
				next := Move{image, false, move.To, append([]Site(nil), move.Sites...)}
				if image == mts.TauName {
					next.Action, next.Hidden = move.Action, true
				}
				renamed = append(renamed, next)
			}
			return renamed
		}
	})
}

// Hidden follows mts.System.Hide, which has left a system.
func (o *Origin) Hidden(result *mts.System) *Origin {
	return o.Changed(func() func(mts.State, Move) []Move {
		return func(_ mts.State, move Move) []Move {
			_, visible := result.LabelOf(move.Action)
			move.Hidden = move.Hidden || !visible
			return []Move{move}
		}
	})
}

// Determinised is the origin of a system that has the traces of another, whose origin is o. If that was
// deterministic already, the two are walked side by side to match their states. If not, the result is otherwise's.
func (o *Origin) Determinised(before, after *mts.System, otherwise *Origin) *Origin {
	return New(func(r *Reader) (Map, error) {
		was := matchStates(before, after)
		if was == nil {
			return r.Map(otherwise)
		}
		inner, err := r.Map(o)
		moves := func(s mts.State) (all []Move) {
			for _, move := range inner.Moves(was[s]) {
				label, _ := after.LabelOf(move.Action)
				for _, image := range after.MovesOn(s, label) {
					all = append(all, Move{move.Action, false, image.To, move.Sites})
				}
			}
			return all
		}
		return Map{func(s mts.State) []Site { return inner.State(was[s]) }, moves}, err
	})
}

// matchStates gives the state of before for each reachable one of after, or nil unless there is just one.
func matchStates(before, after *mts.System) map[mts.State]mts.State {
	if !before.IsDeterministic() {
		return nil
	}
	was := map[mts.State]mts.State{after.Initial(): before.Initial()}
	for pending := []mts.State{after.Initial()}; len(pending) > 0; pending = pending[1:] {
		for _, move := range before.Moves(was[pending[0]]) {
			label, _ := after.LabelOf(before.LabelName(move.Label()))
			for _, image := range after.MovesOn(pending[0], label) {
				switch earlier, met := was[image.To]; {
				case image.To == mts.Error:
				case !met:
					was[image.To], pending = move.To, append(pending, image.To)
				case earlier != move.To:
					return nil
				}
			}
		}
	}
	return was
}
