// Package portaltest gives a test a session bus of its own, and a stand-in for the desktop's portal on it.
package portaltest

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/godbus/dbus/v5"
)

// config names no folder of services, so the bus can start nothing that is installed, such as the real portal.
const config = `<busconfig><type>session</type><listen>unix:path=%s</listen><auth>EXTERNAL</auth>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`

// Bus starts a bus that lasts as long as the test, and gives its address. Without dbus-daemon it skips the test.
func Bus(t *testing.T) string {
	t.Helper()
	if _, err := exec.LookPath("dbus-daemon"); err != nil {
		t.Skip("there is no dbus-daemon: scripts/need dbus installs it")
	}
	folder, err := os.MkdirTemp("", "bus") // the test's own folder may be too long a name for a socket
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(folder)) })
	file := filepath.Join(folder, "bus.conf")
	must(t, os.WriteFile(file, fmt.Appendf(nil, config, filepath.Join(folder, "socket")), 0o600))
	daemon := exec.Command("dbus-daemon", "--nofork", "--print-address", "--config-file", file)
	out, err := daemon.StdoutPipe()
	must(t, err)
	must(t, daemon.Start())
	t.Cleanup(func() {
		must(t, daemon.Process.Kill())
		_ = daemon.Wait() // which reports the signal
	})
	address, err := bufio.NewReader(out).ReadString('\n')
	must(t, err)
	return strings.TrimSpace(address)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Portal passes on each request for a dialog.
type Portal struct {
	Requests chan *Request
	bus      *dbus.Conn
	count    atomic.Int32
}

// Request is a dialog that is open.
type Request struct {
	Method, Parent, Title string
	Options               map[string]dbus.Variant
	// Closed is closed if the program withdraws the request.
	Closed chan struct{}

	bus    *dbus.Conn
	handle dbus.ObjectPath
}

// Serve puts a portal on the bus at an address.
func Serve(t *testing.T, address string) *Portal {
	t.Helper()
	bus, err := dbus.Connect(address)
	must(t, err)
	p := &Portal{Requests: make(chan *Request, 1), bus: bus}
	t.Cleanup(p.Quit)
	methods := map[string]any{"OpenFile": p.method("OpenFile"), "SaveFile": p.method("SaveFile")}
	must(t, bus.ExportMethodTable(methods, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.FileChooser"))
	_, err = bus.RequestName("org.freedesktop.portal.Desktop", dbus.NameFlagDoNotQueue)
	must(t, err)
	return p
}

// Quit leaves the bus.
func (p *Portal) Quit() { _ = p.bus.Close() } // it may have left already

type method = func(parent, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error)

func (p *Portal) method(name string) method {
	return func(parent, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
		handle := dbus.ObjectPath(fmt.Sprint("/org/freedesktop/portal/desktop/request/r", p.count.Add(1)))
		r := &Request{name, parent, title, options, make(chan struct{}), p.bus, handle}
		withdraw := func() *dbus.Error {
			close(r.Closed)
			return nil
		}
		err := p.bus.ExportMethodTable(map[string]any{"Close": withdraw}, handle, "org.freedesktop.portal.Request")
		if err != nil {
			return "", dbus.MakeFailedError(err)
		}
		p.Requests <- r
		return handle, nil
	}
}

// Answer ends the dialog. The status is 0 for a choice, 1 for Cancel, and 2 for any other end.
func (r *Request) Answer(status uint32, uris ...string) error {
	results := map[string]dbus.Variant{}
	if uris != nil {
		results["uris"] = dbus.MakeVariant(uris)
	}
	return r.bus.Emit(r.handle, "org.freedesktop.portal.Request.Response", status, results)
}
