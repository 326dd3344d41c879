package mc2

import (
	"slices"
	"strconv"
	"strings"

	"mayhap/core/logic/mu"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
)

// FormulaOf writes cubes over some variables as a formula.
func FormulaOf(variables []kripke.Variable, cubes []mu.Cube) string {
	var alternatives []string
	for _, cube := range cubes {
		var conditions []string
		for _, c := range cube {
			options := optionsOf(variables[c.Part], c.Values)
			text := strings.Join(options, " | ")
			if len(options) > 1 && len(cube) > 1 {
				text = "(" + text + ")"
			}
			conditions = append(conditions, text)
		}
		alternatives = append(alternatives, strings.Join(conditions, " & "))
	}
	return strings.Join(alternatives, " | ")
}

// Indexed writes the dotted name of a variable as a formula does: cell.1 is cell[1].
func Indexed(name string) string {
	parts := strings.Split(name, ".")
	for i := 1; i < len(parts); i++ {
		parts[i] = "[" + parts[i] + "]"
	}
	return strings.Join(parts, "")
}

// optionsOf gives conditions whose disjunction says that a variable has one of some sorted values.
func optionsOf(v kripke.Variable, values []mts.State) (options []string) {
	name := Indexed(v.Name)
	switch {
	case len(values) == v.Size:
		return []string{"true"}
	case v.IsBoolean && values[0] == 0:
		return []string{"!" + name}
	case v.IsBoolean:
		return []string{name}
	case len(values) == v.Size-1 && len(values) > 1:
		for value := range mts.State(v.Size) {
			if _, has := slices.BinarySearch(values, value); !has {
				return []string{name + " != " + v.Text(value)}
			}
		}
	}
	for len(values) > 0 {
		run := 1
		for v.Members == nil && run < len(values) && values[run] == values[run-1]+1 {
			run++
		}
		options, values = append(options, within(name, v, values[0], values[run-1])), values[run:]
	}
	return options
}

func within(name string, v kripke.Variable, low, high mts.State) string {
	atLeast, atMost := name+" >= "+strconv.Itoa(v.Least+int(low)), name+" <= "+strconv.Itoa(v.Least+int(high))
	switch {
	case low == high:
		return name + " == " + v.Text(low)
	case low == 0:
		return atMost
	case int(high) == v.Size-1:
		return atLeast
	}
	return atLeast + " & " + atMost
}
