package figure

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

// query is what the user typed, in lower case.
type query string

func queryOf(text string) query { return query(strings.ToLower(strings.TrimSpace(text))) }

func (q query) in(name string) bool {
	return q != "" && strings.Contains(strings.ToLower(name), string(q))
}

func (q query) isState(atlas *core.Atlas, s core.State) bool {
	if s == core.ErrorState {
		return q.in("ERROR")
	}
	return strconv.Itoa(int(s)) == string(q) || q.in(atlas.Name(s))
}

func (q query) isTransition(t core.Transition) bool { return q.in(t.String()) }

// Search finds the states that have the text as their number or in their name, and the
// edges that have it in an action, even one that a range stands for. Case does not matter.
// A state of a minimised model is found by any that it stands for.
func (f *Figure) Search(text string) []scene.ID {
	q := queryOf(text)
	var found []scene.ID
	matches := func(s core.State) bool { return q.isState(f.Source(), s) }
	for _, n := range f.Scene.Nodes {
		if s, ok := f.states[n.ID]; ok && slices.ContainsFunc(f.Members(s), matches) {
			found = append(found, n.ID)
		}
	}
	for _, e := range f.Scene.Edges {
		if q.in(e.Label) || slices.ContainsFunc(f.transitions[e.ID], q.isTransition) {
			found = append(found, e.ID)
		}
	}
	return found
}

// searchedStates is how far SearchBeyond looks.
const searchedStates = 20_000

// SearchBeyond finds the match that is nearest to the initial state, drawn or not. It gives the
// state, or the source and target of the transition, or nil, and how many states it looked at.
func SearchBeyond(ctx context.Context, atlas *core.Atlas, text string) (states []core.State, looked int, err error) {
	q := queryOf(text)
	survey, err := atlas.Survey(ctx, searchedStates)
	for _, s := range survey.States {
		if q.isState(atlas, s) {
			return []core.State{s}, len(survey.States), err
		}
		for _, t := range atlas.Moves(s) {
			if q.isTransition(t) || t.To == core.ErrorState && q.isState(atlas, t.To) {
				return []core.State{s, t.To}, len(survey.States), err
			}
		}
	}
	return nil, len(survey.States), err
}
