package picker

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host/hosttest"
	"mayhap/views/keys"
	"mayhap/views/keys/keystest"
	"mayhap/views/parts"
)

// user works a picker that is open on a folder of a few files.
type user struct {
	*testing.T
	canvas fyne.Canvas
	folder string
	picked []string // from the folder, with slashes
}

func open(t *testing.T, suggestion string) *user { return openWith(t, suggestion, Show) }

func openWith(t *testing.T, suggestion string, show func(fyne.Window, Request)) *user {
	test.NewTempApp(t)
	window := test.NewTempWindow(t, widget.NewLabel(""))
	window.Resize(fyne.NewSize(900, 700))
	u := &user{T: t, canvas: window.Canvas(), folder: t.TempDir()}
	for _, name := range []string{"B.LTS", "a.lts", ".hidden.lts", "notes.txt", "zoo/deep.lts"} {
		path := filepath.Join(u.folder, name)
		u.must(os.MkdirAll(filepath.Dir(path), 0o700))
		u.must(os.WriteFile(path, []byte("kept"), 0o600))
	}
	show(window, Request{Folder: u.folder, Extensions: []string{".lts"}, Suggestion: suggestion, Picked: func(path string) {
		relative, err := filepath.Rel(u.folder, path)
		u.must(err)
		u.picked = append(u.picked, filepath.ToSlash(relative))
	}})
	return u
}

func (u *user) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

// find gives the widget of a type in the topmost dialog that passes a test.
func find[W fyne.CanvasObject](u *user, wanted func(W) bool) (found W) {
	u.Helper()
	for _, object := range test.LaidOutObjects(u.canvas.Overlays().Top()) {
		if w, ok := object.(W); ok && wanted(w) {
			return w
		}
	}
	u.Fatalf("the dialog has no such %T", found)
	return found
}

func (u *user) items() []parts.Item { return find(u, func(*parts.List) bool { return true }).Items() }

func (u *user) lists(want ...string) {
	u.Helper()
	var got []string
	for _, item := range u.items() {
		got = append(got, item.Text)
	}
	if !slices.Equal(got, want) {
		u.Errorf("it lists %q, not %q", got, want)
	}
}

func (u *user) tap(name string) {
	items := u.items()
	items[slices.IndexFunc(items, func(item parts.Item) bool { return item.Text == name })].Tapped()
}

func (u *user) key(name fyne.KeyName) { u.canvas.Focused().TypedKey(&fyne.KeyEvent{Name: name}) }

func (u *user) enter(text string) {
	field, _ := u.canvas.Focused().(*parts.Field)
	field.SetText(text)
	u.key(fyne.KeyReturn)
}

func (u *user) press(label string) {
	type button interface {
		fyne.CanvasObject
		fyne.Tappable
		SetIcon(fyne.Resource)
	}
	isLabel := func(o fyne.CanvasObject) bool {
		text, ok := o.(*canvas.Text)
		return ok && text.Text == label
	}
	test.Tap(find(u, func(b button) bool { return slices.ContainsFunc(hosttest.Visible(b), isLabel) }))
}

func (u *user) isTold(start string) {
	u.Helper()
	find(u, func(l *widget.Label) bool { return strings.HasPrefix(l.Text, start) })
}

// hasPicked also checks that the dialog closes just when a path is picked.
func (u *user) hasPicked(want ...string) {
	u.Helper()
	if open := u.canvas.Overlays().Top() != nil; !slices.Equal(u.picked, want) || open != (want == nil) {
		u.Fatalf("picked %q, not %q; still open: %v", u.picked, want, open)
	}
}

func TestItListsFoldersAndThenTheFilesOfTheKind(t *testing.T) {
	u := open(t, "")
	u.lists("zoo", "a.lts", "B.LTS")
	test.Tap(find(u, func(c *widget.Check) bool { return c.Text == "All files" }))
	u.lists("zoo", ".hidden.lts", "a.lts", "B.LTS", "notes.txt")
	u.tap("zoo")
	u.lists("deep.lts")
	u.press("Up")
	u.lists("zoo", ".hidden.lts", "a.lts", "B.LTS", "notes.txt")
}

func TestTheSecondTapTakesAFile(t *testing.T) {
	u := open(t, "")
	u.tap("a.lts")
	u.hasPicked()
	u.tap("a.lts")
	u.hasPicked("a.lts")
}

func TestOpeningWantsAFileThatIsThere(t *testing.T) {
	u := open(t, "")
	u.enter("missing.lts")
	u.isTold("missing.lts: ")
	u.enter("zoo")
	u.hasPicked()
	u.enter("deep")
	u.hasPicked("zoo/deep.lts")
}

func TestSavingAddsTheExtensionAndMakesNoFile(t *testing.T) {
	u := open(t, "model.lts")
	u.enter("nowhere/new")
	u.isTold("There is no folder")
	u.enter(filepath.Join(u.folder, "zoo", "new"))
	u.hasPicked("zoo/new.lts")
	if _, err := os.Stat(filepath.Join(u.folder, "zoo", "new.lts")); err == nil {
		t.Error("the picker made the file")
	}
}

func TestSavingOverAFileAsksAndLeavesItWhole(t *testing.T) {
	u := open(t, "model.lts")
	u.enter("a")
	u.isTold("a.lts already exists")
	u.key(fyne.KeyEscape)
	u.hasPicked()
	u.press("Save")
	u.key(fyne.KeyReturn)
	u.hasPicked("a.lts")
	if text, err := os.ReadFile(filepath.Join(u.folder, "a.lts")); string(text) != "kept" {
		t.Errorf("the file holds %q (%v)", text, err)
	}
}

func TestANewFolderIsEntered(t *testing.T) {
	u := open(t, "model.lts")
	u.press("New folder")
	u.enter("zoo")
	u.isTold("zoo: ")
	u.press("New folder")
	u.enter("fresh")
	u.press("Save")
	u.hasPicked("fresh/model.lts")
}

func TestEscapePicksNothing(t *testing.T) {
	u := open(t, "model.lts")
	u.key(fyne.KeyEscape)
	if u.picked != nil || u.canvas.Overlays().Top() != nil {
		t.Errorf("picked %q", u.picked)
	}
}

func TestTheArrowsLeadToAFileAndIntoAFolder(t *testing.T) {
	u := open(t, "")
	keyboard := keystest.Keyboard{Router: keys.Simple(u.canvas)}
	keyboard.Type("z")
	keyboard.Press("Down", "Enter")
	u.lists("deep.lts")
	keyboard.Type("..\n")
	keyboard.Press("Down", "Down", "Down", "Down", "Up", "Enter")
	u.hasPicked("a.lts")
}
