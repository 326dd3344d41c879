package ltl

import "strings"

// maxPrinted is the length at which String gives up: shared subformulas can make the text exponentially long.
const maxPrinted = 1 << 14

// symbol is the operator's spelling in FSP.
func (op Op) symbol() string {
	return [...]string{
		OpTrue: "true", OpFalse: "false", OpNot: "!", OpAnd: "&&", OpOr: "||", OpImplies: "->", OpIff: "<->",
		OpNext: "X ", OpEventually: "<>", OpAlways: "[]", OpUntil: "U", OpWeakUntil: "W", OpRelease: "R",
	}[op]
}

// String writes f with FSP's operators, and brackets round each infix operand,
// so that it reads the same under any precedences. Names are dotted.
func (f *Formula) String() string {
	var text strings.Builder
	f.write(&text)
	if text.Len() > maxPrinted {
		text.WriteString("…")
	}
	return text.String()
}

func (f *Formula) write(text *strings.Builder) {
	switch {
	case f.Op == OpLanguage:
		text.WriteString(f.Language.Name)
	case f.Op == OpFluent:
		text.WriteString(f.Fluent.Name)
	case f.Op == OpActions && len(f.Actions) == 1:
		text.WriteString(f.Actions[0])
	case f.Op == OpActions:
		text.WriteString("{" + strings.Join(f.Actions, ", ") + "}")
	case len(f.Args) < 2:
		text.WriteString(f.Op.symbol())
	}
	for i, arg := range f.Args {
		if text.Len() > maxPrinted {
			return
		}
		if i > 0 {
			text.WriteString(" " + f.Op.symbol() + " ")
		}
		if len(arg.Args) < 2 {
			arg.write(text)
			continue
		}
		text.WriteByte('(')
		arg.write(text)
		text.WriteByte(')')
	}
}
