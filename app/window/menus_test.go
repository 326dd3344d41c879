package window

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"mayhap/app/features"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/bench"
	"mayhap/views/host"
)

func TestNoTwoCommandsShareAShortcut(t *testing.T) {
	d := newDesk(t, features.All()...)
	for _, name := range []string{"a.lts", "a.dmts", "a.fvs"} {
		d.OpenText(name, "")
		d.settle()
		owners := map[string]string{}
		for _, c := range d.commands.live {
			if c.Shortcut == nil {
				continue
			}
			if other, taken := owners[c.Shortcut.ShortcutName()]; taken {
				t.Errorf("%q and %q share a shortcut", other, c.Label)
			}
			owners[c.Shortcut.ShortcutName()] = c.Label
		}
	}
}

// TestEveryCommandWorksInEveryLanguage answers no dialog: each has a test of its own.
func TestEveryCommandWorksInEveryLanguage(t *testing.T) {
	for _, name := range []string{"", "lift_door.lts", "parcels.dmts", "frogs", "even_steps.fvs"} {
		d := newDesk(t, features.All()...)
		d.SetSetting("draw.layout", "arcs") // which needs no layout process
		example, _ := examples.Find(name)
		start := func() {
			for _, overlay := range slices.Clone(d.win.Canvas().Overlays().List()) {
				d.win.Canvas().Overlays().Remove(overlay)
			}
			if d.ShowPane(""); name != "" {
				d.openExample(example)
			}
			for _, tab := range slices.Clone(d.tabs) {
				if tab != d.front || name == "" {
					d.remove(tab)
				}
			}
			d.settle()
		}
		start()
		for _, m := range d.win.MainMenu().Items {
			for _, item := range m.Items {
				// The View menu and the manual do not depend on the language, and take long to paint.
				if item.Action == nil || item.Disabled || item.IsQuit || item.IsSeparator || name != "" && slices.Contains([]string{"View", "Help"}, m.Label) {
					continue
				}
				start()
				if i := slices.IndexFunc(d.commands.live, func(c liveCommand) bool { return c.Label == item.Label && c.Run != nil }); i >= 0 {
					d.runCommand(d.commands.live[i])
				}
				if d.settle(); strings.Contains(strings.ToLower(d.screen()), "internal error") {
					t.Errorf("%s on %q: %s", item.Label, name, d.screen())
				}
			}
		}
	}
}

func TestTheEditMenu(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.menu("Replace…")
	d.write("door")
	d.see("1 of 2")
	d.menu("Find next")
	d.see("2 of 2")
	d.plainKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	d.write("GATE")
	d.menu("Toggle comment")
	d.menu("Go to line")
	d.write("2\n")
	d.write("P = STOP.")
	if want := "// DOOR = (open -> close -> GATE | jam -> STOP).\nP = STOP."; d.front.Text() != want {
		t.Errorf("the text is %q", d.front.Text())
	}
}

func TestTabsKeepTheirOwnResults(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.menu("Check all")
	d.menu("New model")
	d.seeNo("Deadlock found")
	d.menu("Next file")
	if d.see("Deadlock found"); d.win.Title() != "door.lts – Mayhap" {
		t.Errorf("the title is %q", d.win.Title())
	}
}

func TestARandomModelOpensAndIsChecked(t *testing.T) {
	d := newDesk(t, bench.Install)
	d.menu("Random model")
	d.write("\n")
	d.see("RANDOM 6")
	d.menu("Random refinement")
	d.tap("Create")
	d.tap("Check all")
	if d.see("Safety holds"); len(d.tabs) != 2 {
		t.Errorf("%d tabs are open", len(d.tabs))
	}
}

// TestEveryPaneShowsItsContent fails for a pane that has no row here.
func TestEveryPaneShowsItsContent(t *testing.T) {
	const model = "LAMP = (press -> glow -> LAMP).\nassert Glows = []<>glow\n"
	rows := map[host.PaneID]struct{ file, text, command, shows string }{
		"draw":             {"a.lts", model, "Drawing pane", "2 states"},
		"structure":        {"a.lts", model, "Structure pane", "This is one process"},
		"animate":          {"a.lts", model, "Animate pane", "Random run"},
		"transitions":      {"a.lts", model, "Transitions pane", "2 transitions"},
		"alphabet":         {"a.lts", model, "Alphabet pane", "2 actions"},
		"automaton":        {"a.lts", model, "Draw an automaton", "double circles"},
		"states":           {"a.lts", model, "Show the states where a formula holds", "Type a formula"},
		"compare":          {"a.lts", model, "Compare", "LAMP in a.lts"},
		"bench":            {"a.lts", model, "Bench", "Choose algorithms"},
		"sketch":           {"a.dmts", "S = a.S\n", "Sketch pane", "Draw maybe"},
		"scenario":         {"a.fvs", stopsRule, "Scenario pane", "An example that breaks the rule"},
		"scenario-picture": {"a.fvs", stopsRule, "Automaton of all rules", "HOA"},
	}
	d := newDesk(t, features.All()...)
	for _, p := range d.panes.all {
		row, ok := rows[p.ID]
		if !ok {
			t.Fatalf("the pane %q has no row", p.ID)
		}
		d.OpenTemplate(row.file, row.text)
		d.settle()
		d.menu(row.command)
		if d.panes.shown != p {
			t.Fatalf("%s shows the pane %q", row.command, d.panes.shown.ID)
		}
		d.see(row.shows)
		d.menu("Close")
	}
}

func TestAPaneThatIsStoredByItsTitleComesBack(t *testing.T) {
	d := newDesk(t, features.Drawing)
	d.SetSetting("layout.pane."+string(core.FSP), "Alphabet")
	d.openFile("door.lts", stuckModel)
	d.see("3 actions")
}

func TestFunctionKeysAndTheToolbarFindTheirCommands(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.openFile("door.lts", stuckModel)
	d.see("Check all | Check all | Animate")
	d.plainKey(&fyne.KeyEvent{Name: fyne.KeyF4}) // which has no command
	d.plainKey(&fyne.KeyEvent{Name: fyne.KeyF5})
	d.settle()
	d.see("Deadlock found")
	d.showEditMenu(fyne.Position{})
	d.see("Cut", "Copy", "Paste", "Go to definition", "Toggle comment")
}
