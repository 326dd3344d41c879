package promela

import (
	"fmt"
	"strings"

	"mayhap/core/check/temporal"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Assertion is a safety property that is written beside a network.
type Assertion struct {
	Name string
	*temporal.Monitor
}

// monitors are the variables that follow the assertions. They are numbered on from the components.
// The value after a monitor's last state stands for a violation, and is never left.
type monitors struct {
	assertions []Assertion
	first      int
}

// unlessLeftOut wraps some lines, so that the user can have the model alone.
func unlessLeftOut(lines string) string {
	if lines == "" {
		return ""
	}
	return "#ifndef NO_ASSERTIONS\n" + lines + "#endif\n"
}

func (m monitors) declarations() string {
	var lines strings.Builder
	for i, a := range m.assertions {
		fmt.Fprintf(&lines, "%s %s = 0; /* assert %s */\n", typeFor(a.States+1), variable(m.first+i), text(a.Name))
	}
	return unlessLeftOut(lines.String())
}

// following gives the statements, on lines of their own, with which the monitors follow an action.
func (m monitors) following(action model.Action) string {
	var lines strings.Builder
	for i, a := range m.assertions {
		next := a.Next[action.Name]
		if action.Hidden || next == nil {
			continue
		}
		p, violated, canFail := part{component: m.first + i}, mts.State(a.States), false
		for from, to := range next {
			if to == mts.Error {
				to, canFail = violated, true
			}
			p.arcs = append(p.arcs, arc{mts.State(from), to})
		}
		p.arcs = append(p.arcs, arc{violated, violated})
		statements := p.effect()
		if canFail {
			statements += fmt.Sprintf("; assert(%s != %d)", variable(p.component), violated)
		}
		if statements != "" {
			fmt.Fprintf(&lines, "       %s /* %s */\n", statements, text(a.Name))
		}
	}
	if lines.Len() == 0 {
		return ""
	}
	return "\n" + unlessLeftOut(lines.String()) + "    "
}
