package window

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph/layout"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
	"mayhap/views/parts"
)

func TestMain(m *testing.M) {
	layout.Serve()
	// Fyne's fonts are a large heap of pointers, which is slow to mark at the usual pace.
	debug.SetGCPercent(400)
	os.Exit(m.Run())
}

// desk is the real window under the test driver, worked as a user would: by what can be seen.
type desk struct {
	*window
	t    testing.TB
	loop *hosttest.Loop
}

func newDesk(t testing.TB, features ...host.Feature) *desk {
	return reopenDesk(t, t.TempDir(), features...)
}

// reopenDesk starts a window on the settings and drafts in a folder.
func reopenDesk(t testing.TB, folder string, features ...host.Feature) *desk {
	d := &desk{t: t, loop: &hosttest.Loop{}}
	// A job with a small budget begins by collecting garbage, of which these tests make a great deal.
	around := surroundings{dispatch: d.loop.Dispatch, folder: folder, sizingMemory: 2 << 30}
	d.window = newWindow(test.NewTempApp(t), around, features...)
	t.Cleanup(d.shutDown)
	d.start(nil)
	d.settle()
	return d
}

func (d *desk) settle() {
	d.t.Helper()
	d.loop.Until(d.t, func() bool {
		return len(d.jobs.Running()) == 0 && d.writes.unreported == 0 && !slices.ContainsFunc(d.tabs, func(t *tab) bool { return t.unread || t.untold })
	})
}

// tick lets a period of upkeep pass.
func (d *desk) tick() {
	d.upkeep()
	d.settle()
}

// openFile writes a file and opens it.
func (d *desk) openFile(name, text string) string {
	path := filepath.Join(d.t.TempDir(), name)
	d.must(os.WriteFile(path, []byte(text), 0o640))
	d.openPaths(path)
	d.settle()
	return path
}

func (d *desk) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) expectFile(path, want string) {
	d.t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		d.t.Fatalf("the file holds %q (%v), want %q", got, err, want)
	}
}

// menu picks an item from the menu bar.
func (d *desk) menu(label string) {
	d.t.Helper()
	var queue []*fyne.MenuItem
	for _, m := range d.win.MainMenu().Items {
		queue = append(queue, m.Items...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if item := queue[0]; item.ChildMenu != nil {
			queue = append(queue, item.ChildMenu.Items...)
		} else if strings.HasPrefix(item.Label, label) && !item.Disabled {
			item.Action()
			d.settle()
			return
		}
	}
	d.t.Fatalf("no enabled menu item starts with %q", label)
}

// write types into whatever has the keyboard. A line feed is Enter.
func (d *desk) write(text string) {
	for _, r := range text {
		if r == '\n' {
			d.win.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		} else {
			d.win.Canvas().Focused().TypedRune(r)
		}
	}
	d.settle()
}

// visible lists what is on show: the top dialog if there is one, and else the window.
func (d *desk) visible() []fyne.CanvasObject {
	// The texts in a row are its caption cut to fit, so they are left out.
	cut := map[fyne.CanvasObject]bool{}
	return slices.DeleteFunc(hosttest.Reachable(d.win), func(o fyne.CanvasObject) bool {
		if row, ok := o.(*parts.Row); ok {
			for _, part := range hosttest.Visible(row)[1:] {
				cut[part] = true
			}
		}
		return cut[o]
	})
}

func captionOf(o fyne.CanvasObject) string {
	switch o := o.(type) {
	case *parts.Row:
		return strings.TrimSpace(o.Item.Text + " " + o.Item.Detail)
	case *widget.RichText:
		return o.String()
	case *canvas.Text:
		return o.Text
	}
	return ""
}

func (d *desk) screen() string {
	var captions []string
	for _, o := range d.visible() {
		if caption := captionOf(o); caption != "" {
			captions = append(captions, caption)
		}
	}
	return strings.Join(captions, " | ")
}

func (d *desk) see(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.screen(), text) {
			d.t.Fatalf("%q is not on the screen:\n%s", text, d.screen())
		}
	}
}

func (d *desk) seeNo(text string) {
	d.t.Helper()
	if strings.Contains(d.screen(), text) {
		d.t.Fatalf("%q is on the screen:\n%s", text, d.screen())
	}
}

// tap presses the first button, tab or row whose caption starts with a text.
func (d *desk) tap(caption string) {
	d.t.Helper()
	d.press(caption)
	d.settle()
}

// press is tap without waiting for the jobs that it starts.
func (d *desk) press(caption string) {
	d.t.Helper()
	var target fyne.Tappable // the innermost, since a dialog and a list's slot take taps too
	for _, o := range d.visible() {
		if tappable, ok := o.(fyne.Tappable); ok {
			target = tappable
		}
		if target != nil && strings.HasPrefix(captionOf(o), caption) && isControl(target) && slices.Contains(hosttest.Visible(target.(fyne.CanvasObject)), o) {
			target.Tapped(&fyne.PointEvent{})
			return
		}
	}
	d.t.Fatalf("nothing to press starts with %q:\n%s", caption, d.screen())
}

func isControl(target fyne.Tappable) bool {
	switch control := target.(type) {
	case *parts.Row:
		return control.Item.Tapped != nil
	case *parts.Tab:
		return true
	case fyne.Disableable:
		return !control.Disabled()
	}
	return false
}

// offers reports whether a button with this label is on show.
func (d *desk) offers(label string) bool {
	return slices.ContainsFunc(d.visible(), func(o fyne.CanvasObject) bool {
		button, ok := o.(*widget.Button)
		return ok && button.Text == label
	})
}

// row gives the first row on show that has a text. The outline comes before the results.
func (d *desk) row(text string) parts.Item {
	d.t.Helper()
	for _, o := range d.visible() {
		if row, ok := o.(*parts.Row); ok && row.Item.Text == text {
			return row.Item
		}
	}
	d.t.Fatalf("no row says %q:\n%s", text, d.screen())
	return parts.Item{}
}
