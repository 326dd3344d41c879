package lsp

import (
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

func TestTheOutlineIsFlatUnlessATreeIsAskedFor(t *testing.T) {
	e := start(t)
	e.request("initialize", `{"capabilities":{"textDocument":{"documentSymbol":{}}}}`)
	e.open("file:///a.lts", "P = (in -> FULL), FULL = (out -> P).")
	e.expect("publishDiagnostics")
	e.request("textDocument/documentSymbol", `{"textDocument":{"uri":"file:///a.lts"}}`,
		`[{"name":"P","kind":5,"location":{"uri":"file:///a.lts"`, `}},{"name":"FULL"`, `"containerName":"P"`)
}

func TestNoSymbolHasAnEmptyName(t *testing.T) {
	e := start(t)
	e.request("initialize", `{"capabilities":{}}`)
	e.open("file:///a.dmts", `" " = a.0`)
	e.expect("publishDiagnostics")
	e.request("textDocument/documentSymbol", `{"textDocument":{"uri":"file:///a.dmts"}}`, `"name":"(unnamed process)"`)
}

func TestAFileOnAnotherMachineKeepsItsHost(t *testing.T) {
	for uri, path := range map[string]string{
		"file://server/share/my%20a.lts": "//server/share/my a.lts", "file://localhost/models/a.lts": "/models/a.lts",
	} {
		if got := pathOf(uri); got != filepath.FromSlash(path) {
			t.Errorf("%s is %s", uri, got)
		}
	}
	const uri = "file://server/share/my%20a.lts"
	if got := new(server).uriOf(pathOf(uri)); got != uri {
		t.Errorf("it comes back as %s", got)
	}
}

func TestTheServerEndsWithTheEditorsProcess(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the editor here is the program sleep")
	}
	client := exec.CommandContext(t.Context(), "sleep", "600")
	if err := client.Start(); err != nil {
		t.Fatal(err)
	}
	byFlag, byRequest := make(chan error, 1), start(t)
	silent, _ := io.Pipe()
	go func() { byFlag <- Serve(t.Context(), silent, io.Discard, Options{ClientProcess: client.Process.Pid}) }()
	byRequest.request("initialize", fmt.Sprintf(`{"processId":%d,"capabilities":{}}`, client.Process.Pid))
	select {
	case err := <-byFlag:
		t.Fatalf("it ended before the editor, with %v", err)
	case err := <-byRequest.result:
		t.Fatalf("it ended before the editor, with %v", err)
	case <-time.After(clientPeriod / 2):
	}
	_, _ = client.Process.Kill(), client.Wait()
	for _, ended := range []chan error{byFlag, byRequest.result} {
		select {
		case err := <-ended:
			t.Logf("it ended with %v", err)
		case <-time.After(time.Minute):
			t.Error("it outlives the editor")
		}
	}
}
