package fsp

import (
	"fmt"
	"path/filepath"
	"strings"

	"mayhap/core/front"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Addition gathers declarations to add at the end of a file, under names that it does not use.
type Addition struct {
	program *Program
	taken   map[string]bool
	lines   []string
	// imported has the names of the imports that are there or have been added, by what they take.
	imported map[importKey]string
}

type importKey struct{ opening, file, target string }

// NewAddition starts to add to a file.
func NewAddition(p *Program) *Addition {
	a := &Addition{program: p, taken: map[string]bool{}, imported: map[importKey]string{}}
	for _, decl := range p.file.Decls {
		head := decl.Head()
		a.taken[head.Name.Text] = true
		if link, ok := p.linkOf(decl); ok {
			opening := strings.Join(strings.Fields(p.file.Source.Text[head.Span.Start:head.Name.Span.Start]), " ")
			a.imported[importKey{opening, front.Identity(link.File.Name), targetOfLink(link)}] = head.Name.Text
		}
	}
	return a
}

// Name gives a free name that is as like a wish as it can be, and takes it.
func (a *Addition) Name(wish string) string {
	stem := syntax.ProcessName(wish)
	name := stem
	// The letters are operators in a formula.
	for n := 2; a.taken[name] || len(name) == 1 && strings.ContainsAny(name, "UWX"); n++ {
		name = fmt.Sprint(stem, "_", n)
	}
	a.taken[name] = true
	return name
}

// Add adds a declaration.
func (a *Addition) Add(format string, args ...any) {
	a.lines = append(a.lines, fmt.Sprintf(format, args...))
}

// Import gives the name under which a target of another file is imported, and adds the import if there is none.
// The opening is "import" or the like of "assert import". Unless spelt is set, the target is that file's default.
func (a *Addition) Import(opening, wish string, from *source.File, target string, spelt bool) string {
	key := importKey{opening, front.Identity(from.Name), target}
	if a.imported[key] == "" {
		reference := front.RelativePath(a.program.file.Source.Name, from.Name)
		if spelt {
			reference += ":" + target
		}
		a.imported[key] = a.Name(wish)
		a.Add("%s %s = %s", opening, a.imported[key], syntax.Quoted(reference))
	}
	return a.imported[key]
}

// Operand gives how a composite names a target of the file itself. It declares AllProcesses, which a composite ends.
func (a *Addition) Operand(target string) (string, error) {
	p := a.program
	name, _ := splitArguments(target)
	switch {
	case p.declares(name, syntax.KindComposite) && p.declares(name, syntax.KindProcess, syntax.KindConstraint):
		return "", front.BadInput(filepath.Base(p.file.Source.Name),
			"%s names both a process and a composite, and an operand would mean the process: rename one", name)
	case !p.HasModel(name) && name == p.allProcessesName() && !a.taken[name]:
		var all []string
		for _, process := range p.processes() {
			all = append(all, process.Text)
		}
		a.taken[name] = true
		a.Add("||%s = (%s).", name, strings.Join(all, " || "))
	}
	return target, nil
}

// Call adds a composite that applies an operation. It prefers MTSA's spelling, a prefix or an infix,
// where there is one. Sync is nil unless the actions to synchronise on are to be written.
func (a *Addition) Call(name, word, infix string, operands, sync []string) {
	switch {
	case transforms[word] != nil:
		a.Add("%s ||%s = (%s).", word, name, operands[0])
	case infix != "" && len(operands) > 1:
		a.Add("||%s = (%s).", name, strings.Join(operands, " "+infix+" "))
	case sync != nil:
		a.Add("||%s = %s(%s) sync %s.", name, word, strings.Join(operands, ", "), spellSet(sync))
	default:
		a.Add("||%s = %s(%s).", name, word, strings.Join(operands, ", "))
	}
}

// Assert adds an assertion for a formula as it is typed on its own, which has spellings that a file lacks.
func (a *Addition) Assert(name string, typed *source.File) error {
	formula, err := syntax.InFileSpelling(typed, func(name string) bool {
		return a.program.declares(name, syntax.KindFluent, syntax.KindAssert, syntax.KindSet)
	})
	a.Add("assert %s = %s", name, formula)
	return err
}

// AssertMu adds a named μ-calculus formula.
func (a *Addition) AssertMu(name, formula string) {
	a.Add("%s %s = %s", syntax.KindMu, name, syntax.Quoted(strings.ReplaceAll(strings.TrimSpace(formula), "\n", " ")))
}

// Text gives the file with the declarations after a blank line, and their place.
func (a *Addition) Text() (string, source.Span) {
	text := a.program.file.Source.Text
	if a.lines == nil {
		return text, source.Span{}
	}
	for text != "" && !strings.HasSuffix(text, "\n\n") {
		text += "\n"
	}
	added := strings.Join(a.lines, "\n")
	return text + added + "\n", source.Span{Start: len(text), End: len(text) + len(added)}
}

// Spell is front.Referrer's.
func (Document) Spell(reference string) string { return syntax.Quoted(reference) }
