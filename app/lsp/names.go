package lsp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"mayhap/core"
)

// question is a request about a place in an open text.
type question struct {
	doc    *core.Document
	offset int
}

// ask answers a request under the server's limits. For a text that is not open the answer is the zero value.
func ask[T any](
	s *server, at protocol.TextDocumentPositionParams, answer func(context.Context, question) (T, error),
) (none T, _ error) {
	doc := s.document(at.TextDocument)
	if doc == nil {
		return none, nil
	}
	ctx, done := core.WithLimits(s.ctx, s.options.Limits)
	defer done()
	return answer(ctx, question{doc, offsetOf(doc.File(), at.Position)})
}

func (s *server) openFiles() []*core.File {
	var files []*core.File
	for _, uri := range slices.Sorted(maps.Keys(s.open)) {
		files = append(files, s.open[uri].file)
	}
	return files
}

// hover leaves out the messages of problems, which an editor shows by itself.
func (s *server) hover(_ *glsp.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	return ask(s, params.TextDocumentPositionParams, func(ctx context.Context, q question) (*protocol.Hover, error) {
		name, err := q.doc.Explain(ctx, q.offset)
		if name == nil {
			return nil, err
		}
		contents := protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: name.Summary + "\n\n" + name.Definition}
		if s.takesMarkdown {
			contents = protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: inMarkdown(name)}
		}
		contents.Value = strings.TrimSpace(contents.Value)
		return &protocol.Hover{Contents: contents, Range: new(rangeOf(q.doc.File(), name.Span))}, nil
	})
}

func takesMarkdown(capabilities protocol.ClientCapabilities) bool {
	text := capabilities.TextDocument
	return text != nil && text.Hover != nil && slices.Contains(text.Hover.ContentFormat, protocol.MarkupKindMarkdown)
}

// inMarkdown keeps the user's text from being read as marks.
func inMarkdown(name *core.Explanation) string {
	var text strings.Builder
	for _, r := range name.Summary {
		if strings.ContainsRune("\\`*_[]<>&!~|#", r) {
			text.WriteByte('\\')
		}
		text.WriteRune(r)
	}
	if name.Definition != "" {
		fence := "```"
		for strings.Contains(name.Definition, fence) {
			fence += "`"
		}
		text.WriteString("\n\n" + fence + "\n" + name.Definition + "\n" + fence)
	}
	return text.String()
}

func (s *server) references(_ *glsp.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	return ask(s, params.TextDocumentPositionParams, func(ctx context.Context, q question) ([]protocol.Location, error) {
		uses, err := q.doc.Uses(ctx, q.offset, s.openFiles()...)
		var locations []protocol.Location
		uriOf := s.urisOfFiles()
		for _, use := range uses {
			if params.Context.IncludeDeclaration || !use.Declares {
				locations = append(locations, protocol.Location{URI: uriOf(use.File), Range: rangeOf(use.File, use.Span)})
			}
		}
		return locations, err
	})
}

// urisOfFiles is uriOf for many places in few files.
func (s *server) urisOfFiles() func(*core.File) protocol.DocumentUri {
	known := map[*core.File]protocol.DocumentUri{}
	return func(file *core.File) protocol.DocumentUri {
		if known[file] == "" {
			known[file] = s.uriOf(file.Name)
		}
		return known[file]
	}
}

// refusal is an error that is the user's to read, and no fault of the server.
type refusal string

func (r refusal) Error() string { return string(r) }

func asRefusal(err error) error {
	if problems, ok := errors.AsType[core.Diagnostics](err); ok {
		return refusal(problems[0].Message)
	}
	return err
}

func (s *server) prepareRename(_ *glsp.Context, params *protocol.PrepareRenameParams) (any, error) {
	return ask(s, params.TextDocumentPositionParams, func(ctx context.Context, q question) (any, error) {
		name, err := q.doc.Explain(ctx, q.offset)
		if name == nil {
			return nil, err
		}
		if _, err := q.doc.Rename(ctx, q.offset, name.Name, s.openFiles()...); err != nil {
			return nil, asRefusal(err)
		}
		return protocol.RangeWithPlaceholder{Range: rangeOf(q.doc.File(), name.Span), Placeholder: name.Name}, nil
	})
}

func (s *server) rename(_ *glsp.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	at := params.TextDocumentPositionParams
	return ask(s, at, func(ctx context.Context, q question) (*protocol.WorkspaceEdit, error) {
		edits, err := q.doc.Rename(ctx, q.offset, params.NewName, s.openFiles()...)
		if err != nil {
			return nil, asRefusal(err)
		}
		return s.workspaceEdit(edits...), nil
	})
}

func (s *server) workspaceEdit(edits ...core.TextEdit) *protocol.WorkspaceEdit {
	changes, uriOf := map[protocol.DocumentUri][]protocol.TextEdit{}, s.urisOfFiles()
	for _, edit := range edits {
		uri := uriOf(edit.File)
		changes[uri] = append(changes[uri], protocol.TextEdit{Range: rangeOf(edit.File, edit.Span), NewText: edit.Text})
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}

// fixes answers with a quick fix for each problem on the lines of a range that says "did you mean".
func (s *server) fixes(_ *glsp.Context, params *protocol.CodeActionParams) (any, error) {
	actions, b := []protocol.CodeAction{}, s.open[params.TextDocument.URI]
	if only := params.Context.Only; b == nil || len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, nil
	}
	for _, problem := range b.problems() {
		at := rangeOf(b.file, problem.Span)
		if at.End.Line < params.Range.Start.Line || at.Start.Line > params.Range.End.Line {
			continue
		}
		if edit, ok := core.FixOf(b.file, problem); ok {
			actions = append(actions, protocol.CodeAction{
				Title: "Change " + b.file.Text[edit.Span.Start:edit.Span.End] + " to " + edit.Text,
				Kind:  new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
				Diagnostics: diagnostics(b.file, core.Diagnostics{problem}, nil), Edit: s.workspaceEdit(edit),
			})
		}
	}
	return actions, nil
}
