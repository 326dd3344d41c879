package fvs

import (
	"fmt"
	"strconv"
	"strings"

	"mayhap/lang/source"
)

// IsWord reports whether name can be written with no quotation marks.
func IsWord(name string) bool {
	isConstant := name == "true" || name == "false"
	return name != "" && wordLength(name) == len(name) && !strings.Contains(name, "[") && !isConstant
}

// Spell writes a name so that it reads back the same.
func Spell(name string) string { return source.Quote(name, IsWord) }

func (n Name) String() string { return Spell(n.Text) }

func list(names []Name) string {
	texts := make([]string, len(names))
	for i, n := range names {
		texts[i] = n.String()
	}
	return strings.Join(texts, ", ")
}

func (f *Formula) String() string {
	switch f.Op {
	case Atom:
		return Spell(f.Name)
	case True:
		return "true"
	case False:
		return "false"
	case Not:
		return "!" + f.Operands[0].above(And)
	default:
		texts := make([]string, len(f.Operands))
		for i, g := range f.Operands {
			texts[i] = g.above(f.Op)
		}
		return strings.Join(texts, [...]string{Implies: " -> ", Or: " || ", And: " && "}[f.Op])
	}
}

// Phrase writes f so that it reads as one word of a sentence.
func (f *Formula) Phrase() string { return f.above(And) }

// above brackets f unless it binds more tightly than op.
func (f *Formula) above(op Operator) string {
	if f.Op > op {
		return f.String()
	}
	return "(" + f.String() + ")"
}

func (p Point) String() string {
	text := p.Name.Text + ": " + p.Label.String()
	if p.At != nil {
		text += fmt.Sprintf(" @(%d, %d)", p.At.X, p.At.Y)
	}
	return text
}

func (l Link) String() string {
	text := fmt.Sprintf("%s %s %s", l.From.Text, l.Relation, l.To.Text)
	if l.Without != nil {
		text += " without " + l.Without.String()
	}
	return text
}

// lineWidth is the length past which a scenario gets a line for each statement.
const lineWidth = 88

func (s Scenario) block(indent string) string {
	var statements []string
	for _, p := range s.Points {
		statements = append(statements, p.String())
	}
	for _, l := range s.Links {
		statements = append(statements, l.String())
	}
	if len(statements) == 0 {
		return "{ }"
	}
	if line := strings.Join(statements, "; "); len(line) <= lineWidth {
		return "{ " + line + " }"
	}
	inner := "\n" + indent + "  "
	return "{" + inner + strings.Join(statements, inner) + "\n" + indent + "}"
}

// String gives the rule with its comment, and no final line end.
func (r Rule) String() string {
	var text strings.Builder
	for line := range strings.Lines(r.Comment) {
		text.WriteString(strings.TrimSpace("// "+line) + "\n")
	}
	if r.Never {
		fmt.Fprintf(&text, "never %s %s", r.Name, r.When.block(""))
		for _, then := range r.Then {
			text.WriteString(" unless " + then.block(""))
		}
		return text.String()
	}
	fmt.Fprintf(&text, "rule %s {\n  when %s\n", r.Name, r.When.block("  "))
	for _, then := range r.Then {
		fmt.Fprintf(&text, "  then %s\n", then.block("  "))
	}
	return text.String() + "}"
}

func (f Fluent) String() string {
	d := f.Definition
	if d == nil {
		return "fluent " + f.Name.String()
	}
	set := func(names []Name) string {
		if len(names) == 1 {
			return list(names)
		}
		return "{" + list(names) + "}"
	}
	text := fmt.Sprintf("fluent %s = <%s, %s>", f.Name, set(d.Initiating), set(d.Terminating))
	if d.Initially {
		text += " initially true"
	}
	return text
}

// String gives text that parses to the same tree.
func (f *File) String() string {
	var text strings.Builder
	if f.Model.Text != "" {
		text.WriteString("model " + strconv.Quote(f.Model.Text) + "\n")
	}
	if len(f.Events) > 0 {
		text.WriteString("events " + list(f.Events) + "\n")
	}
	if len(f.Ghosts) > 0 {
		text.WriteString("ghosts " + list(f.Ghosts) + "\n")
	}
	for _, fluent := range f.Fluents {
		text.WriteString(fluent.String() + "\n")
	}
	for _, r := range f.Rules {
		if text.Len() > 0 {
			text.WriteByte('\n')
		}
		text.WriteString(r.String() + "\n")
	}
	return text.String()
}
