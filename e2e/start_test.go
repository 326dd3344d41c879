//go:build e2e

package e2e

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// bareDisplay is an X server with no window manager.
func bareDisplay(t *testing.T, flags ...string) (*display, *exec.Cmd) {
	d := &display{t: t, folder: t.TempDir()}
	server := exec.Command("Xvfb", append([]string{"-displayfd", "1", "-nolisten", "tcp", "-noreset"}, flags...)...)
	out, err := server.StdoutPipe()
	d.must(err)
	d.launch(server, syscall.SIGTERM)
	number, err := bufio.NewReader(out).ReadString('\n')
	d.must(err)
	d.name = ":" + strings.TrimSpace(number)
	return d, server
}

// complaining starts the program with its standard error in the file "complaint".
func (d *display) complaining() *exec.Cmd {
	cmd := d.command("sh", "-c", `XDG_CURRENT_DESKTOP= exec "$MAYHAP" 2>complaint`)
	d.launch(cmd, syscall.SIGKILL)
	return cmd
}

func (d *display) wantRefusal(cmd *exec.Cmd, why string) {
	d.t.Helper()
	d.holds("complaint", "mayhap --help")
	err := cmd.Wait()
	if complaint := d.contents("complaint"); cmd.ProcessState.ExitCode() != 2 || !strings.HasPrefix(complaint, "error: "+why) {
		d.t.Errorf("it ended with %v, and said\n%s", err, complaint)
	}
}

func TestADisplayWithoutOpenGLIsExplained(t *testing.T) {
	d, _ := bareDisplay(t, "-extension", "GLX")
	d.wantRefusal(d.complaining(), "the window needs OpenGL")
}

func TestADisplayThatCannotBeOpenedIsExplained(t *testing.T) {
	d, _ := bareDisplay(t)
	// Xlib refuses a screen that the server does not have as it does a server that has gone.
	d.name += ".7"
	d.wantRefusal(d.complaining(), "the display "+d.name+" cannot be opened")
}

func TestADisplayThatHasHungIsNamed(t *testing.T) {
	d, server := bareDisplay(t)
	d.must(server.Process.Signal(syscall.SIGSTOP))
	defer func() { d.must(server.Process.Signal(syscall.SIGCONT)) }()
	d.complaining()
	d.holds("complaint", "The display "+d.name+" has not answered")
}

// wrap makes the program start from a shell, after a command.
func (d *display) wrap(first string) {
	script := d.write("wrapped", "#!/bin/sh\n"+first+"\nexec '"+os.Getenv("MAYHAP")+"' \"$@\"\n")
	d.must(os.Chmod(script, 0o700))
	d.t.Setenv("MAYHAP", script)
}

func TestTheWindowStartsAndEndsWithoutAWord(t *testing.T) {
	d := newDisplay(t)
	d.wrap("exec 2>complaint; export LC_ALL= LANG=de_DE@euro LANGUAGE=en_US:C")
	d.open(d.write("a.lts", "A = (a -> A).\n")).quit()
	if complaint := d.contents("complaint"); complaint != "" {
		t.Error(complaint)
	}
}

// A limit on file size fails a write as a full disk does.
func TestTheWindowDrawsWithAFullHomeFolder(t *testing.T) {
	d := newDisplay(t)
	d.wrap("export XDG_CACHE_HOME=$PWD/cache; ulimit -f 0")
	w := d.open(d.write("a.lts", "A = (a -> b -> A).\n"))
	w.find("drawing")
	w.press("F5")
	w.find("Copy")
	w.quit()
}
