// Package mutest draws μ-calculus formulas for tests, each with its meaning
// straight from the definitions. It imports the model type and rapid.
package mutest

import (
	"fmt"
	"maps"
	"slices"

	"pgregory.net/rapid"

	"mayhap/core/mts"
)

// Formula is a closed formula.
type Formula struct {
	Text    string
	meaning meaning
}

// Holds evaluates the formula in the initial state of an LTS, iterating every fixpoint from scratch.
func (f Formula) Holds(m *mts.System) bool { return f.meaning(world{m, map[string]set{}})[m.Initial()] }

// set has only its members as keys, so that equal sets are equal maps.
type set = map[mts.State]bool

type meaning func(world) set

type world struct {
	*mts.System
	values map[string]set
}

func (w world) where(holds func(mts.State) bool) set {
	found := set{}
	for s := mts.Error; int(s) < w.NumStates(); s++ {
		if holds(s) {
			found[s] = true
		}
	}
	return found
}

func (w world) not(a set) set    { return w.where(func(s mts.State) bool { return !a[s] }) }
func (w world) and(a, b set) set { return w.where(func(s mts.State) bool { return a[s] && b[s] }) }
func (w world) or(a, b set) set  { return w.where(func(s mts.State) bool { return a[s] || b[s] }) }

func (w world) before(allowed func(string) bool, into set) set {
	return w.where(func(s mts.State) bool {
		return s != mts.Error && slices.ContainsFunc(w.Moves(s), func(m mts.Move) bool { return allowed(w.LabelName(m.Label())) && into[m.To] })
	})
}

func fix(x set, next func(set) set) set {
	for y := next(x); !maps.Equal(x, y); y = next(x) {
		x = y
	}
	return x
}

func anything(string) bool      { return true }
func hidden(action string) bool { return action == mts.TauName }

func (w world) until(allowed func(string) bool, keep, goal set) set {
	return fix(set{}, func(x set) set { return w.or(goal, w.and(keep, w.before(allowed, x))) })
}

func (w world) alwaysUntil(keep, goal set) set {
	moving := w.and(keep, w.before(anything, w.not(nil)))
	return fix(set{}, func(x set) set { return w.or(goal, w.and(moving, w.not(w.before(anything, w.not(x))))) })
}

func (w world) weaklyBefore(allowed func(string) bool, into set) set {
	settled := w.until(hidden, w.not(nil), into)
	found := w.until(hidden, w.not(nil), w.before(func(action string) bool { return !hidden(action) && allowed(action) }, settled))
	if allowed(mts.TauName) {
		return w.or(found, settled)
	}
	return found
}

// Formulas generates formulas over the actions a, b and tau, with nested and alternating fixpoints.
func Formulas() *rapid.Generator[Formula] {
	return rapid.Custom(func(t *rapid.T) Formula { return draw(t, rapid.IntRange(2, 7).Draw(t, "depth"), nil) })
}

func draw(t *rapid.T, depth int, bound []string) Formula {
	if depth <= 0 {
		return leaf(t, bound)
	}
	// The kinds are scrambled, since rapid favours small numbers.
	switch kind := rapid.IntRange(0, 1000).Draw(t, "kind") * 5 % 12; kind {
	case 0, 1, 2:
		return fixpoint(t, depth, bound)
	case 3, 4, 5:
		return modality(t, draw(t, depth-1, bound))
	case 6:
		return temporal(t, draw(t, depth-2, bound), draw(t, depth-2, bound))
	case 7:
		// Negation hides the variables, which keeps every fixpoint monotone.
		a, b := draw(t, depth-1, nil), draw(t, depth-2, bound)
		return Formula{"(" + a.Text + " -> " + b.Text + ")", func(w world) set { return w.or(w.not(a.meaning(w)), b.meaning(w)) }}
	default:
		a, b := draw(t, depth-1, bound), draw(t, rapid.IntRange(0, depth-1).Draw(t, "other"), bound)
		if kind%2 == 0 {
			return Formula{"(" + a.Text + " & " + b.Text + ")", func(w world) set { return w.and(a.meaning(w), b.meaning(w)) }}
		}
		return Formula{"(" + a.Text + " | " + b.Text + ")", func(w world) set { return w.or(a.meaning(w), b.meaning(w)) }}
	}
}

func leaf(t *rapid.T, bound []string) Formula {
	if len(bound) > 0 && rapid.IntRange(0, 2).Draw(t, "variable") < 2 {
		name := rapid.SampledFrom(bound).Draw(t, "name")
		return modality(t, Formula{name, func(w world) set { return w.values[name] }})
	}
	truth := Formula{"true", func(w world) set { return w.not(nil) }}
	falsity := Formula{"false", func(world) set { return set{} }}
	return rapid.SampledFrom([]Formula{
		modality(t, truth), modality(t, falsity), truth, falsity,
		{"ERROR", func(world) set { return set{mts.Error: true} }},
		{"!END", func(w world) set { return w.where(func(s mts.State) bool { return s == mts.Error || !w.IsEnd(s) }) }},
	}).Draw(t, "leaf")
}

func fixpoint(t *rapid.T, depth int, bound []string) Formula {
	name, kind := fmt.Sprint("X", depth), rapid.SampledFrom([]string{"mu", "nu"}).Draw(t, "fixpoint")
	body := draw(t, depth-1, append(slices.Clip(bound), name))
	return Formula{"(" + kind + " " + name + ". " + body.Text + ")", func(w world) set {
		return fix(w.where(func(mts.State) bool { return kind == "nu" }), func(x set) set {
			w.values[name] = x
			return body.meaning(w)
		})
	}}
}

func modality(t *rapid.T, f Formula) Formula {
	type actions struct {
		text    string
		allowed func(string) bool
	}
	a := rapid.SampledFrom([]actions{
		{"", anything}, {"a", func(s string) bool { return s == "a" }}, {"b", func(s string) bool { return s == "b" }},
		{"tau", hidden}, {"!a", func(s string) bool { return s != "a" }}, {"{a, tau}", func(s string) bool { return s == "a" || hidden(s) }},
	}).Draw(t, "actions")
	before, diamond, box := world.before, "<"+a.text+">", "["+a.text+"]"
	if a.text != "" && rapid.IntRange(0, 7).Draw(t, "weak") == 5 {
		before, diamond, box = world.weaklyBefore, "<"+diamond+">", "["+box+"]"
	}
	if rapid.Bool().Draw(t, "box") {
		return Formula{box + " " + f.Text, func(w world) set { return w.not(before(w, a.allowed, w.not(f.meaning(w)))) }}
	}
	return Formula{diamond + " " + f.Text, func(w world) set { return before(w, a.allowed, f.meaning(w)) }}
}

func temporal(t *rapid.T, keep, f Formula) Formula {
	return rapid.SampledFrom([]Formula{
		{"EF " + f.Text, func(w world) set { return w.until(anything, w.not(nil), f.meaning(w)) }},
		{"AG " + f.Text, func(w world) set { return w.not(w.until(anything, w.not(nil), w.not(f.meaning(w)))) }},
		{"AF " + f.Text, func(w world) set { return w.alwaysUntil(w.not(nil), f.meaning(w)) }},
		{"EG " + f.Text, func(w world) set { return w.not(w.alwaysUntil(w.not(nil), w.not(f.meaning(w)))) }},
		{"EX " + f.Text, func(w world) set { return w.before(anything, f.meaning(w)) }},
		{"AX " + f.Text, func(w world) set { return w.not(w.before(anything, w.not(f.meaning(w)))) }},
		{"E[" + keep.Text + " U " + f.Text + "]", func(w world) set { return w.until(anything, keep.meaning(w), f.meaning(w)) }},
		{"A[" + keep.Text + " U " + f.Text + "]", func(w world) set { return w.alwaysUntil(keep.meaning(w), f.meaning(w)) }},
	}).Draw(t, "operator")
}
