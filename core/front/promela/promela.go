// Package promela writes a network for SPIN and the tools that read its language.
// It imports the model, the budget and the monitors of check/temporal.
//
// Each component is a variable, and each rule an indivisible option of one loop,
// so SPIN stores exactly the states of the product. A move to ERROR fails an
// assertion and changes nothing. END idles, so an invalid end state is a deadlock.
// A safety assertion is one more variable, which follows the steps and blocks none.
package promela

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

const heading = `/* %s, from Mayhap. A failed assertion is ERROR or a violation, and an invalid end state is a deadlock.
   spin -a FILE && cc -O2 -DSAFETY%s -o pan pan.c && ./pan -m10000000 */

`

// Write writes a network that has no maybe transition. Its size is that of the components, not of their product.
func Write(ctx context.Context, w io.Writer, name string, n *model.Network, assertions ...Assertion) error {
	out, meter := bufio.NewWriter(w), budget.From(ctx)
	fmt.Fprintf(out, heading, text(name), vectorFlag(n))
	if slices.ContainsFunc(n.Components, func(c model.Component) bool { return c.System.Initial() == mts.Error }) {
		out.WriteString("active proctype network() { assert(false) }\n")
		return out.Flush()
	}
	for c, component := range n.Components {
		m := component.System
		fmt.Fprintf(out, "%s %s = %d; /* %s */\n", typeFor(m.NumStates()), variable(c), m.Initial(), text(component.Name))
	}
	watching := monitors{assertions, len(n.Components)}
	out.WriteString(watching.declarations())
	steps := stepsOf(n)
	var preferred []string
	for _, s := range steps {
		if s.preferred {
			preferred = append(preferred, "("+s.guard(anyMove)+")")
		}
	}
	if preferred != nil {
		fmt.Fprintf(out, "\n#define PREFERRED (%s)\n", strings.Join(preferred, " \\\n  || "))
	}
	out.WriteString("\nactive proctype network() {\n  do\n")
	for _, s := range steps {
		if err := meter.Err(); err != nil {
			return err
		}
		s.write(out, preferred != nil && !s.preferred, watching.following(s.action))
	}
	if n.CanEnd() {
		fmt.Fprintf(out, "  :: d_step { %s -> printf(\"END\\n\") }\n", finished(n))
	} else if len(steps) == 0 {
		out.WriteString("  :: false\n")
	}
	out.WriteString("  od\n}\n")
	return out.Flush()
}

func variable(c int) string { return fmt.Sprint("at", c) }

func typeFor(states int) string {
	switch {
	case states <= 2:
		return "bit"
	case states <= 1<<8:
		return "byte"
	case states <= 1<<15:
		return "short"
	}
	return "int"
}

// vectorFlag makes room in the verifier for a state, if the usual room may be too little.
func vectorFlag(n *model.Network) string {
	const usualRoom, spinsOwn = 1024, 64
	bits := map[string]int{"bit": 1, "byte": 8, "short": 16, "int": 32}
	total := 0
	for _, component := range n.Components {
		total += bits[typeFor(component.System.NumStates())]
	}
	if room := total/8 + spinsOwn; room > usualRoom {
		return fmt.Sprint(" -DVECTORSZ=", room/spinsOwn*spinsOwn+spinsOwn)
	}
	return ""
}

// longestText keeps a name within SPIN's longest token.
const longestText = 200

// text spells out each character that could end a string or a comment, here or in the C that SPIN makes.
func text(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case b.Len() >= longestText:
			return b.String() + "..."
		case r < ' ' || r > '~' || strings.ContainsRune(`"'\%*?/`, r):
			fmt.Fprintf(&b, "<%U>", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func finished(n *model.Network) string {
	var tests []string
	for c, component := range n.Components {
		var ends []mts.State
		for s := range mts.State(component.System.NumStates()) {
			if component.System.IsEnd(s) {
				ends = append(ends, s)
			}
		}
		if ends != nil {
			tests = append(tests, among(c, ends))
		}
	}
	return strings.Join(tests, " && ")
}

// among tests that a component is in one of some states, which are sorted and distinct.
func among(c int, states []mts.State) string {
	var tests []string
	for len(states) > 0 {
		n := 1
		for n < len(states) && states[n] == states[n-1]+1 {
			n++
		}
		if n == 1 {
			tests = append(tests, fmt.Sprintf("%s == %d", variable(c), states[0]))
		} else {
			tests = append(tests, fmt.Sprintf("%s >= %d && %[1]s <= %[3]d", variable(c), states[0], states[n-1]))
		}
		states = states[n:]
	}
	if len(tests) == 1 {
		return tests[0]
	}
	return "(" + strings.Join(tests, " || ") + ")"
}
