package lsp

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// clientPeriod is how often the server looks whether the editor's process is still there.
const clientPeriod = time.Second

// endWith ends the server when the editor's process does. A process that cannot
// be seen from the start is passed over, since the editor may be outside our container.
func (s *server) endWith(pid int) {
	if pid <= 0 || !isAlive(pid) {
		return
	}
	go func() {
		defer s.stop()
		for isAlive(pid) && s.ctx.Err() == nil {
			time.Sleep(clientPeriod)
		}
	}()
}

func isAlive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer process.Release() //nolint:errcheck // only a handle
	// Windows finds only a process that exists, and has no signal to ask with.
	return runtime.GOOS == "windows" || !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// takesNestedSymbols reports whether the editor has said that an outline may be a tree.
func takesNestedSymbols(client protocol.ClientCapabilities) bool {
	if client.TextDocument == nil || client.TextDocument.DocumentSymbol == nil {
		return false
	}
	nested := client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport
	return nested != nil && *nested
}

// flattened lists each symbol before its children, which name it as their container. That may be nil.
func flattened(uri string, tree []protocol.DocumentSymbol, container *string) []protocol.SymbolInformation {
	all := []protocol.SymbolInformation{}
	for _, symbol := range tree {
		place := protocol.Location{URI: uri, Range: symbol.Range}
		flat := protocol.SymbolInformation{Name: symbol.Name, Kind: symbol.Kind, Location: place, ContainerName: container}
		all = append(append(all, flat), flattened(uri, symbol.Children, &symbol.Name)...)
	}
	return all
}
