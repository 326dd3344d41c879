package core

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/front/fsp"
)

// Operand is a target of some document. The target "" is its default.
type Operand struct {
	Document *Document
	Target   string
}

// Declaration is a result to keep in an FSP file under a name. At most one of Operation,
// Equivalence and Check is set. With none, it only imports its operands.
type Declaration struct {
	// Name is a wish. It is changed as little as makes it a name that is free, and may be "".
	Name string
	// Operands are the models that it is made of, or that the check is about. Those of other files are imported.
	Operands []Operand

	// Operation and Options are as for Apply.
	Operation Operation
	Options   ApplyOptions
	// Equivalence is as for Minimise.
	Equivalence Equivalence
	// Check is an LTLCheck or a MuCheck with a text, or a RulesCheck.
	Check Check
}

// Declared is a text that has gained a declaration.
type Declared struct {
	Text string
	// Span is the place of all that was added. It is empty if the file had it already.
	Span Span
	// Target is the model that was declared, or the last operand. Check is the check that was declared, if any.
	Target string
	Check  Check
}

// Declare gives the text of an FSP document with a declaration added, and the imports that it needs.
// It refuses one whose import would close a circle.
func (d *Document) Declare(declaration Declaration) (Declared, error) {
	program := d.program()
	if program == nil {
		return Declared{}, badInput(d.file.Name, "only an FSP file can hold definitions")
	}
	a := fsp.NewAddition(program)
	var declared Declared
	var operands []string
	for _, operand := range declaration.Operands {
		wish := ""
		if declaration.isImport() && len(declaration.Operands) == 1 {
			wish = declaration.Name
		}
		name, err := d.operandName(a, operand, wish, declaration.Check.Kind == "")
		if err != nil {
			return Declared{}, err
		}
		operands, declared.Target = append(operands, name), name
	}
	var err error
	switch {
	case declaration.Check.Kind != "":
		declared.Check, err = d.declareCheck(a, declaration)
	case !declaration.isImport():
		declared.Target, err = declareModel(a, declaration, operands)
	}
	if err != nil {
		return Declared{}, err
	}
	declared.Text, declared.Span = a.Text()
	return declared, nil
}

func (c Declaration) isImport() bool {
	return c.Operation == "" && c.Equivalence == "" && c.Check.Kind == ""
}

// operandName gives what an operand is called in d. If it is to be composed, that must be a declared name.
func (d *Document) operandName(a *fsp.Addition, operand Operand, wish string, composed bool) (string, error) {
	other := operand.Document
	target := cmp.Or(operand.Target, other.DefaultTarget())
	switch {
	case target == "":
		return "", badInput(other.file.Name, "the file defines no process")
	case d.isSameFile(other.file) && composed:
		return a.Operand(target)
	case d.isSameFile(other.file):
		return target, nil
	}
	// The one model of a file is known by the file, so that the import outlives a new name for its first state.
	isWhole := other.language != FSP && other.language != FVS && target == other.DefaultTarget()
	if isWhole {
		wish = cmp.Or(wish, strings.ToUpper(stemOf(other.file.Name)))
	}
	return a.Import("import", cmp.Or(wish, target), other.file, target, !isWhole), d.canImport(other)
}

func stemOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (d *Document) isSameFile(other *File) bool {
	return front.Identity(d.file.Name) == front.Identity(other.Name)
}

// canImport refuses a circle, and a text with no folder whose name would mean a file on the disk.
func (d *Document) canImport(other *Document) error {
	if filepath.IsAbs(d.file.Name) && !filepath.IsAbs(other.file.Name) {
		if _, err := os.Stat(filepath.Join(filepath.Dir(d.file.Name), other.file.Name)); err == nil {
			return badInput("", "another file named %s lies beside %s, so save this one first",
				other.file.Name, filepath.Base(d.file.Name))
		}
	}
	isImporter := func(i Import) bool { return i.File != nil && d.isSameFile(i.File) }
	if other.language == FSP && slices.ContainsFunc(other.Imports(), isImporter) {
		return badInput("", "%s imports %s, which therefore cannot import it",
			filepath.Base(other.file.Name), filepath.Base(d.file.Name))
	}
	return nil
}

// infixes are MTSA's spellings of the operations that have one.
var infixes = map[Operation]string{OpMerge: "++", OpMergeCR: "+cr", OpMergeCA: "+ca"}

func declareModel(a *fsp.Addition, declaration Declaration, operands []string) (string, error) {
	op, word := declaration.Operation, wordOf(declaration.Operation)
	if e := declaration.Equivalence; e != "" {
		op, word = OpMinimal, minimiseWord(e)
		if !slices.Contains(equivalences(), e) {
			return "", badInput("", "there is no equivalence named %q", e)
		}
	}
	if declaration.Equivalence == WeakEquivalence {
		word = wordOf(OpMinimal)
	}
	if _, err := operationFor(op, len(operands), declaration.Options); err != nil {
		return "", err
	}
	name := a.Name(cmp.Or(declaration.Name, resultName(op, operands)))
	a.Call(name, word, infixes[op], operands, declaration.Options.Sync)
	return name, nil
}

func (d *Document) declareCheck(a *fsp.Addition, declaration Declaration) (Check, error) {
	switch check := declaration.Check; {
	case check.Kind == LTLCheck:
		name := a.Name(cmp.Or(declaration.Name, "Formula"))
		return Check{Kind: AssertionCheck, Name: name}, a.Assert(name, NewFile(formulaFile, check.Text))
	case check.Kind == MuCheck && check.Text != "":
		name := a.Name(cmp.Or(declaration.Name, "Formula"))
		a.AssertMu(name, check.Text)
		return Check{Kind: MuCheck, Name: name}, nil
	case check.Kind == RulesCheck && check.Rules != nil && slices.Contains([]Language{FVS, HOA}, check.Rules.language):
		rules := check.Rules
		wish := cmp.Or(declaration.Name, check.Name, stemOf(rules.file.Name))
		name := a.Import("assert import", wish, rules.file, cmp.Or(check.Name, rules.DefaultTarget()), check.Name != "")
		return Check{Kind: AssertionCheck, Name: name}, d.canImport(rules)
	default:
		return Check{}, badInput("", "only a formula or a rule can be declared as a check")
	}
}

// Redirected gives the document's text as it must be if that is stored at a path, and if the files that
// it refers to are where moved says. For a reference that is to stay as it is written, moved gives "".
func (d *Document) Redirected(path string, moved func(Import) string) string {
	text := d.file.Text
	for _, reference := range slices.Backward(d.references()) {
		link, linked := d.workspace.Link(d.file, reference.Text)
		if !linked {
			continue
		}
		to := moved(Import{link.Path, link.File})
		stays, _ := front.Locate(path, reference.Text)
		// A whole path was written only for want of a folder if the text had none.
		isWanted := filepath.IsAbs(d.file.Name) || !filepath.IsAbs(filepath.FromSlash(reference.Text))
		if to == "" || isWanted && front.Identity(stays) == front.Identity(to) {
			continue
		}
		written := front.RelativePath(path, to)
		if link.Name != "" {
			written += ":" + link.Name
		}
		text = text[:reference.Span.Start] + d.front.(front.Referrer).Spell(written) + text[reference.Span.End:]
	}
	return text
}

// WithSubject gives the text of a file of rules with a target of another file named as its model.
// The target "" is that file's default.
func (d *Document) WithSubject(path, target string) string {
	referrer, ok := d.front.(front.Referrer)
	if !ok || d.language != FVS {
		return d.file.Text
	}
	reference := front.RelativePath(d.file.Name, path)
	if target != "" {
		reference += ":" + target
	}
	text := d.file.Text
	for _, named := range referrer.References() {
		return text[:named.Span.Start] + referrer.Spell(reference) + text[named.Span.End:]
	}
	// A heading stays first, and a comment just above a rule stays with it.
	at := 0
	if heading, _, parted := strings.Cut(text, "\n\n"); parted && strings.TrimSpace(withoutComments(heading)) == "" &&
		!strings.Contains(heading, "/*") {
		at = len(heading) + len("\n\n")
	}
	return text[:at] + "model " + referrer.Spell(reference) + "\n" + text[at:]
}
