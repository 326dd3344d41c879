// Package lsp serves diagnostics, outline, completion, go to definition, hover, references, rename and quick
// fixes to other editors, over the Language Server Protocol. It imports only the facade and glsp.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"mayhap/core"
)

// Options adjusts a server.
type Options struct {
	Version string
	// Limits bounds the work on each change of a document.
	Limits  core.Limits
	Reading core.Options
	// ClientProcess, unless it is 0, is the editor's process, with which the server ends.
	ClientProcess int
}

// ErrNoShutdown is the result of an exit that no shutdown came before.
var ErrNoShutdown = errors.New("the editor sent exit without shutdown")

type server struct {
	ctx     context.Context //nolint:containedctx // glsp's handlers take none
	stop    context.CancelFunc
	options Options
	sender  sender
	handler protocol.Handler
	// open is touched only by the goroutine that reads messages.
	open     map[protocol.DocumentUri]*buffer
	checks   sync.WaitGroup
	shutDown bool
	// canWatch says that the editor can be asked to tell of changes on the disk.
	canWatch bool
	// nestsSymbols says that the editor takes an outline as a tree.
	nestsSymbols bool
	// takesMarkdown says that it takes a hover in Markdown.
	takesMarkdown bool
}

// Serve answers one editor until it exits, its input ends or ctx ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, stop := context.WithCancel(ctx)
	s := &server{ctx: ctx, stop: stop, options: options, sender: sender{out: out}}
	s.open = map[protocol.DocumentUri]*buffer{}
	s.endWith(options.ClientProcess)
	defer stop()
	defer s.checks.Wait()
	s.handler = protocol.Handler{
		Initialize:                     s.initialise,
		Initialized:                    s.watchFiles,
		WorkspaceDidChangeWatchedFiles: s.didChangeFiles,
		Shutdown:                       s.shutdown,
		TextDocumentDidOpen:            s.didOpen,
		TextDocumentDidChange:          s.didChange,
		TextDocumentDidClose:           s.didClose,
		TextDocumentDocumentSymbol:     s.outline,
		TextDocumentCompletion:         s.complete,
		TextDocumentDefinition:         s.define,
		TextDocumentHover:              s.hover,
		TextDocumentReferences:         s.references,
		TextDocumentPrepareRename:      s.prepareRename,
		TextDocumentRename:             s.rename,
		TextDocumentCodeAction:         s.fixes,
	}
	frames, ended := readFrames(ctx, in)
	for s.sender.failed() == nil {
		select {
		case <-ctx.Done():
			return nil
		case err := <-ended:
			return err
		case frame := <-frames:
			switch exit := s.receive(frame); {
			case exit && s.shutDown:
				return nil
			case exit:
				return ErrNoShutdown
			}
		}
	}
	return s.sender.failed()
}

// readFrames reads on its own goroutine, since a read cannot be cancelled.
func readFrames(ctx context.Context, in io.Reader) (<-chan []byte, <-chan error) {
	frames, ended := make(chan []byte), make(chan error, 1)
	go func() {
		for reader := bufio.NewReader(in); ; {
			frame, err := readFrame(reader)
			if errors.Is(err, io.EOF) {
				close(ended)
				return
			} else if err != nil {
				ended <- err
				return
			}
			select {
			case frames <- frame:
			case <-ctx.Done():
				return
			}
		}
	}()
	return frames, ended
}

// receive handles one message, and reports whether it asks the server to exit.
func (s *server) receive(frame []byte) (exit bool) {
	var m message
	switch err := json.Unmarshal(frame, &m); {
	case err != nil:
		s.sender.send(message{ID: json.RawMessage("null"), Error: &failure{parseError, err.Error()}})
	case m.Method == protocol.MethodExit:
		return true
	case m.Method != "":
		if result, fault := s.dispatch(m); m.ID != nil {
			s.sender.send(message{ID: m.ID, Result: result, Error: fault})
		}
	}
	return false
}

func (s *server) dispatch(m message) (encoded json.RawMessage, fault *failure) {
	defer func() {
		if r := recover(); r != nil {
			encoded, fault = nil, &failure{internalError, fmt.Sprint("a fault in Mayhap: ", r)}
		}
	}()
	switch {
	case s.shutDown:
		return nil, &failure{invalidRequest, "the server has shut down"}
	case !s.handler.IsInitialized() && m.Method != protocol.MethodInitialize:
		return nil, &failure{notInitialised, "initialize must come first"}
	}
	result, known, wellFormed, err := s.handler.Handle(&glsp.Context{Method: m.Method, Params: m.Params})
	switch {
	case !known:
		return nil, &failure{methodNotFound, m.Method + " is not supported"}
	case !wellFormed:
		return nil, &failure{invalidParams, "the parameters of " + m.Method + " are malformed"}
	case err == nil:
		encoded, err = json.Marshal(result)
	}
	if reason, refused := errors.AsType[refusal](err); refused {
		return nil, &failure{requestFailed, string(reason)}
	}
	if err != nil {
		return nil, &failure{internalError, err.Error()}
	}
	return encoded, nil
}

// The handlers return any, because glsp's types for them do.

func (s *server) initialise(_ *glsp.Context, params *protocol.InitializeParams) (any, error) {
	if workspace := params.Capabilities.Workspace; workspace != nil && workspace.DidChangeWatchedFiles != nil {
		dynamic := workspace.DidChangeWatchedFiles.DynamicRegistration
		s.canWatch = dynamic != nil && *dynamic
	}
	s.nestsSymbols = takesNestedSymbols(params.Capabilities)
	s.takesMarkdown = takesMarkdown(params.Capabilities)
	if params.ProcessID != nil {
		s.endWith(int(*params.ProcessID))
	}
	capabilities := s.handler.CreateServerCapabilities()
	capabilities.CompletionProvider = &protocol.CompletionOptions{}
	capabilities.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	kinds := []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}
	capabilities.CodeActionProvider = protocol.CodeActionOptions{CodeActionKinds: kinds}
	return protocol.InitializeResult{
		Capabilities: capabilities,
		ServerInfo:   &protocol.InitializeResultServerInfo{Name: "mayhap", Version: &s.options.Version},
	}, nil
}

func (s *server) shutdown(*glsp.Context) error {
	s.shutDown = true
	s.checks.Wait()
	return nil
}
