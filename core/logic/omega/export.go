package omega

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/mts"
)

// AcceptingLoop labels the loop that marks an accepting state in System, as in LTSA.
const AcceptingLoop = "@accept"

// System gives a as a model that can be drawn. Each label is the text of a guard.
func (a *Automaton) System() *mts.System {
	b := mts.NewBuilder()
	for range a.States {
		b.AddState()
	}
	for q, state := range a.States {
		for _, e := range state.Edges {
			b.Add(mts.State(q), mts.Required(b.Label(a.Alphabet.Text(e.Guard)), mts.State(e.To)))
		}
		if state.Accepting {
			b.Add(mts.State(q), mts.Required(b.Label(AcceptingLoop), mts.State(q)))
		}
	}
	return b.Build(0)
}

// ActionPrefix stands, in HOA, before an action that has the name of a proposition.
const ActionPrefix = "action "

// HOA writes a in the Hanoi Omega-Automata format, version 1. Each action and each proposition is an
// atomic proposition. Other tools take those to be independent, so each label says that at most one action holds.
func (a *Automaton) HOA(name string) string {
	ab := a.Alphabet
	w := &hoaLabels{ab: ab, defined: map[Guard]bool{}}
	exclusive := "%s"
	if ab.actions.Len() > 1 {
		exclusive = "@exclusive & (%s)"
		fmt.Fprintf(&w.aliases, "Alias: @exclusive %s\n", strings.Join(atMostOne(0, ab.actions.Len()), " & "))
	}
	var body, text strings.Builder
	for q, state := range a.States {
		fmt.Fprintf(&body, "State: %d", q)
		if state.Accepting {
			body.WriteString(" {0}")
		}
		body.WriteByte('\n')
		for _, e := range state.Edges {
			fmt.Fprintf(&body, "["+exclusive+"] %d\n", w.label(e.Guard), e.To)
		}
	}
	atoms := ab.atomNames()
	fmt.Fprintf(&text, "HOA: v1\nname: %s\ntool: \"mayhap\"\n", hoaString(name))
	fmt.Fprintf(&text, "States: %d\nStart: 0\nAP: %d", len(a.States), len(atoms))
	for _, atom := range atoms {
		text.WriteString(" " + hoaString(atom))
	}
	text.WriteString("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\nproperties: trans-labels explicit-labels state-acc\n")
	return text.String() + w.aliases.String() + "--BODY--\n" + body.String() + "--END--\n"
}

// atomNames gives the actions and then the propositions distinct names.
func (ab *Alphabet) atomNames() []string {
	names := slices.Concat(ab.actions.All(), ab.propositions.All())
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	for i, action := range ab.actions.All() {
		if _, clashes := ab.propositions.Find(action); clashes {
			for taken[names[i]] {
				names[i] = ActionPrefix + names[i]
			}
			taken[names[i]] = true
		}
	}
	return names
}

// atMostOne gives conjuncts that allow at most one of the atoms from first to before end.
// Halving keeps them n log n long.
func atMostOne(first, end int) []string {
	if end-first < 2 {
		return nil
	}
	some := func(first, end int) string {
		var atoms []string
		for i := first; i < end; i++ {
			atoms = append(atoms, strconv.Itoa(i))
		}
		if len(atoms) == 1 {
			return atoms[0]
		}
		return "(" + strings.Join(atoms, " | ") + ")"
	}
	half := (first + end) / 2
	notBoth := "!(" + some(first, half) + " & " + some(half, end) + ")"
	return slices.Concat([]string{notBoth}, atMostOne(first, half), atMostOne(half, end))
}

func hoaString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

type hoaLabels struct {
	ab      *Alphabet
	aliases strings.Builder
	defined map[Guard]bool
}

func (w *hoaLabels) index(v variable) string {
	if v.isAction() {
		return strconv.Itoa(int(v.flipped()))
	}
	return strconv.Itoa(w.ab.actions.Len() + int(v))
}

func (w *hoaLabels) label(g Guard) string {
	if terms, whole := w.ab.terms(g); whole {
		return notation{"t", "f", " & ", " | ", "(", " | ", ")", w.index}.write(terms)
	}
	return w.alias(g)
}

// alias names a guard with too many terms by its decision diagram, one alias for each node.
func (w *hoaLabels) alias(g Guard) string {
	if g <= True {
		return w.label(g)
	}
	if n := w.ab.nodes[g]; !w.defined[g] {
		w.defined[g] = true
		yes, no := w.alias(n.yes), w.alias(n.no)
		fmt.Fprintf(&w.aliases, "Alias: @g%d %s & %s | !%[2]s & %[4]s\n", g, w.index(n.test), yes, no)
	}
	return fmt.Sprintf("@g%d", g)
}
