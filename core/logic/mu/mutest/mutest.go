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
func (f Formula) Holds(m *mts.System) bool { return f.meaning(scope{m, map[string]set{}})[m.Initial()] }

// set has only its members as keys, so that equal sets are equal maps.
type set = map[mts.State]bool

type meaning func(scope) set

// scope is a system, and the values of the variables.
type scope struct {
	*mts.System
	values map[string]set
}

func (v scope) where(holds func(mts.State) bool) set {
	found := set{}
	for s := mts.Error; int(s) < v.NumStates(); s++ {
		if holds(s) {
			found[s] = true
		}
	}
	return found
}

func (v scope) not(a set) set    { return v.where(func(s mts.State) bool { return !a[s] }) }
func (v scope) and(a, b set) set { return v.where(func(s mts.State) bool { return a[s] && b[s] }) }
func (v scope) or(a, b set) set  { return v.where(func(s mts.State) bool { return a[s] || b[s] }) }

func (v scope) before(allowed func(string) bool, into set) set {
	return v.where(func(s mts.State) bool {
		enters := func(m mts.Move) bool { return allowed(v.LabelName(m.Label())) && into[m.To] }
		return slices.ContainsFunc(v.Moves(s), enters)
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

func (v scope) until(allowed func(string) bool, keep, goal set) set {
	return fix(set{}, func(x set) set { return v.or(goal, v.and(keep, v.before(allowed, x))) })
}

func (v scope) alwaysUntil(keep, goal set) set {
	moving := v.and(keep, v.before(anything, v.not(nil)))
	return fix(set{}, func(x set) set { return v.or(goal, v.and(moving, v.not(v.before(anything, v.not(x))))) })
}

func (v scope) weaklyBefore(allowed func(string) bool, into set) set {
	settled := v.until(hidden, v.not(nil), into)
	visible := func(action string) bool { return !hidden(action) && allowed(action) }
	found := v.until(hidden, v.not(nil), v.before(visible, settled))
	if allowed(mts.TauName) {
		return v.or(found, settled)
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
	kind := rapid.IntRange(0, 1000).Draw(t, "kind") * 5 % 12
	switch kind {
	case 0, 1, 2:
		return fixpoint(t, depth, bound)
	case 3, 4, 5:
		return modality(t, draw(t, depth-1, bound))
	case 6:
		return temporal(t, draw(t, depth-2, bound), draw(t, depth-2, bound))
	case 7:
		// Negation hides the variables, which keeps every fixpoint monotone.
		a, b := draw(t, depth-1, nil), draw(t, depth-2, bound)
		return infix(a, "->", b, func(v scope, a, b set) set { return v.or(v.not(a), b) })
	default:
		a, b := draw(t, depth-1, bound), draw(t, rapid.IntRange(0, depth-1).Draw(t, "other"), bound)
		if kind%2 == 0 {
			return infix(a, "&", b, scope.and)
		}
		return infix(a, "|", b, scope.or)
	}
}

func infix(a Formula, sign string, b Formula, join func(v scope, a, b set) set) Formula {
	text := "(" + a.Text + " " + sign + " " + b.Text + ")"
	return Formula{text, func(v scope) set { return join(v, a.meaning(v), b.meaning(v)) }}
}

func leaf(t *rapid.T, bound []string) Formula {
	if len(bound) > 0 && rapid.IntRange(0, 2).Draw(t, "variable") < 2 {
		name := rapid.SampledFrom(bound).Draw(t, "name")
		return modality(t, Formula{name, func(v scope) set { return v.values[name] }})
	}
	truth := Formula{"true", func(v scope) set { return v.not(nil) }}
	falsity := Formula{"false", func(scope) set { return set{} }}
	return rapid.SampledFrom([]Formula{
		modality(t, truth), modality(t, falsity), truth, falsity,
		{"ERROR", func(scope) set { return set{mts.Error: true} }},
		{"!END", func(v scope) set { return v.where(func(s mts.State) bool { return !v.IsEnd(s) }) }},
	}).Draw(t, "leaf")
}

func fixpoint(t *rapid.T, depth int, bound []string) Formula {
	name, kind := fmt.Sprint("X", depth), rapid.SampledFrom([]string{"mu", "nu"}).Draw(t, "fixpoint")
	body := draw(t, depth-1, append(slices.Clip(bound), name))
	return Formula{"(" + kind + " " + name + ". " + body.Text + ")", func(v scope) set {
		return fix(v.where(func(mts.State) bool { return kind == "nu" }), func(x set) set {
			v.values[name] = x
			return body.meaning(v)
		})
	}}
}

func modality(t *rapid.T, f Formula) Formula {
	type actions struct {
		text    string
		allowed func(string) bool
	}
	a := rapid.SampledFrom([]actions{
		{"", anything}, {"a", func(s string) bool { return s == "a" }},
		{"b", func(s string) bool { return s == "b" }},
		{"tau", hidden}, {"!a", func(s string) bool { return s != "a" }},
		{"{a, tau}", func(s string) bool { return s == "a" || hidden(s) }},
	}).Draw(t, "actions")
	before := scope.before
	diamond, box := "<"+a.text+">", "["+a.text+"]"
	if a.text != "" && rapid.IntRange(0, 7).Draw(t, "weak") == 5 {
		before = scope.weaklyBefore
		diamond, box = "<"+diamond+">", "["+box+"]"
	}
	if rapid.Bool().Draw(t, "box") {
		return Formula{box + " " + f.Text, func(v scope) set {
			return v.not(before(v, a.allowed, v.not(f.meaning(v))))
		}}
	}
	return Formula{diamond + " " + f.Text, func(v scope) set { return before(v, a.allowed, f.meaning(v)) }}
}

func temporal(t *rapid.T, keep, f Formula) Formula {
	until := "[" + keep.Text + " U " + f.Text + "]"
	return rapid.SampledFrom([]Formula{
		{"EF " + f.Text, func(v scope) set { return v.until(anything, v.not(nil), f.meaning(v)) }},
		{"AG " + f.Text, func(v scope) set { return v.not(v.until(anything, v.not(nil), v.not(f.meaning(v)))) }},
		{"AF " + f.Text, func(v scope) set { return v.alwaysUntil(v.not(nil), f.meaning(v)) }},
		{"EG " + f.Text, func(v scope) set { return v.not(v.alwaysUntil(v.not(nil), v.not(f.meaning(v)))) }},
		{"EX " + f.Text, func(v scope) set { return v.before(anything, f.meaning(v)) }},
		{"AX " + f.Text, func(v scope) set { return v.not(v.before(anything, v.not(f.meaning(v)))) }},
		{"E" + until, func(v scope) set { return v.until(anything, keep.meaning(v), f.meaning(v)) }},
		{"A" + until, func(v scope) set { return v.alwaysUntil(keep.meaning(v), f.meaning(v)) }},
	}).Draw(t, "operator")
}
