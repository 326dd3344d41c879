package fsp

import (
	"strings"

	"mayhap/lang/source"
)

// InFileSpelling gives a formula that ParseFormula reads, as an assert must have it: with no G, F, R, true or false.
// A text that means the same there stays as it is.
func InFileSpelling(typed *source.File, declared func(name string) bool) (string, error) {
	formula, err := ParseFormula(typed, 0, declared)
	if err != nil {
		return "", err
	}
	bracketed := speller{typed.Text}.formula(formula)
	const opening = "assert A = "
	inFile, _ := Parse(source.New("", opening+typed.Text), nil) // with no poll it cannot fail
	if len(inFile.Decls) == 1 && len(inFile.Diagnostics) == 0 {
		if d, ok := inFile.Decls[0].(*Assertion); ok && (speller{inFile.Source.Text}).formula(d.Formula) == bracketed {
			return strings.TrimSpace(typed.Text), nil
		}
	}
	return bracketed, nil
}

// speller writes the formulas of a text with brackets round each infix operand.
type speller struct{ text string }

func (s speller) source(node Node) string { return s.text[node.Place().Start:node.Place().End] }

func (s speller) formula(phrase Formula) string {
	switch f := phrase.(type) {
	case *Prefixed:
		if f.Op == Next {
			return "X " + s.operand(f.X)
		}
		return string(f.Op) + s.operand(f.X)
	case *Infix:
		if f.Op == Release {
			return "!(!" + s.operand(f.X) + " U !" + s.operand(f.Y) + ")"
		}
		return s.operand(f.X) + " " + string(f.Op) + " " + s.operand(f.Y)
	case *Quantified:
		word := "forall"
		if f.Exists {
			word = "exists"
		}
		return word + s.source(f.Ranges) + " (" + s.formula(f.X) + ")"
	case *Rigid:
		switch s.source(f) {
		case "true":
			return "True"
		case "false":
			return "False"
		}
	}
	return s.source(phrase)
}

func (s speller) operand(f Formula) string {
	switch f.(type) {
	case *Infix, *Quantified, *Rigid:
		return "(" + s.formula(f) + ")"
	}
	return s.formula(f)
}
