package refine

import (
	"slices"
	"strconv"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// A formula can be exponentially longer than its strategy. Past these limits nobody would read it, and there is none.
const (
	MaxFormulaRounds = 50
	MaxFormulaLength = 10_000
)

// Op is the outermost operator of a formula.
type Op int

// The operators. An And of nothing is true, and an Or of nothing is false.
const (
	And Op = iota
	Or
	IsError
	NotError
	Diamond
	// Fork has diamonds on several actions, and is true by a choice whose every option makes one of them true.
	Fork
	Box
	WeakDiamond
	WeakBox
	Least
	Greatest
	Variable
)

// Formula is a formula of the modal μ-calculus. A diamond is true by a
// requirement, and a box by all possible moves.
type Formula struct {
	Op Op
	// Name is the action of a modality, or the variable.
	Name string
	Args []*Formula
	// Loose is set if the text spells a Fork as a plain disjunction, for want of a
	// modality that ties each action to its own formula. That means the same on
	// every implementation, but a three-valued check of the text may say maybe.
	Loose bool
	text  string
}

// String gives the formula as `check --mu` reads it.
func (f *Formula) String() string { return f.text }

func (f *Formula) operand() string {
	if len(f.Args) > 1 && (f.Op != Fork || !strings.HasPrefix(f.text, "<{")) || f.Op == Least || f.Op == Greatest {
		return "(" + f.text + ")"
	}
	return f.text
}

func junction(op Op, args ...*Formula) *Formula {
	f, seen := &Formula{Op: op, Loose: slices.ContainsFunc(args, isLoose)}, map[string]bool{}
	var texts []string
	for _, arg := range args {
		parts := []*Formula{arg}
		if arg.Op == op {
			parts = arg.Args
		}
		for _, part := range parts {
			if !seen[part.text] || part.Loose && !slices.Contains(f.Args, part) {
				seen[part.text], f.Args, texts = !part.Loose, append(f.Args, part), append(texts, part.operand())
			}
		}
	}
	switch {
	case len(f.Args) == 1:
		return f.Args[0]
	case op == And && len(texts) == 0:
		f.text = "true"
	case op == And:
		f.text = strings.Join(texts, " && ")
	case len(texts) == 0:
		f.text = "false"
	default:
		f.text = strings.Join(texts, " || ")
	}
	return f
}

func isLoose(f *Formula) bool { return f.Loose }

// fork joins diamonds on distinct actions.
func fork(diamonds []*Formula) *Formula {
	f := junction(Or, diamonds...)
	if len(diamonds) == 1 {
		return f
	}
	f.Op = Fork
	var actions []string
	for _, diamond := range diamonds {
		if actions = append(actions, quoted(diamond.Name)); diamond.Args[0].text != diamonds[0].Args[0].text {
			f.Loose = true
			return f
		}
	}
	f.text = "<{" + strings.Join(actions, ",") + "}>" + diamonds[0].Args[0].operand()
	return f
}

func modality(op Op, action string, arg *Formula) *Formula {
	brackets := map[Op][2]string{Diamond: {"<", ">"}, Box: {"[", "]"}, WeakDiamond: {"<<", ">>"}, WeakBox: {"[[", "]]"}}[op]
	return &Formula{Op: op, Name: action, Args: []*Formula{arg}, Loose: arg.Loose, text: brackets[0] + quoted(action) + brackets[1] + arg.operand()}
}

// quoted leaves bare only the names that FSP could have made.
func quoted(action string) string {
	for i, part := range strings.Split(action, ".") {
		word := part != "" && part[0] >= 'a' && part[0] <= 'z' && !strings.ContainsFunc(part, func(r rune) bool {
			return r != '_' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
		})
		number := i > 0 && part != "" && strings.Trim(part, "0123456789") == ""
		if !word && !number || slices.Contains([]string{"true", "false", "mu", "nu"}, part) {
			return strconv.Quote(action)
		}
	}
	return action
}

func errorFormula(abstract mts.State) *Formula {
	if abstract == mts.Error {
		return &Formula{Op: IsError, text: "ERROR"}
	}
	return &Formula{Op: NotError, text: "!ERROR"}
}

// formula reads a formula off the strategy, as Hennessy and Milner do: each round
// gives a modality over the formulas of its replies.
func (s *Strategy) formula(meter budget.Meter) *Formula {
	if s.plan.left(Position{Pair: s.rules.start()}) > MaxFormulaRounds {
		return nil
	}
	known := map[Position]*Formula{}
	var at func(Position) *Formula // nests at most MaxFormulaRounds deep
	at = func(p Position) *Formula {
		if f, ok := known[p]; ok {
			return f
		}
		round := s.Round(p)
		round.Replies = slices.DeleteFunc(round.Replies, func(reply Reply) bool { return reply.Stuck })
		next := make([]*Formula, len(round.Replies))
		for i, reply := range round.Replies {
			if next[i] = at(reply.Next); next[i] == nil || meter.Err() != nil {
				return nil
			}
		}
		if known[p] = s.roundFormula(round, next); len(known[p].text) > MaxFormulaLength {
			return nil
		}
		return known[p]
	}
	return at(Position{Pair: s.rules.start()})
}

func (s *Strategy) roundFormula(round Round, next []*Formula) *Formula {
	switch {
	case round.Left == 0:
		return errorFormula(round.Abstract)
	case s.rules.semantics == Branching:
		return untilFormula(round, next)
	case s.rules.semantics == Weak && round.Side == Concrete:
		return modality(WeakBox, round.Attack[0].Action, junction(Or, next...))
	case s.rules.semantics == Weak:
		return modality(WeakDiamond, round.Attack[0].Action, junction(And, next...))
	case round.Side == Concrete:
		return modality(Box, round.Attack[0].Action, junction(Or, next...))
	}
	var diamonds []*Formula
	for _, action := range actionsOf(round.Attack) {
		var options []*Formula
		for _, option := range round.Attack {
			if option.Action == action {
				options = append(options, optionFormula(option, round.Replies, next))
			}
		}
		diamonds = append(diamonds, modality(Diamond, action, junction(Or, options...)))
	}
	return fork(diamonds)
}

// optionFormula is true after an abstract step, and after none of the concrete steps matched with it.
func optionFormula(option Step, replies []Reply, next []*Formula) *Formula {
	var parts []*Formula
	for i, reply := range replies {
		if reply.Abstract[0] == option {
			parts = append(parts, next[i])
		}
	}
	return junction(And, parts...)
}

// untilFormula says that the action comes after hidden steps through states like
// the attacker's, or for an attack in the concrete model the dual of that.
func untilFormula(round Round, next []*Formula) *Formula {
	all, some, step, fix, keyword := And, Or, Diamond, Least, "mu "
	if round.Side == Concrete {
		all, some, step, fix, keyword = Or, And, Box, Greatest, "nu "
	}
	var before, after []*Formula
	for i, reply := range round.Replies {
		if round.Side == Abstract && len(reply.Abstract) == 0 || round.Side == Concrete && len(reply.Concrete) == 0 {
			before = append(before, next[i])
		} else {
			after = append(after, next[i])
		}
	}
	name, action, goal := "X"+strconv.Itoa(round.Left), round.Attack[0].Action, junction(all, after...)
	ways := []*Formula{modality(step, action, goal), modality(step, mts.TauName, &Formula{Op: Variable, Name: name, text: name})}
	if action == mts.TauName {
		ways = append(ways, goal)
	}
	body := junction(all, append(before, junction(some, ways...))...)
	return &Formula{Op: fix, Name: name, Args: []*Formula{body}, text: keyword + name + ". " + body.operand()}
}
