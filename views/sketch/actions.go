package sketch

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// action is one that the user typed.
type action struct {
	name  string
	maybe bool
}

func namesOf(actions []action) []string {
	names := make([]string, len(actions))
	for i, a := range actions {
		names[i] = a.name
	}
	return names
}

// parseActions reads a list such as "a, b?, send(1, 2)". One that has a comma or a ? of its own goes in quotes.
func parseActions(text string, maybe bool) ([]action, error) {
	var actions []action
	for text = strings.TrimSpace(text); text != ""; {
		var a action
		if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
			a.name, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
			text, a.maybe = strings.CutPrefix(text[len(quoted):], "?")
		} else {
			end := endOfAction(text)
			word := strings.TrimSpace(text[:end])
			a.name, text = strings.TrimSpace(strings.Trim(word, "?")), text[end:]
			a.maybe = a.name != word
		}
		a.maybe = a.maybe || maybe
		if a.name != "" {
			actions = append(actions, a)
		}
		text = strings.TrimLeft(text, ", \t")
	}
	if actions == nil {
		return nil, errors.New("a transition needs an action")
	}
	return actions, nil
}

// endOfAction finds the first comma that is outside brackets.
func endOfAction(text string) int {
	depth := 0
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == ',' && depth <= 0:
			return i
		}
	}
	return len(text)
}

// formatActions writes what parseActions reads.
func formatActions(names []string) string {
	spelt := slices.Clone(names)
	for i, name := range spelt {
		read, err := parseActions(name+", x", false)
		if err != nil || len(read) != 2 || read[0] != (action{name: name}) || name[0] == '"' {
			spelt[i] = strconv.Quote(name)
		}
	}
	return strings.Join(spelt, ", ")
}
