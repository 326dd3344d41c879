package core

import (
	"context"
	"os"

	"mayhap/core/front"
)

// Import is a file that a document rests on.
type Import struct {
	// Path is where the file was looked for.
	Path string
	// File is the text that was read, or nil if there was none.
	File *File
}

// newWorkspace reads each file in its own language, and all under the same options.
func newWorkspace(options Options) *front.Workspace {
	w := &front.Workspace{}
	w.Load = func(ctx context.Context, path string) (*File, error) {
		if options.Unsaved != nil {
			if file := options.Unsaved(path); file != nil {
				return file, nil
			}
		}
		return loadImport(ctx, path)
	}
	w.Read = func(ctx context.Context, file *File) (front.Document, error) {
		return LanguageOf(file).row().read(ctx, file, options.front(w))
	}
	return w
}

// loadImport reads only ordinary files, since a device or a pipe might never end.
func loadImport(ctx context.Context, path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, badInput(path, "it is not an ordinary file")
	}
	return ReadFile(ctx, path)
}

// Imports lists the other files that the document refers to, directly or through others, each once.
// They were read with it, so it does not change when they do.
func (d *Document) Imports() []Import {
	var all []Import
	for _, member := range d.workspace.Others() {
		all = append(all, Import{member.Path, member.File})
	}
	return all
}

// linked gives the document that a link leads to, which must have been read.
func (d *Document) linked(link front.Link) *Document {
	return &Document{link.File, LanguageOf(link.File), link.Document, d.workspace, d.options}
}

func (d *Document) references() []front.Reference {
	if referrer, ok := d.front.(front.Referrer); ok {
		return referrer.References()
	}
	return nil
}

// Subject gives the model that a file of rules names with `model "FILE:NAME"`.
// The path is "" if it names none, and the target is "" for that file's default.
func (d *Document) Subject() (path, target string) {
	for _, reference := range d.references() {
		if reference.IsSubject {
			return front.Locate(d.file.Name, reference.Text)
		}
	}
	return "", ""
}

// Origin is Definition across files. It follows an imported name, or the
// reference to another file that is at the offset, as far as that can be read.
func (d *Document) Origin(offset int) (*File, Span, bool) {
	for _, reference := range d.references() {
		if link, ok := d.workspace.Link(d.file, reference.Text); ok && reference.Span.Contains(offset) {
			if link.Document == nil {
				return nil, Span{}, false
			}
			there, span := d.follow(link)
			return there.file, span, true
		}
	}
	span, found := d.Definition(offset)
	if link, ok := d.importAt(span); found && ok {
		there, span := d.follow(link)
		return there.file, span, true
	}
	return d.file, span, found
}

// importAt gives the link of the import whose name has a span.
func (d *Document) importAt(name Span) (front.Link, bool) {
	if program := d.program(); program != nil {
		return program.ImportAt(name)
	}
	return front.Link{}, false
}

// follow goes along a chain of imports to the declaration at its end, or else to the start of the last file.
func (d *Document) follow(link front.Link) (*Document, Span) {
	there := d.linked(link)
	for range front.MaxImportedFiles { // a circle has no end
		span := there.declarationOf(link.Name)
		next, imports := there.importAt(span)
		if !imports || next.File == d.file {
			return there, span
		}
		link, there = next, d.linked(next)
	}
	return there, Span{}
}

// declarationOf gives the place of a name, which may have arguments or a form, or for "" that of the default target.
func (d *Document) declarationOf(name string) Span {
	if name == "" {
		name = d.DefaultTarget()
	}
	var found Span
	for _, entry := range d.Entries() {
		if entry.Name == name {
			return entry.Span
		}
		if len(name) > len(entry.Name) && name[:len(entry.Name)] == entry.Name && d.endsWord(rune(name[len(entry.Name)])) {
			found = entry.Span
		}
	}
	return found
}
