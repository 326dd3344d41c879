package refine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/mts"
	"mayhap/lang/source"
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

// Formula is a distinguishing formula of the modal μ-calculus. A diamond is true by a
// requirement, and a box by all possible moves.
//
// It is not package mu's tree, which is bound to the action numbers of one model and has lost the weak
// modalities. This one speaks of two models by name, shares its parts, and is what certify checks without mu.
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

func newFormula(op Op, name string, args ...*Formula) *Formula {
	f := &Formula{Op: op, Name: name, Args: args}
	f.Loose = op == Fork && !f.isOneDiamond() || slices.ContainsFunc(args, func(arg *Formula) bool { return arg.Loose })
	f.text = f.write((*Formula).String, actionSet)
	return f
}

// junction is an And or an Or, flattened and without repeats. The text of a loose part does not identify it.
func junction(op Op, args ...*Formula) *Formula {
	var distinct []*Formula
	seen := map[string]bool{}
	for _, arg := range args {
		parts := []*Formula{arg}
		if arg.Op == op {
			parts = arg.Args
		}
		for _, part := range parts {
			if part.Loose || !seen[part.text] {
				seen[part.text] = !part.Loose
				distinct = append(distinct, part)
			}
		}
	}
	if len(distinct) == 1 {
		return distinct[0]
	}
	return newFormula(op, "", distinct...)
}

// isOneDiamond reports whether f is a Fork with one formula under all its diamonds, as in <{a,b}>true.
func (f *Formula) isOneDiamond() bool {
	differs := func(diamond *Formula) bool { return diamond.Args[0].text != f.Args[0].Args[0].text }
	return f.Op == Fork && !slices.ContainsFunc(f.Args, differs)
}

// String gives the formula as `check --mu` reads it.
func (f *Formula) String() string { return f.text }

// Actions lists, sorted, the actions that the formula names.
func (f *Formula) Actions() []string {
	var named []string
	f.rewrite(func(actions []string) string {
		named = append(named, actions...)
		return ""
	})
	slices.Sort(named)
	return slices.Compact(named)
}

// Avoiding is String, but a modality on one of the unwanted actions is written by the actions that
// it is not on, as in <!{tau,a}>. The alphabet must have all the actions of both models.
func (f *Formula) Avoiding(unwanted, alphabet []string) string {
	return f.rewrite(func(actions []string) string {
		if !slices.ContainsFunc(actions, func(action string) bool { return slices.Contains(unwanted, action) }) {
			return actionSet(actions)
		}
		others := slices.Concat([]string{mts.TauName}, alphabet)
		others = slices.DeleteFunc(others, func(other string) bool { return slices.Contains(actions, other) })
		return "!" + actionSet(others)
	})
}

func (f *Formula) rewrite(writeSet func(actions []string) string) string {
	return f.write(func(arg *Formula) string { return arg.rewrite(writeSet) }, writeSet)
}

// write gives the text of f from those of its arguments, and of the actions of its modality.
func (f *Formula) write(writeArg func(*Formula) string, writeSet func(actions []string) string) string {
	actions, args := []string{f.Name}, f.Args
	op := f.Op
	if f.isOneDiamond() {
		op = Diamond
		actions, args = nil, f.Args[0].Args
		for _, diamond := range f.Args {
			actions = append(actions, diamond.Name)
		}
	}
	operands := make([]string, len(args))
	for i, arg := range args {
		operands[i] = writeArg(arg)
		if len(arg.Args) > 1 && !arg.isOneDiamond() || arg.Op == Least || arg.Op == Greatest {
			operands[i] = "(" + operands[i] + ")"
		}
	}
	switch op {
	case And:
		return cmp.Or(strings.Join(operands, " && "), "true")
	case Or, Fork:
		return cmp.Or(strings.Join(operands, " || "), "false")
	case IsError:
		return "ERROR"
	case NotError:
		return "!ERROR"
	case Least:
		return "mu " + f.Name + ". " + operands[0]
	case Greatest:
		return "nu " + f.Name + ". " + operands[0]
	case Variable:
		return f.Name
	default:
		layout := map[Op]string{Diamond: "<%s>%s", Box: "[%s]%s", WeakDiamond: "<<%s>>%s", WeakBox: "[[%s]]%s"}[op]
		return fmt.Sprintf(layout, writeSet(actions), operands[0])
	}
}

func actionSet(actions []string) string {
	names := make([]string, len(actions))
	for i, action := range actions {
		names[i] = source.Quote(action, isBare)
	}
	if len(names) == 1 {
		return names[0]
	}
	return "{" + strings.Join(names, ",") + "}"
}

// isBare accepts only the names that FSP could have made.
func isBare(action string) bool {
	const digits, lowerCase = "0123456789", "abcdefghijklmnopqrstuvwxyz"
	const wordLetters = digits + lowerCase + "ABCDEFGHIJKLMNOPQRSTUVWXYZ_"
	for i, part := range strings.Split(action, ".") {
		isWord := strings.IndexAny(part, lowerCase) == 0 && strings.Trim(part, wordLetters) == ""
		isIndex := i > 0 && part != "" && strings.Trim(part, digits) == ""
		if !isWord && !isIndex || slices.Contains([]string{"true", "false", "mu", "nu"}, part) {
			return false
		}
	}
	return true
}
