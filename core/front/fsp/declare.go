package fsp

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"mayhap/core/build/decide"
	"mayhap/core/front"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Edit is the whole text of a file after some decisions.
type Edit struct {
	Text string
	// Span is the part of it that has changed, and Target names the decided model there.
	Span   source.Span
	Target string
}

const decisionIndent = "    "

// SpellDecision writes a decision as it stands between the braces.
func SpellDecision(accept bool, trace []string) string {
	steps := make([]string, len(trace))
	for i, action := range trace {
		steps[i] = syntax.Spell(action, false)
	}
	return syntax.Verb(accept) + " " + strings.Join(steps, " -> ")
}

func spellDecisions(decisions []decide.Decision, separator string) string {
	spelt := make([]string, len(decisions))
	for i, d := range decisions {
		spelt[i] = SpellDecision(d.Accept, d.Trace)
	}
	return strings.Join(spelt, separator)
}

// Declare adds a composite that is a target with some decisions taken. It comes last, and so is the default target.
func (p *Program) Declare(ctx context.Context, target string, decisions []decide.Decision) (Edit, error) {
	body, err := p.compiler(ctx).asBody(target)
	if err != nil {
		return Edit{}, err
	}
	stem := strings.TrimRight(baseName(target), "0123456789")
	if !strings.HasSuffix(stem, "_DECIDED") {
		stem = baseName(target) + "_DECIDED"
	}
	name := stem
	for n := 2; p.HasModel(name); n++ {
		name = stem + strconv.Itoa(n)
	}
	list := spellDecisions(decisions, ",\n"+decisionIndent)
	if list != "" {
		list = "\n" + decisionIndent + list + "\n"
	}
	before := p.file.Source.Text
	for !strings.HasSuffix(before, "\n\n") {
		before += "\n"
	}
	declaration := fmt.Sprintf("||%s = %s decide {%s}.", name, body, list)
	span := source.Span{Start: len(before), End: len(before) + len(declaration)}
	return Edit{before + declaration + "\n", span, name}, nil
}

// asBody writes the body of a composite that is just a target.
func (c *compiler) asBody(target string) (string, error) {
	name, args := splitArguments(target)
	if !c.HasModel(name) {
		var all []string
		for _, process := range c.processes() {
			all = append(all, process.Text)
		}
		return "(" + strings.Join(all, " || ") + ")", nil
	}
	decl, err := c.targetDecl(name)
	if err != nil {
		return "", err
	}
	if operand, _ := c.operandDecl(decl.Head().Name); operand != decl {
		return c.copiedBody(decl)
	}
	if args == nil {
		return "(" + name + ")", nil
	}
	spelt := make([]string, len(args))
	for i, arg := range args {
		spelt[i] = arg.String()
		if arg.label != "" {
			spelt[i] = "'" + syntax.Spell(arg.label, false)
		}
	}
	return "(" + name + "(" + strings.Join(spelt, ", ") + "))", nil
}

// copiedBody stands in for a composite that cannot be an operand, because a process has its name.
func (c *compiler) copiedBody(decl syntax.Decl) (string, error) {
	head := decl.Head()
	d, isComposite := decl.(*syntax.Composite)
	if !isComposite || d.Prefixes != nil || d.Params != nil || d.Goal != nil || d.Decisions != nil {
		return "", c.errorf(head.Name.Span,
			"%s is the name of a process too, so decide cannot refer to this composite; rename it", head.Name.Text)
	}
	_, body, _ := strings.Cut(oneLine(c.file, source.Span{Start: head.Name.Span.End, End: head.Span.End}), "=")
	return strings.TrimSpace(strings.TrimSuffix(body, ".")), nil
}

// Extend adds decisions to those that a target has, if it has a decide. Their traces are then read in its body, where
// they may reach further than in the target: compile the result to see.
func (p *Program) Extend(ctx context.Context, target string, decisions []decide.Decision) (_ Edit, ok bool) {
	decl, _ := p.compiler(ctx).targetDecl(target)
	existing := syntax.DecisionsOf(decl)
	if existing == nil || paramsOf(decl) != nil {
		return Edit{}, false
	}
	text, brace := p.file.Source.Text, existing.Span.End-1
	before, after := strings.TrimRight(text[:brace], " \t\n"), text[brace:]
	indent := decisionIndent
	if len(existing.List) > 0 {
		last := existing.List[len(existing.List)-1].Span
		if !strings.Contains(oneLine(p.file, source.Span{Start: last.End, End: brace}), ",") {
			before = before[:last.End] + "," + before[last.End:]
		}
		margin := text[strings.LastIndexByte(text[:last.Start], '\n')+1 : last.Start]
		if strings.TrimSpace(margin) == "" {
			indent = margin
		}
	}
	gap := text[len(strings.TrimRight(text[:brace], " \t\n")):brace]
	if !strings.Contains(gap, "\n") {
		gap = "\n"
	}
	before += "\n" + indent
	added := spellDecisions(decisions, ",\n"+indent)
	return Edit{before + added + gap + after, source.Span{Start: len(before), End: len(before) + len(added)}, target}, true
}

// Importer gives a text for the file at a path that only imports a target of another file, and its name for that.
func Importer(path, other, target string) (text, name string) {
	name = syntax.ProcessName(target)
	reference := filepath.ToSlash(other)
	if path != "" {
		reference = front.RelativePath(path, other)
	}
	return fmt.Sprintf("import %s = %s\n", name, syntax.Quoted(reference+":"+target)), name
}
