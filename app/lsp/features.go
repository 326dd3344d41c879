package lsp

import (
	"fmt"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"mayhap/core"
)

func diagnostics(file *core.File, found core.Diagnostics, imports map[string]importedFile) []protocol.Diagnostic {
	all := make([]protocol.Diagnostic, len(found))
	for i, d := range found {
		severity := protocol.DiagnosticSeverityError
		if d.Severity == core.SeverityWarning {
			severity = protocol.DiagnosticSeverityWarning
		}
		all[i] = protocol.Diagnostic{
			Range: rangeOf(file, d.Span), Severity: &severity, Source: new("mayhap"), Message: d.Message,
			RelatedInformation: related(d, imports),
		}
	}
	return all
}

func (s *server) document(id protocol.TextDocumentIdentifier) *core.Document {
	if b := s.open[id.URI]; b != nil {
		return b.doc
	}
	return nil
}

func (s *server) outline(_ *glsp.Context, params *protocol.DocumentSymbolParams) (any, error) {
	doc := s.document(params.TextDocument)
	if doc == nil {
		return nil, nil
	}
	tree := symbols(doc.File(), doc.Outline())
	if s.nestsSymbols {
		return tree, nil
	}
	return flattened(params.TextDocument.URI, tree, nil), nil
}

func symbols(file *core.File, outline []core.Symbol) []protocol.DocumentSymbol {
	all := make([]protocol.DocumentSymbol, len(outline))
	for i, symbol := range outline {
		kind, _ := kindsOf(symbol.Kind)
		if strings.TrimSpace(symbol.Name) == "" { // which the protocol forbids
			symbol.Name = "(unnamed " + symbol.Kind + ")"
		}
		all[i] = protocol.DocumentSymbol{
			Name: symbol.Name, Detail: &symbol.Kind, Kind: kind,
			Range: rangeOf(file, symbol.Extent), SelectionRange: rangeOf(file, symbol.Span),
			Children: symbols(file, symbol.Children),
		}
	}
	return all
}

func (s *server) complete(_ *glsp.Context, params *protocol.CompletionParams) (any, error) {
	doc := s.document(params.TextDocument)
	if doc == nil {
		return nil, nil
	}
	offset := offsetOf(doc.File(), params.Position)
	start, completions := doc.Completions(offset)
	typed := rangeOf(doc.File(), core.Span{Start: start, End: offset})
	items := make([]protocol.CompletionItem, len(completions))
	for i, c := range completions {
		_, kind := kindsOf(c.Kind)
		items[i] = protocol.CompletionItem{
			Label: c.Text, Kind: &kind, Detail: &c.Kind, SortText: new(fmt.Sprintf("%06d", i)),
			TextEdit: protocol.TextEdit{Range: typed, NewText: c.Text},
		}
	}
	return items, nil
}

func (s *server) define(_ *glsp.Context, params *protocol.DefinitionParams) (any, error) {
	doc := s.document(params.TextDocument)
	if doc == nil {
		return nil, nil
	}
	file, span, ok := doc.Origin(offsetOf(doc.File(), params.Position))
	if !ok {
		return nil, nil
	}
	uri := params.TextDocument.URI
	if file != doc.File() {
		uri = s.uriOf(file.Name)
	}
	return protocol.Location{URI: uri, Range: rangeOf(file, span)}, nil
}

// kindsOf picks the icons that an editor shows for a kind of name.
func kindsOf(kind string) (protocol.SymbolKind, protocol.CompletionItemKind) {
	switch kind {
	case "process", "import":
		return protocol.SymbolKindClass, protocol.CompletionItemKindClass
	case "composite", "controller":
		return protocol.SymbolKindModule, protocol.CompletionItemKindModule
	case "local process":
		return protocol.SymbolKindMethod, protocol.CompletionItemKindMethod
	case "const":
		return protocol.SymbolKindConstant, protocol.CompletionItemKindConstant
	case "range", "set", "menu":
		return protocol.SymbolKindEnum, protocol.CompletionItemKindEnum
	case "def":
		return protocol.SymbolKindFunction, protocol.CompletionItemKindFunction
	case "parameter", "variable", "fluent":
		return protocol.SymbolKindVariable, protocol.CompletionItemKindVariable
	case "action", "word":
		return protocol.SymbolKindEvent, protocol.CompletionItemKindEvent
	case "keyword":
		return protocol.SymbolKindKey, protocol.CompletionItemKindKeyword
	}
	return protocol.SymbolKindProperty, protocol.CompletionItemKindProperty
}
