package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"mayhap/core"
)

// buffer is one version of a text that the editor has open.
type buffer struct {
	file    *core.File
	version protocol.Integer
	// doc is nil if the text could not be read at all.
	doc *core.Document
	// stopCheck cancels the check of this version, and returns once it can publish no more.
	stopCheck func()
	// problems waits for that check, and gives what it found.
	problems func() core.Diagnostics
}

// pathOf gives the file that a URI names, which decides the language and where imports are.
func pathOf(uri protocol.DocumentUri) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Path == "" {
		return uri
	}
	path := parsed.Path
	if drive := strings.TrimPrefix(path, "/"); filepath.VolumeName(drive) != "" {
		path = drive
	}
	if parsed.Scheme == "file" && parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + parsed.Path
	}
	return filepath.FromSlash(path)
}

func (s *server) didOpen(_ *glsp.Context, params *protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	s.replace(item.URI, item.Version, core.NewFile(pathOf(item.URI), item.Text))
	return nil
}

func (s *server) didChange(_ *glsp.Context, params *protocol.DidChangeTextDocumentParams) error {
	old := s.open[params.TextDocument.URI]
	if old == nil {
		return nil
	}
	file := old.file
	for _, change := range params.ContentChanges {
		switch c := change.(type) {
		case protocol.TextDocumentContentChangeEventWhole:
			file = core.NewFile(file.Name, c.Text)
		case protocol.TextDocumentContentChangeEvent:
			start := offsetOf(file, c.Range.Start)
			file = core.NewFile(file.Name, file.Text[:start]+c.Text+file.Text[max(start, offsetOf(file, c.Range.End)):])
		}
	}
	s.replace(params.TextDocument.URI, params.TextDocument.Version, file)
	return nil
}

func (s *server) didClose(_ *glsp.Context, params *protocol.DidCloseTextDocumentParams) error {
	uri := params.TextDocument.URI
	if b := s.open[uri]; b != nil {
		b.stopCheck()
		delete(s.open, uri)
		s.publish(protocol.PublishDiagnosticsParams{URI: uri, Diagnostics: []protocol.Diagnostic{}})
		s.recheckImporters(uri)
	}
	return nil
}

// replace takes a new version of a text, for itself and for those that import it.
func (s *server) replace(uri protocol.DocumentUri, version protocol.Integer, file *core.File) {
	s.check(uri, version, file)
	s.recheckImporters(uri)
}

// check reads a text at once, for the requests that follow, and checks it in the background.
func (s *server) check(uri protocol.DocumentUri, version protocol.Integer, file *core.File) {
	if old := s.open[uri]; old != nil {
		old.stopCheck()
	}
	current, cancel := context.WithCancel(s.ctx)
	ctx, done := core.WithLimits(current, s.options.Limits)
	finished := make(chan struct{})
	b := &buffer{file: file, version: version, stopCheck: func() { cancel(); <-finished }}
	var found core.Diagnostics
	b.problems = func() core.Diagnostics {
		<-finished
		return found
	}
	var err error
	reading := s.options.Reading
	reading.Unsaved = s.unsaved
	b.doc, err = core.Parse(ctx, file, reading)
	s.open[uri] = b
	imports := s.importsOf(b.doc)
	s.checks.Go(func() {
		defer close(finished)
		defer done()
		found = diagnose(ctx, b.doc, err)
		if current.Err() == nil {
			s.publish(protocol.PublishDiagnosticsParams{
				URI: uri, Version: new(protocol.UInteger(version)), Diagnostics: diagnostics(file, found, imports),
			})
		}
	})
}

// diagnose turns any failure, a panic too, into a diagnostic, so that the server lives on.
func diagnose(ctx context.Context, doc *core.Document, err error) (found core.Diagnostics) {
	unchecked := func(why string) core.Diagnostics {
		return core.Diagnostics{{Severity: core.SeverityError, Message: "the file was not checked: " + why}}
	}
	defer func() {
		if r := recover(); r != nil {
			found = unchecked(fmt.Sprint("a fault in Mayhap: ", r))
		}
	}()
	if err == nil {
		found, err = doc.Diagnostics(ctx)
	}
	if err != nil {
		return unchecked(err.Error())
	}
	return found
}

func (s *server) publish(params protocol.PublishDiagnosticsParams) {
	encoded, _ := json.Marshal(params) // numbers and strings always encode
	s.sender.send(message{Method: protocol.ServerTextDocumentPublishDiagnostics, Params: encoded})
}

// positionOf counts as the protocol does: from 0, with columns in UTF-16 units.
func positionOf(file *core.File, offset int) protocol.Position {
	offset = min(max(offset, 0), len(file.Text))
	line, units := file.Position(offset).Line, 0
	for _, r := range file.Text[file.Offset(core.Position{Line: line, Column: 1}):offset] {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: protocol.UInteger(line - 1), Character: protocol.UInteger(units)}
}

func offsetOf(file *core.File, p protocol.Position) int {
	line, units := int(p.Line)+1, 0
	start, text := file.Offset(core.Position{Line: line, Column: 1}), file.Line(line)
	for i, r := range text {
		if units >= int(p.Character) {
			return start + i
		}
		units += utf16.RuneLen(r)
	}
	return start + len(text)
}

func rangeOf(file *core.File, span core.Span) protocol.Range {
	return protocol.Range{Start: positionOf(file, span.Start), End: positionOf(file, max(span.Start, span.End))}
}
