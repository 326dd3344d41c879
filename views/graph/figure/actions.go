package figure

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mayhap/core"
)

// SplitPatterns divides a list at its commas, but not at those in brackets, which an action of an .aut file may have.
func SplitPatterns(list string) []string {
	var patterns []string
	depth, start := 0, 0
	for i, r := range list {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth <= 0:
			patterns, start = append(patterns, strings.TrimSpace(list[start:i])), i+1
		}
	}
	patterns = append(patterns, strings.TrimSpace(list[start:]))
	return slices.DeleteFunc(patterns, func(pattern string) bool { return pattern == "" })
}

// patternPart matches an index or a range in brackets, a set in braces, or a plain part of a dotted name.
var patternPart = regexp.MustCompile(`\[[^\]]*\]|\{[^}]*\}|[^.\[{]+`)

// Picks reports whether a pattern stands for an action. As in FSP, a name stands for all that extend it by a dot. A
// part may be a * for any, or a range or a set as the label of an edge has them: phil.*.eat, read[0..3], {a, b}.get.
func Picks(pattern, action string) bool {
	if pattern == action {
		return true
	}
	wanted, parts := patternPart.FindAllString(pattern, -1), strings.Split(action, ".")
	if len(wanted) == 0 || len(wanted) > len(parts) {
		return false
	}
	return slices.EqualFunc(wanted, parts[:len(wanted)], picksPart)
}

func picksPart(wanted, part string) bool {
	if strings.HasPrefix(wanted, "{") {
		return slices.Contains(SplitPatterns(strings.Trim(wanted, "{}")), part)
	}
	wanted = strings.Trim(wanted, "[]")
	from, to, isRange := strings.Cut(wanted, "..")
	if !isRange {
		return wanted == "*" || wanted == part
	}
	low, hasLow := index(from)
	high, hasHigh := index(to)
	n, isNumber := index(part)
	return hasLow && hasHigh && isNumber && low <= n && n <= high
}

// picker remembers which actions some patterns stand for, as there are far more transitions than actions.
func picker(patterns, actions []string) map[string]bool {
	picked := map[string]bool{}
	for _, action := range actions {
		if slices.ContainsFunc(patterns, func(pattern string) bool { return Picks(pattern, action) }) {
			picked[action] = true
		}
	}
	return picked
}

// Alphabet is the actions that a filter can name, in order.
type Alphabet struct {
	Visible []string
	// Hidden has the names that hidden actions had before they were hidden, and tau if there is any.
	Hidden []string
}

// AlphabetOf lists the visible actions of a region's model, and the hidden ones of the region's states.
func AlphabetOf(r Region) Alphabet {
	visible, hidden := map[string]bool{}, map[string]bool{}
	for _, refusal := range r.Atlas.Refusals(r.Atlas.Initial()) {
		visible[refusal.Action] = true
	}
	for _, s := range r.States {
		for _, t := range r.Atlas.Moves(s) {
			if t.Hidden {
				hidden[t.Action], hidden[tau] = true, true
			} else {
				visible[t.Action] = true
			}
		}
	}
	return Alphabet{
		Visible: slices.SortedFunc(maps.Keys(visible), CompareActions),
		Hidden:  slices.SortedFunc(maps.Keys(hidden), CompareActions),
	}
}

// All lists the visible actions and then the hidden ones.
func (a Alphabet) All() []string { return slices.Concat(a.Visible, a.Hidden) }

// unmatched gives the patterns that stand for none of some actions.
func unmatched(patterns, actions []string) []string {
	return slices.DeleteFunc(slices.Clone(patterns), func(pattern string) bool {
		return slices.ContainsFunc(actions, func(action string) bool { return Picks(pattern, action) })
	})
}

// FindState finds a state of a region's model by its number, or by its name among the region's states.
func FindState(r Region, name string) (core.State, bool) {
	if n, isNumber := index(name); isNumber {
		return core.State(n), n >= 0 && int(core.State(n)) == n && r.Atlas.Knows(core.State(n))
	}
	fails := func(t core.Transition) bool { return t.To == core.ErrorState }
	for _, s := range r.States {
		if name == "ERROR" && slices.ContainsFunc(r.Atlas.Moves(s), fails) {
			return core.ErrorState, true
		}
		if r.Atlas.Name(s) == name {
			return s, true
		}
	}
	return 0, false
}

// NameOf gives a text by which FindState finds a state: its name if no earlier state has that, or else its number.
func NameOf(r Region, s core.State) string {
	name := StateLabel(r.Atlas, s)
	if found, ok := FindState(r, name); ok && found == s {
		return name
	}
	return strconv.Itoa(int(s))
}
