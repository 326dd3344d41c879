//go:build !headless

package main

import (
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"mayhap/views/graph/layout"
)

// asProgram makes the test binary act as the program, which it contains whole, with all its init functions.
const asProgram = "MAYHAP_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	layout.Serve()
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// user has a home folder with a model in it, and no display.
type user struct {
	t    *testing.T
	home string
}

func newUser(t *testing.T) user {
	u := user{t, t.TempDir()}
	u.write("lamp.lts", "LAMP = (on -> off -> LAMP).\n")
	return u
}

func (u user) must(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

func (u user) write(name, text string) {
	path := filepath.Join(u.home, name)
	u.must(errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)))
}

func (u user) read(name string) string {
	data, _ := os.ReadFile(filepath.Join(u.home, name))
	return string(data)
}

// shell prepares a command line, in which $mayhap is the program.
func (u user) shell(line string) *exec.Cmd {
	program, err := os.Executable()
	u.must(err)
	cmd := exec.CommandContext(u.t.Context(), "sh", "-c", line)
	cmd.Dir = u.home
	cmd.Env = []string{asProgram + "=1", "mayhap=" + program, "HOME=" + u.home, "PATH=" + os.Getenv("PATH")}
	return cmd
}

// run gives all that a command line prints, which must have these parts.
func (u user) run(line string, status int, parts ...string) string {
	u.t.Helper()
	cmd := u.shell(line)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		u.t.Errorf("%s: %v\n%.2000s", line, err, output)
	}
	for _, part := range parts {
		if !strings.Contains(string(output), part) {
			u.t.Errorf("%s: there is no %q in\n%.2000s", line, part, output)
		}
	}
	return string(output)
}

// A limit on file size fails a write as a full disk does.
func TestCommandsNeedNeitherRoomNorACache(t *testing.T) {
	u := newUser(t)
	u.run("ulimit -f 0; $mayhap --version", 0, "mayhap version")
	u.run("ulimit -f 0; $mayhap check lamp.lts", 0, "deadlock: true")
	if _, err := os.Stat(filepath.Join(u.home, ".cache")); err == nil {
		t.Error("a command that draws nothing made a cache")
	}
	u.run("$mayhap draw lamp.lts --layout hierarchical --format svg", 0, ">off<")
	u.run(`for file in .cache/mayhap/go-graphviz/*/*; do : <"$file" && echo damaged >"$file"; done; $mayhap check lamp.lts`, 0)
	u.run("$mayhap draw lamp.lts --layout hierarchical -o lamp.pdf", 0)
}

func TestEachProcessInitialisesOnlyWhatItUses(t *testing.T) {
	const trace, graphviz = "GODEBUG=inittrace=1 $mayhap ", "init github.com/goccy/go-graphviz/internal/wasm "
	windowOnly := []string{
		"init fyne.io/fyne/v2/lang ", "init github.com/yuin/goldmark/util ",
		"init github.com/yuin/goldmark/parser ", "init gonum.org/v1/plot ", "init codeberg.org/go-latex/latex/font/ttf ",
	}
	u := newUser(t)
	u.write("lamp", "")
	u.run(trace+"--graphviz-child </dev/null", 0, graphviz)
	for _, args := range []string{"", "lamp.lts", "lamp", "--workers 1"} {
		if strings.Contains(u.run(trace+args, 2, windowOnly...), graphviz) {
			t.Errorf("the window of mayhap %s initialises Graphviz", args)
		}
	}
	for _, args := range []string{"--version", "check lamp.lts"} {
		output := u.run(trace+args, 0, "init os ")
		for _, unwanted := range append(windowOnly, graphviz) {
			if strings.Contains(output, unwanted) {
				t.Errorf("mayhap %s runs the %s", args, unwanted)
			}
		}
	}
	imports, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "init {{.ImportPath}} ", "./app/cli").Output()
	u.must(err)
	for _, skipped := range windowOnly {
		if strings.Contains(string(imports), skipped) {
			t.Errorf("the command line imports a package, and skips its %s", skipped)
		}
	}
}

// A command line that starts with a flag could open the window, and so skips none of its libraries.
func TestPicturesAreTheSameWithoutTheWindowsLibraries(t *testing.T) {
	u := newUser(t)
	u.write("door.dmts", `S = "开门".T`+"\n"+`T = ?"κλείσε".S`+"\n")
	u.write("lit.lts", "LAMP = (on -> off -> LAMP).\nassert Lit = []<>on\n")
	u.run("$mayhap scenario pattern response on off -o rule.fvs", 0)
	for _, command := range []string{
		"draw door.dmts -o %s.svg", "draw door.dmts -o %s.png", "draw door.dmts -o %s.tex", "draw door.dmts -o %s.pdf",
		"automaton lit.lts:Lit -o %s.png", "diagram lamp.lts -o %s.png", "scenario draw rule.fvs -o %s.png",
	} {
		u.run("$mayhap "+fmt.Sprintf(command, "lean")+" && $mayhap --workers=1 "+fmt.Sprintf(command, "whole"), 0)
		extension := filepath.Ext(command)
		lean, whole := u.read("lean"+extension), u.read("whole"+extension)
		// A PDF has the time in it.
		if lean == "" || len(lean) != len(whole) || lean != whole && extension != ".pdf" {
			t.Errorf("%s: %d bytes differ from %d", command, len(lean), len(whole))
		}
	}
}

func TestWithNoDisplayItSaysWhatToDo(t *testing.T) {
	u := newUser(t)
	u.run("$mayhap lamp.lts", 2, "DISPLAY is not set", "ssh -X", "mayhap --help")
	u.write("bin/notify-send", "#!/bin/sh\necho \"$@\" >notified\n")
	u.run("chmod +x bin/*; PATH=$HOME/bin XDG_CURRENT_DESKTOP=sway WAYLAND_DISPLAY=wayland-0 $mayhap", 2, "XWayland")
	if notified := u.read("notified"); !strings.Contains(notified, "XWayland") {
		t.Errorf("the desktop was told %q", notified)
	}
}

func TestNoLocaleMakesFyneComplain(t *testing.T) {
	u := newUser(t)
	for _, locale := range []string{"LANG=C.UTF-8", "LANG=de_DE@euro", "LANG=en_US.UTF-8 LANGUAGE=en_US:C", "LC_ALL=sr_RS@latin LANGUAGE=:"} {
		if output := u.run(locale+" $mayhap", 2); strings.Contains(output, "Fyne") {
			t.Errorf("%s: %s", locale, output)
		}
	}
}

func TestAReportToStandardOutputIsAddedToTheLog(t *testing.T) {
	u := newUser(t)
	u.write("log", "earlier\n")
	u.run("$mayhap check lamp.lts --junit /dev/stdout >>log && cat log", 0, "earlier\n<?xml", "</testsuites>\nLAMP in lamp.lts")
}

// endless is a model that no engine can compile within the limits of these tests.
const endless = "deterministic P = ({a, b} -> P | a -> Q[1]), Q[i:1..40] = (when (i < 40) {a, b} -> Q[i+1])."

func (u user) wantReport(tests, errs int) {
	u.t.Helper()
	var report struct {
		Tests  int `xml:"tests,attr"`
		Errors int `xml:"errors,attr"`
	}
	if err := xml.Unmarshal([]byte(u.read("marks.xml")), &report); err != nil || report.Tests != tests || report.Errors != errs {
		u.t.Errorf("the report has %+v (%v)", report, err)
	}
}

func TestAFolderIsMarkedUnderTheDataLimit(t *testing.T) {
	u := newUser(t)
	u.write("a.lts", endless)
	u.write("b.lts", "P = (a -> b -> c -> P).\nminimal ||ALL = (p[1..30]:P).")
	u.run("ulimit -d 300000; GOMAXPROCS=64 $mayhap check . --junit marks.xml", 4,
		"of memory that ulimit -d allows", "1 true, 0 false, 0 maybe, 2 with no answer")
	u.wantReport(4, 2)
}

func TestAHangUpEndsARunInGoodOrder(t *testing.T) {
	u := newUser(t)
	u.write("z.lts", endless)
	cmd := u.shell("exec env --default-signal=HUP $mayhap check lamp.lts z.lts --junit marks.xml >log")
	u.must(cmd.Start())
	for deadline := time.Now().Add(time.Minute); u.read("log") == "" && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	u.must(cmd.Process.Signal(syscall.SIGHUP))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 4 {
		t.Errorf("it ended with %v", err)
	}
	u.wantReport(3, 1)
}

func TestBashCompletesTheNamesOfAFile(t *testing.T) {
	const library = "/usr/share/bash-completion/bash_completion"
	if _, err := os.Stat(library); err != nil {
		t.Skip("bash-completion is not installed")
	}
	u := newUser(t)
	// Bash breaks words at a colon, and replaces only what follows it.
	u.write("try", ". "+library+`; . <($mayhap completion bash)
		COMP_WORDS=($mayhap check lamp.lts : L) COMP_CWORD=4 COMP_LINE="$mayhap check lamp.lts:L"; COMP_POINT=${#COMP_LINE}
		__start_mayhap; echo "<${COMPREPLY[*]}>"`)
	u.run("bash try", 0, "<LAMP>")
}
