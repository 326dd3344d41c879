//go:build e2e

package e2e

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// patience is how long a test waits for anything. It is no measure of speed.
const patience = 2 * time.Minute

// undecorated makes every window fill the screen, so that a place in it is the same place on the screen.
const undecorated = `<openbox_config xmlns="http://openbox.org/3.4/rc"><applications>
<application class="*"><decor>no</decor><maximized>yes</maximized></application>
</applications></openbox_config>`

// display is an X server of 1280 by 800 with a window manager, and a folder for a test's files.
type display struct {
	t            *testing.T
	name, folder string
	// bus is the address of a session bus of the test's own. Without one the program finds none.
	bus string
}

func newDisplay(t *testing.T) *display {
	d := &display{t: t, folder: t.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp", "-noreset", "-fbdir", d.folder)
	out, err := server.StdoutPipe()
	d.must(err)
	d.launch(server, syscall.SIGTERM)
	number, err := bufio.NewReader(out).ReadString('\n')
	d.must(err)
	d.name = ":" + strings.TrimSpace(number)
	ready := d.path("ready")
	d.launch(d.command("openbox", "--config-file", d.write("openbox.xml", undecorated), "--startup", "touch "+ready), syscall.SIGTERM)
	d.await("the window manager", func() bool { return d.exists("ready") })
	return d
}

func (d *display) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *display) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = d.folder
	cmd.Env = append(os.Environ(), "DISPLAY="+d.name, "WAYLAND_DISPLAY=", "LC_ALL=C.UTF-8", "LANGUAGE=en_GB", "XDG_CONFIG_HOME="+d.path("config"), "FYNE_SCALE=1", "MAYHAP_HOME="+d.path("home"))
	cmd.Env = append(cmd.Env, "DBUS_SESSION_BUS_ADDRESS="+cmp.Or(d.bus, "unix:path="+d.path("no-bus")))
	return cmd
}

// launch starts a process that lasts as long as the test.
func (d *display) launch(cmd *exec.Cmd, end syscall.Signal) {
	d.t.Helper()
	d.must(cmd.Start())
	d.t.Cleanup(func() {
		_ = cmd.Process.Signal(end) // it may have ended already
		_ = cmd.Wait()
	})
}

// await polls. If it gives up, it leaves a picture of the screen.
func (d *display) await(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.fail("waited in vain for " + what)
		}
	}
}

func (d *display) fail(why string) {
	d.t.Helper()
	picture, err := os.CreateTemp("", "mayhap-e2e-*.png")
	d.must(err)
	d.must(png.Encode(picture, d.screen()))
	d.must(picture.Close())
	d.t.Fatalf("%s; the screen is in %s", why, picture.Name())
}

func (d *display) path(name string) string { return filepath.Join(d.folder, name) }

func (d *display) exists(name string) bool {
	_, err := os.Stat(d.path(name))
	return err == nil
}

func (d *display) write(name, text string) string {
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o700))
	d.must(os.WriteFile(d.path(name), []byte(text), 0o600))
	return d.path(name)
}

// contents joins the files that match a pattern.
func (d *display) contents(pattern string) string {
	var all strings.Builder
	paths, err := filepath.Glob(d.path(pattern))
	d.must(err)
	for _, path := range paths {
		data, _ := os.ReadFile(path) // it may have gone since
		all.Write(data)
	}
	return all.String()
}

// holds waits for a file to have a text in it, and gives all that it has.
func (d *display) holds(name, text string) (all string) {
	d.t.Helper()
	d.await(name+" to hold "+text, func() bool {
		all = d.contents(name)
		return strings.Contains(all, text)
	})
	return all
}

// screen reads the server's frame buffer, which is a file in the XWD format.
func (d *display) screen() *image.NRGBA {
	const headerSize, width, height, colours, colourSize = 0, 16, 20, 76, 12
	data, err := os.ReadFile(d.path("Xvfb_screen0"))
	d.must(err)
	field := func(at int) int { return int(binary.BigEndian.Uint32(data[at:])) }
	pixels := data[field(headerSize)+field(colours)*colourSize:]
	for i := 0; i < len(pixels); i += 4 {
		pixels[i], pixels[i+2], pixels[i+3] = pixels[i+2], pixels[i], 0xff
	}
	return &image.NRGBA{Pix: pixels, Stride: 4 * field(width), Rect: image.Rect(0, 0, field(width), field(height))}
}
