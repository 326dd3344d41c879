package tables

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
)

func partial(survey core.Survey) string {
	if survey.Complete {
		return ""
	}
	return "partial: from the first " + words.Counted(len(survey.States), "state")
}

func listTransitions(t graph.Target, survey core.Survey) [][]string {
	var rows [][]string
	for _, s := range survey.States {
		from, choices := figure.StateLabel(t.Atlas, s), t.Atlas.Choices(s)
		for i, move := range t.Atlas.Moves(s) {
			to := figure.StateLabel(t.Atlas, move.To)
			rows = append(rows, []string{from, move.Action, to, kindOf(move, i, choices)})
		}
	}
	return rows
}

func kindOf(t core.Transition, i int, choices [][]int) string {
	var kinds []string
	for k, choice := range choices {
		if slices.Contains(choice, i) {
			kinds = append(kinds, fmt.Sprintf("fork %d", k+1))
		}
	}
	switch {
	case !t.Maybe:
		kinds = []string{"required"}
	case kinds == nil:
		kinds = []string{"maybe"}
	}
	if t.Hidden {
		kinds = append(kinds, "hidden")
	}
	return strings.Join(kinds, ", ")
}

// use counts an action's transitions.
type use struct{ all, maybe int }

func (u use) describe(complete bool) string {
	switch {
	case u.all == 0 && complete:
		return "never happens"
	case u.all == 0:
		return "not seen so far"
	case u.maybe == 0:
		return words.Counted(u.all, "transition")
	case u.maybe == u.all:
		return fmt.Sprintf("%d maybe", u.maybe)
	}
	return fmt.Sprintf("%d required, %d maybe", u.all-u.maybe, u.maybe)
}

func listAlphabet(t graph.Target, survey core.Survey) [][]string {
	uses := map[string]use{}
	for _, s := range survey.States {
		for _, move := range t.Atlas.Moves(s) {
			if u := uses[move.Action]; move.Maybe && !move.Hidden {
				uses[move.Action] = use{u.all + 1, u.maybe + 1}
			} else if !move.Hidden {
				uses[move.Action] = use{u.all + 1, u.maybe}
			}
		}
	}
	var rows [][]string
	parts, owners := graph.PartsOf(t.Atlas), t.Atlas.Owners()
	controllable := figure.OptionsOf(t.Model).Controllable
	for _, action := range slices.SortedFunc(slices.Values(t.Model.Alphabet()), figure.CompareActions) {
		var names []string
		for _, part := range owners[action] {
			names = append(names, parts[part].Name)
		}
		text := uses[action].describe(survey.Complete)
		if slices.Contains(controllable, action) {
			text = "controllable; " + text
		}
		rows = append(rows, []string{action, graph.List(names, ", "), text})
	}
	return rows
}
