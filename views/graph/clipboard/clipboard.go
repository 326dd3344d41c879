// Package clipboard puts images on the desktop's clipboard, for which Fyne has only text. It runs the desktop's own
// tools, so it costs nothing at start-up, and an image stays there after the program has ended. It imports nothing
// from the project.
package clipboard

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// tool is a program that takes a PNG file, as its standard input or by the path in the variable pathVariable.
type tool struct {
	name string
	args []string
}

// pathVariable carries the path, which would otherwise have to be quoted for each scripting language.
const pathVariable = "MAYHAP_PICTURE"

const appleScript = `set the clipboard to (read (POSIX file (system attribute "` + pathVariable + `")) as «class PNGf»)`

// powerShell offers both a bitmap, which older programs take, and the PNG itself.
const powerShell = `$ErrorActionPreference = 'Stop'; Add-Type -AssemblyName System.Windows.Forms, System.Drawing; ` +
	`$png = [IO.MemoryStream]::new([IO.File]::ReadAllBytes($env:` + pathVariable + `)); ` +
	`$data = [Windows.Forms.DataObject]::new(); $data.SetImage([Drawing.Image]::FromStream($png)); ` +
	`$data.SetData('PNG', $png); [Windows.Forms.Clipboard]::SetDataObject($data, $true)`

// toolsFor lists the tools that can serve a desktop, best first, and says what to do if none is there.
func toolsFor(system string, wayland bool) (tools []tool, advice string) {
	xclip := tool{"xclip", []string{"-selection", "clipboard", "-target", "image/png", "-in"}}
	switch {
	case system == "windows":
		return []tool{{"powershell", []string{"-NoProfile", "-NonInteractive", "-STA", "-Command", powerShell}}},
			"that needs Windows PowerShell, which was not found"
	case system == "darwin":
		return []tool{{"osascript", []string{"-e", appleScript}}}, "that needs osascript, which was not found"
	case wayland:
		return []tool{{"wl-copy", []string{"--type", "image/png"}}, xclip},
			"that needs the program wl-copy, so install the package wl-clipboard"
	}
	return []tool{xclip}, "that needs the program xclip, so install the package of that name"
}

// patience is how long a tool may take.
const patience = 20 * time.Second

// WritePNG replaces the clipboard's contents by an image.
func WritePNG(ctx context.Context, png []byte) error {
	tools, advice := toolsFor(runtime.GOOS, os.Getenv("WAYLAND_DISPLAY") != "")
	folder, err := os.MkdirTemp("", "mayhap-clipboard-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder) //nolint:errcheck // it is among the temporary files
	path := filepath.Join(folder, "picture.png")
	if err := os.WriteFile(path, png, 0o600); err != nil {
		return err
	}
	failure := errors.New(advice)
	for _, t := range tools {
		switch err := t.run(ctx, path); {
		case err == nil:
			return nil
		case !errors.Is(err, exec.ErrNotFound):
			failure = err
		}
	}
	return failure
}

// run gives the tool files and no pipes. On Linux it leaves a process behind to hand the image out, which would keep
// a pipe open.
func (t tool) run(ctx context.Context, path string) error {
	input, err := os.Open(path)
	if err != nil {
		return err
	}
	defer input.Close() //nolint:errcheck // only read
	messages, err := os.Create(path + ".messages")
	if err != nil {
		return err
	}
	defer messages.Close() //nolint:errcheck // only the tool writes
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, t.name, t.args...)
	cmd.Stdin, cmd.Stderr, cmd.Env = input, messages, append(os.Environ(), pathVariable+"="+path)
	hideConsole(cmd)
	switch err = cmd.Run(); {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return fmt.Errorf("%s did not answer", t.name)
	}
	said, _ := os.ReadFile(messages.Name()) // without it the exit status is the reason
	if line, _, _ := strings.Cut(strings.TrimSpace(string(said)), "\n"); line != "" {
		return fmt.Errorf("%s said %q", t.name, strings.TrimSpace(line))
	}
	return fmt.Errorf("%s failed: %w", t.name, err)
}
