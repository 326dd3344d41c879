package fvs

import (
	"fmt"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// complaint says in the language's own terms why found cannot follow before.
func complaint(before []lexer.Token, found lexer.Token) string {
	what := fmt.Sprintf("%.40q", found.Value)
	switch {
	case found.EOF():
		what = "nothing more"
	case found.Value == "\n":
		what = "the end of the line"
	case found.Value == "|" || found.Value == "&":
		return fmt.Sprintf("write %s%[1]s instead of %[1]s", found.Value)
	case found.Value == `"`:
		return "this quotation mark is never closed"
	}
	return fmt.Sprintf("expected %s, but found %s", expectation(before, found), what)
}

func expectation(before []lexer.Token, found lexer.Token) string {
	if len(before) == 0 {
		if isName(found) {
			return "events, ghosts, fluents, rule or never"
		}
		return "a name"
	}
	last := before[len(before)-1]
	switch before[0].Value {
	case "events", "event", "ghosts", "ghost":
		if len(before) > 1 && isName(last) {
			return "a comma or the end of the line"
		}
		return "a name"
	case "model":
		return `a line such as model "pump.lts:PUMP"`
	case "fluents", "fluent":
		return "a list of names, or a definition such as Lit = <on, {off, fail}> initially false"
	case "rule", "never":
		return expectationInRule(before, found)
	}
	return expectationInFormula(before, "&&, || or the end")
}

func expectationInRule(before []lexer.Token, found lexer.Token) string {
	depth, statement := 0, 0
	for i, t := range before {
		switch {
		case t.Value == "{":
			depth++
		case t.Value == "}":
			depth--
		case !isSeparator(t):
			continue
		}
		statement = i + 1
	}
	if before[0].Value == "rule" {
		depth--
	}
	switch {
	case len(before) == 1:
		return "the rule's name"
	case depth > 0:
		return expectationInStatement(before[statement:], found)
	case statement < len(before):
		return "{"
	case len(before) == 3:
		return "when"
	}
	return "then or }"
}

func expectationInStatement(before []lexer.Token, found lexer.Token) string {
	switch {
	case len(before) == 0:
		return "a point or }"
	case len(before) == 1:
		return "a colon and a label, or one of <, !=, =, next and previous"
	case slices.ContainsFunc(before, func(t lexer.Token) bool { return t.Value == "@" }):
		return "a place such as @(120, 40) to end the statement"
	case before[1].Value == ":":
		return expectationInFormula(before[2:], "&&, ||, ; or }")
	case len(before) == 2:
		return "a point"
	case len(before) == 3 && found.Value == "<":
		return "one link in a statement, as in p < q; q < r"
	case len(before) == 3:
		return "without, ; or }"
	}
	return expectationInFormula(before[4:], "&&, ||, ; or }")
}

func expectationInFormula(before []lexer.Token, afterwards string) string {
	if len(before) == 0 || !endsOperand(before[len(before)-1]) {
		return "an event"
	}
	open := 0
	for _, t := range before {
		switch t.Value {
		case "(":
			open++
		case ")":
			open--
		}
	}
	if open > 0 {
		return "&&, || or )"
	}
	return afterwards
}
