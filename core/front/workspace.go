package front

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// MaxImportedFiles bounds the files that one text reaches through imports, and so the length of a chain of them.
const MaxImportedFiles = 1000

// Reference is a place at which a text names another file, as "FILE" or "FILE:NAME".
type Reference struct {
	Text string
	Span source.Span
	// IsSubject marks the model that a file of rules is about. That model may import the rules, so
	// the reference closes no circle, and it is followed only from the file that was opened.
	IsSubject bool
}

// Referrer is a Document in a language that can name other files.
type Referrer interface {
	// References are in the order of the text.
	References() []Reference
	// Spell writes the text of a reference, with its quotes.
	Spell(reference string) string
}

// Member is a file of a Workspace.
type Member struct {
	Path string
	// File and Document are nil if the file could not be read, and Fault then says why.
	File     *source.File
	Document Document
	Fault    source.Diagnostics

	links   map[string]Link
	imports []*Member
}

// Link is what a Reference leads to. Name is "" for the file's default target.
type Link struct {
	*Member
	Name string
}

// Workspace is a text and all the files that it reaches through references, each read once.
// It never changes after Open, so a document means the same whatever happens to those files.
type Workspace struct {
	// Load reads a file. It may give one under another name, by which that file is then known.
	Load func(ctx context.Context, path string) (*source.File, error)
	// Read reads a text in its language.
	Read func(ctx context.Context, file *source.File) (Document, error)

	members    []*Member
	byIdentity map[string]*Member
	byFile     map[*source.File]*Member
	// followed counts the members whose references Include has followed.
	followed int
	// hasManyRoots is set by Include, for which each file is as if it had been opened.
	hasManyRoots bool
}

// Open reads a text, and then breadth first the files that it refers to. A fault in one of those does not fail it.
func (w *Workspace) Open(ctx context.Context, file *source.File) (Document, error) {
	document, err := w.Read(ctx, file)
	if err != nil {
		return nil, err
	}
	root := &Member{Path: file.Name, File: file, Document: document}
	w.members, w.byFile = []*Member{root}, map[*source.File]*Member{file: root}
	for i := 0; i < len(w.members); i++ {
		if err := w.follow(ctx, w.members[i]); err != nil {
			return nil, err
		}
	}
	return document, nil
}

// Include is Open for a workspace of any number of texts. It does nothing for a file that is there already.
func (w *Workspace) Include(ctx context.Context, file *source.File) error {
	if w.members == nil {
		w.hasManyRoots, w.byFile, w.byIdentity = true, map[*source.File]*Member{}, map[string]*Member{}
	}
	identity := Identity(file.Name)
	if w.byIdentity[identity] != nil {
		return nil
	}
	document, err := w.Read(ctx, file)
	if err != nil {
		return err
	}
	m := &Member{Path: file.Name, File: file, Document: document}
	w.members, w.byFile[file], w.byIdentity[identity] = append(w.members, m), m, m
	for ; w.followed < len(w.members); w.followed++ {
		if err := w.follow(ctx, w.members[w.followed]); err != nil {
			return err
		}
	}
	return nil
}

// Members lists all the files, in the order in which they were read.
func (w *Workspace) Members() []*Member { return w.members }

// Referred lists what the file's references lead to, in no order.
func (m *Member) Referred() []*Member {
	var all []*Member
	for _, link := range m.links {
		all = append(all, link.Member)
	}
	return all
}

func (w *Workspace) follow(ctx context.Context, from *Member) error {
	referrer, ok := from.Document.(Referrer)
	if !ok {
		return nil
	}
	from.links = map[string]Link{}
	for _, reference := range referrer.References() {
		isRoot := w.hasManyRoots || from == w.members[0]
		if _, known := from.links[reference.Text]; known || reference.IsSubject && !isRoot {
			continue
		}
		path, name := Locate(from.File.Name, reference.Text)
		to, err := w.member(ctx, path)
		if err != nil {
			return err
		}
		from.links[reference.Text] = Link{to, name}
		if !reference.IsSubject {
			from.imports = append(from.imports, to)
		}
	}
	return nil
}

// member reads a file unless that has been done, under any of its names.
func (w *Workspace) member(ctx context.Context, path string) (*Member, error) {
	if w.byIdentity == nil {
		w.byIdentity = map[string]*Member{Identity(w.members[0].Path): w.members[0]}
	}
	if known := w.byIdentity[Identity(path)]; known != nil {
		return known, budget.From(ctx).Err()
	}
	m := &Member{Path: path}
	if len(w.members) > MaxImportedFiles {
		const format = "the imports reach more than the limit of %s files"
		m.Fault, _ = errors.AsType[source.Diagnostics](BadInput(path, format, words.Number(MaxImportedFiles)))
		return m, nil
	}
	file, err := w.Load(ctx, path)
	if err == nil {
		if known := w.byIdentity[Identity(file.Name)]; known != nil {
			return known, nil
		}
		m.Document, err = w.Read(ctx, file)
	}
	if fault, isFault := errors.AsType[source.Diagnostics](err); isFault {
		m.Document, m.Fault = nil, fault
	} else if err != nil {
		return nil, err
	} else {
		m.File, w.byFile[file], w.byIdentity[Identity(file.Name)] = file, m, m
	}
	w.members, w.byIdentity[Identity(path)] = append(w.members, m), m
	return m, nil
}

// Identity is the same for all the paths of one file.
func Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// Locate divides a reference in the file at from into a path and a name. A path may hold
// colons itself, so an existing file wins. Folders are parted by either kind of slash.
func Locate(from, reference string) (path, name string) {
	beside := func(written string) string {
		path := filepath.FromSlash(strings.ReplaceAll(written, `\`, "/"))
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(filepath.Dir(from), path)
	}
	colon := strings.LastIndexByte(reference, ':')
	if colon < 0 || strings.ContainsAny(reference[colon:], `/\`) {
		return beside(reference), ""
	}
	if _, err := os.Stat(beside(reference)); err == nil {
		return beside(reference), ""
	}
	return beside(reference[:colon]), reference[colon+1:]
}

// Others lists the files besides the one that was opened, the nearest first. A nil Workspace has none.
func (w *Workspace) Others() []*Member {
	if w == nil || w.members == nil {
		return nil
	}
	return w.members[1:]
}

// Link gives what a reference in a file leads to, which may be a file that could not be read.
func (w *Workspace) Link(from *source.File, reference string) (Link, bool) {
	if w == nil || w.byFile[from] == nil {
		return Link{}, false
	}
	link, ok := w.byFile[from].links[reference]
	return link, ok
}

// WithEdit gives a workspace in which an edited text of a file, with the same references, leads where that does.
func (w *Workspace) WithEdit(file, edited *source.File) *Workspace {
	if w == nil {
		return nil
	}
	with := *w
	with.byFile = maps.Clone(w.byFile)
	with.byFile[edited] = w.byFile[file]
	return &with
}

// Import is Link for a file that is to be used. It is bad input if that cannot be read, or imports from in turn.
func (w *Workspace) Import(ctx context.Context, from *source.File, reference string) (Link, error) {
	link, ok := w.Link(from, reference)
	switch {
	case !ok:
		return link, BadInput("", "files cannot be imported here")
	case link.Fault != nil:
		return link, link.Fault
	}
	importer := w.byFile[from]
	search := graph.Search[*Member, struct{}]{Edges: func(m *Member, visit func(struct{}, *Member)) {
		for _, to := range m.imports {
			visit(struct{}{}, to)
		}
	}}
	back, isCircle, err := search.ToNode(ctx, link.Member, func(m *Member) bool { return m == importer })
	if !isCircle {
		return link, err
	}
	var names []string
	for _, m := range back.Nodes() {
		names = append(names, RelativePath(from.Name, m.File.Name))
	}
	return link, BadInput("", "the imports go round in a circle: %s imports %s",
		filepath.Base(from.Name), strings.Join(names, ", which imports "))
}

// RelativePath gives the path by which the file at from refers to the one at to. If only
// one of them is a whole path, the other is a text with no folder, and to stays as it is.
func RelativePath(from, to string) string {
	if filepath.IsAbs(from) != filepath.IsAbs(to) {
		return filepath.ToSlash(to)
	}
	folder, folderErr := filepath.Abs(filepath.Dir(from))
	target, targetErr := filepath.Abs(to)
	if folderErr != nil || targetErr != nil {
		return filepath.ToSlash(to)
	}
	if relative, err := filepath.Rel(folder, target); err == nil {
		target = relative
	}
	return filepath.ToSlash(target)
}

// Placed words a message about another file so that it can stand at a reference in from: "gate.dmts:2:5: ...".
// The cause is the place in the other file, if the message has one.
func Placed(from *source.File, message source.Diagnostic) (text string, cause *source.Diagnostic) {
	if message.Cause != nil {
		message = *message.Cause
	}
	if message.File == "" {
		return message.Message, nil
	}
	file := RelativePath(from.Name, message.File)
	if message.Line == 0 {
		return file + ": " + message.Message, nil
	}
	return fmt.Sprintf("%s:%d:%d: %s", file, message.Line, message.Column, message.Message), &message
}
