package lsp

import (
	"encoding/json"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"mayhap/core"
)

// sameFile reports whether two paths lead to one file, which need not be on the disk yet.
func sameFile(a, b string) bool {
	if filepath.Clean(a) == filepath.Clean(b) {
		return true
	}
	infoA, _ := os.Stat(a) // a file that is missing is the same as no other
	infoB, _ := os.Stat(b)
	return os.SameFile(infoA, infoB)
}

// bufferAt gives the open text of a file, or "".
func (s *server) bufferAt(path string) protocol.DocumentUri {
	for _, uri := range slices.Sorted(maps.Keys(s.open)) {
		if sameFile(s.open[uri].file.Name, path) {
			return uri
		}
	}
	return ""
}

// unsaved lets imports see the editor's texts.
func (s *server) unsaved(path string) *core.File {
	if b := s.open[s.bufferAt(path)]; b != nil {
		return b.file
	}
	return nil
}

// uriOf is the inverse of pathOf, and prefers the editor's own spelling.
func (s *server) uriOf(path string) protocol.DocumentUri {
	if uri := s.bufferAt(path); uri != "" {
		return uri
	}
	if shared, ok := strings.CutPrefix(filepath.ToSlash(path), "//"); ok {
		host, rest, _ := strings.Cut(shared, "/")
		return (&url.URL{Scheme: "file", Host: host, Path: "/" + rest}).String()
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// recheckImporters reads again each open text that rests on a file which has changed.
func (s *server) recheckImporters(changed protocol.DocumentUri) {
	isChanged := func(imported core.Import) bool { return sameFile(imported.Path, pathOf(changed)) }
	for _, uri := range slices.Sorted(maps.Keys(s.open)) {
		if b := s.open[uri]; uri != changed && b.doc != nil && slices.ContainsFunc(b.doc.Imports(), isChanged) {
			s.check(uri, b.version, b.file)
		}
	}
}

func (s *server) didChangeFiles(_ *glsp.Context, params *protocol.DidChangeWatchedFilesParams) error {
	for _, change := range params.Changes {
		s.recheckImporters(change.URI)
	}
	return nil
}

// watchFiles asks an editor that can do so to tell of the changes to files on the disk.
func (s *server) watchFiles(*glsp.Context, *protocol.InitializedParams) error {
	if !s.canWatch {
		return nil
	}
	var extensions []string
	for _, language := range core.Languages() {
		for _, extension := range language.Extensions() {
			extensions = append(extensions, strings.TrimPrefix(extension, "."))
		}
	}
	watcher := protocol.FileSystemWatcher{GlobPattern: "**/*.{" + strings.Join(extensions, ",") + "}"}
	params, err := json.Marshal(protocol.RegistrationParams{Registrations: []protocol.Registration{{
		ID: "imports", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{watcher}},
	}}})
	if err == nil {
		id := json.RawMessage(`"imports"`)
		s.sender.send(message{ID: id, Method: protocol.ServerClientRegisterCapability, Params: params})
	}
	return err
}

// importedFile is a text that a buffer imports, with the name by which the editor knows it.
type importedFile struct {
	uri  protocol.DocumentUri
	file *core.File
}

func (s *server) importsOf(doc *core.Document) map[string]importedFile {
	files := map[string]importedFile{}
	if doc == nil {
		return files
	}
	for _, imported := range doc.Imports() {
		if imported.File != nil {
			files[imported.File.Name] = importedFile{s.uriOf(imported.File.Name), imported.File}
		}
	}
	return files
}

// related gives the place in another file that a message at an import passes on.
func related(d core.Diagnostic, imports map[string]importedFile) []protocol.DiagnosticRelatedInformation {
	if d.Cause == nil || imports[d.Cause.File].file == nil {
		return nil
	}
	there := imports[d.Cause.File]
	location := protocol.Location{URI: there.uri, Range: rangeOf(there.file, d.Cause.Span)}
	return []protocol.DiagnosticRelatedInformation{{Location: location, Message: d.Cause.Message}}
}
