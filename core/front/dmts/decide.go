package dmts

import (
	"slices"

	"mayhap/core/build/decide"
	"mayhap/core/mts"
	syntax "mayhap/lang/dmts"
	"mayhap/lang/source"
)

// Decided gives a file's text with some decisions taken on m, which is one of its models.
// An action that loses its last transition stays in the alphabet.
func Decided(file *source.File, m *mts.System, decisions []decide.Decision) string {
	tree, _ := syntax.Parse(file)
	for _, decision := range decisions {
		for _, edge := range decision.Edges {
			move := edge.Move(m)
			isIt := func(option syntax.Option) bool {
				leadsThere := option.Target == m.StateName(move.To)
				if move.To == mts.Error {
					leadsThere = slices.Contains(tree.Errors, option.Target)
				}
				return leadsThere && option.Action == m.LabelName(move.Label())
			}
			isSource := func(p syntax.Process) bool { return p.Name == m.StateName(edge.From) }
			if i := slices.IndexFunc(tree.Processes, isSource); i >= 0 {
				tree.Processes[i].Terms = decidedTerms(tree.Processes[i].Terms, isIt, decision.Accept)
			}
		}
	}
	decided, _ := decide.Subject{System: m}.Apply(decisions...).Reachable()
	for _, action := range decided.Unused() {
		if !slices.Contains(tree.Alphabet, action) {
			tree.Alphabet = append(tree.Alphabet, action)
		}
	}
	return tree.String()
}

// decidedTerms gives the transitions of a state with one of them required or gone.
func decidedTerms(terms []syntax.Term, isIt func(syntax.Option) bool, accept bool) (decided []syntax.Term) {
	add := func(term syntax.Term) {
		isSame := func(a, b syntax.Option) bool { return a.Action == b.Action && a.Target == b.Target }
		isRepeat := func(t syntax.Term) bool {
			return t.Maybe == term.Maybe && slices.EqualFunc(t.Options, term.Options, isSame)
		}
		if len(term.Options) > 0 && !slices.ContainsFunc(decided, isRepeat) {
			decided = append(decided, term)
		}
	}
	for _, term := range terms {
		switch {
		case !slices.ContainsFunc(term.Options, isIt):
			add(term)
		case accept:
			// A fork that is met asks no more, so its other branches are plain maybe transitions.
			for _, option := range term.Options {
				add(syntax.Term{Maybe: !isIt(option), Options: []syntax.Option{option}})
			}
		default:
			add(syntax.Term{Maybe: term.Maybe, Options: slices.DeleteFunc(slices.Clone(term.Options), isIt)})
		}
	}
	return decided
}
