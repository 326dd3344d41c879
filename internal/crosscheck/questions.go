package crosscheck

import (
	"slices"
	"strings"

	"mayhap/core"
)

// question is something to know of a behaviour. Several kinds of check may ask it.
type question string

const (
	safety         question = "safety"
	deadlock       question = "deadlock"
	everyAction    question = "progress of every action"
	progressOfB    question = "progress of b"
	neverC         question = "no run has c"
	response       question = "b follows a"
	unfairResponse question = "b follows a without fair choice"
	unreachableC   question = "no state offers c"
	alwaysCanB     question = "b stays reachable"
)

func questions() []question {
	return []question{
		safety, deadlock, everyAction, progressOfB, neverC, response, unfairResponse, unreachableC, alwaysCanB,
	}
}

const (
	neverCFormula   = "[]!c"
	responseFormula = "[](a -> <>b)"

	// responseAutomaton says the same, with the marks on its edges.
	responseAutomaton = `HOA: v1 Start: 0 AP: 2 "a" "b" Acceptance: 1 Inf(0)
		--BODY-- State: 0 [!0] 0 {0} [0] 1 State: 1 [1] 0 {0} [!1] 1 --END--`
	automatonName = "response.hoa"

	// declarations go at the end of an FSP file.
	declarations = "\nprogress B = {b}\nassert NeverC = " + neverCFormula + "\nassert Response = " + responseFormula + "\n"
	// rules follow a line that declares a, b and c as events or as fluents.
	rules = "\nnever NeverC { x: c }\nrule Response { when { p: a } then { s: b; p < s } }\n"
)

// cell is a question, and one way to ask it.
type cell struct {
	question question
	check    Check
}

// gave reports whether a result answers this cell's check.
func (c cell) gave(r core.Result) bool {
	name := c.check.Name + c.check.Text
	isAmongRules := slices.Contains(strings.Split(r.Name, " + "), name)
	return r.Check == c.check.Kind && (name == "" || strings.EqualFold(r.Name, name) || isAmongRules)
}

// subject is a target in a file, with what can be asked of it.
type subject struct {
	path, target, rulesPath, automatonPath string
	// declares says that the file has the declarations.
	declares bool
	// byVariables says that a, b and c are variables that hold after the action, as in an MC2 model.
	byVariables bool
	// sameAlphabet says that just a, b and c are visible.
	sameAlphabet bool
}

func (s subject) cells() []cell {
	cells := []cell{
		{safety, Check{Kind: core.SafetyCheck}},
		{deadlock, Check{Kind: core.DeadlockCheck}},
		{neverC, Check{Kind: core.LTLCheck, Text: neverCFormula}},
		{response, Check{Kind: core.LTLCheck, Text: responseFormula}},
		{neverC, Check{Kind: core.RulesCheck, Name: "NeverC", RulesPath: s.rulesPath}},
		{response, Check{Kind: core.RulesCheck, Name: "Response", RulesPath: s.rulesPath}},
		{response, Check{Kind: core.RulesCheck, Name: madeRule, RulesPath: s.rulesPath}},
	}
	if s.automatonPath != "" {
		cells = append(cells, cell{response, Check{Kind: core.LTLCheck, Text: automatonName, RulesPath: s.automatonPath}})
	}
	switch {
	case s.declares:
		cells = append(cells,
			cell{progressOfB, Check{Kind: core.ProgressCheck, Name: "B"}},
			cell{neverC, Check{Kind: core.AssertionCheck, Name: "NeverC"}},
			cell{response, Check{Kind: core.AssertionCheck, Name: "Response"}})
	case s.sameAlphabet:
		cells = append(cells, cell{everyAction, Check{Kind: core.ProgressCheck}})
	}
	if s.byVariables {
		return append(cells,
			cell{unreachableC, Check{Kind: core.MuCheck, Text: "AG !c"}},
			cell{alwaysCanB, Check{Kind: core.MuCheck, Text: "AG EF EX b"}})
	}
	return append(cells,
		cell{unreachableC, Check{Kind: core.MuCheck, Text: "AG [c]false"}},
		cell{alwaysCanB, Check{Kind: core.MuCheck, Text: "AG EF <b>true"}},
		cell{unreachableC, Check{Kind: core.MuCheck, Text: "[true*.c]false"}},
		cell{alwaysCanB, Check{Kind: core.MuCheck, Text: "[true*]<(!b)*.b>true"}})
}
