package window

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"mayhap/app/features"
	"mayhap/assets"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	stuckModel = "DOOR = (open -> close -> DOOR | jam -> STOP).\n"
	// endlessModel is vast, and has no structure that any engine could use.
	endlessModel = "D(K=1) = AT[0], AT[i:0..150] = (key[k:1..3+(i+K)%2] -> AT[(i*(K+2*k) + k*k + (i/7)*K) % 151]).\n||BIG = (forall[k:1..8] D(k)).\n"
)

func TestAFirstVerdictTakesTwoClicks(t *testing.T) {
	d := newDesk(t)
	d.tap("Dining philosophers")
	d.tap("Check all")
	d.see("Deadlock found", "p.0.left", "Safety holds")
	if title := d.win.Title(); title != "dining.lts – Mayhap" {
		t.Errorf("the title is %q", title)
	}
}

func TestAResultIsStaleWhileItsTextDiffers(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.see("DOOR 3")
	d.menu("Check all")
	d.seeNo("stale")
	d.front.editor.TypedRune(' ')
	d.see("Results (stale)", "Deadlock stale", "The text has changed", "door.lts •")
	d.menu("Undo")
	d.seeNo("stale")
	d.seeNo("•")
}

func TestProblemsAppearAsTheUserTypesAndLeadToTheirPlace(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.write("||LAMP = (on: DOORS).\n")
	d.tap("Problems (1)")
	d.see("DOORS", "error in line 1")
	d.tap(d.front.problems[0].Message)
	d.see("Ln 1, Col 15")

	d.tap("Results")
	d.front.SetTarget("LAMP")
	d.tap("Check all")
	d.see("error in line 1")
	d.menu("Undo")
	d.menu("Select all")
	d.write(stuckModel)
	d.see("No problems")
}

func TestTheTargetOutlivesAHalfTypedText(t *testing.T) {
	d := newDesk(t)
	d.openFile("two.lts", "A = (a -> A).\nB = (b -> c -> B).\n||AB = (A || B).\n")
	d.tap("B 2")
	if got := d.front.editor.SelectedText(); got != "B" {
		t.Errorf("the outline selected %q", got)
	}
	d.front.editor.GoTo(4, 1)
	d.write("C = (")
	d.write("c -> C).")
	d.menu("Compile")
	d.see("B: 2 states, 2 transitions")
}

func TestCompletionAndDefinition(t *testing.T) {
	d := newDesk(t)
	d.openFile("a.lts", "BUFFER = (input -> BUFFER).\n")
	d.front.editor.GoTo(2, 1)
	d.write("||ALL = (BU")
	if offered := d.front.editor.Offered(); len(offered) != 1 || offered[0].Text != "BUFFER" {
		t.Fatalf("offered %v", offered)
	}
	d.menu("Complete")
	d.write(").")
	d.front.editor.GoTo(2, 12)
	d.menu("Go to definition")
	d.see("Ln 1, Col 7")
	if want := "||ALL = (BUFFER)."; !strings.HasSuffix(d.front.Text(), want) {
		t.Errorf("the text is %q", d.front.Text())
	}
}

func TestReplayTurnsToTheSourceOfTheRun(t *testing.T) {
	var replayed []string
	d := newDesk(t, func(s host.Shell) {
		s.Listen(host.Listener{Replay: func(source *host.Source, run *core.Run) {
			replayed = append(replayed, s.Current().Source().Target(), source.Target(), run.Prefix[0].Action)
		}})
	})
	d.openFile("door.lts", stuckModel+"BELL = (ring -> BELL).\n")
	d.tap("DOOR")
	d.tap("Deadlock")
	d.tap("BELL")
	d.tap("Replay")
	if !slices.Equal(replayed, []string{"DOOR", "DOOR", "jam"}) {
		t.Errorf("replayed %v", replayed)
	}
	d.tap("Copy")
	if got := d.app.Clipboard().Content(); !strings.Contains(got, "Trace:\n       1  jam\n") {
		t.Errorf("copied %q", got)
	}
}

func TestALassoShowsItsCycleAndFluents(t *testing.T) {
	d := newDesk(t, func(s host.Shell) { s.AddFormula(host.Formula{Name: "FLTL", Kind: core.LTLCheck}) })
	d.openFile("lamp.lts", "LAMP = (on -> LIT), LIT = (hum -> LIT) + {off}.\nfluent Lit = <on, off>\n")
	d.menu("FLTL formula")
	d.write("[]<>!Lit\n")
	d.see("[]<>!Lit is violated", "Trace | on | Lit", "Then for ever | hum | Lit")
}

func TestWitnessesOpenAsModelsWithTheirVerdicts(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", "DOOR = (open -> DOOR | jam? -> STOP).\n")
	d.tap("Check all")
	for role, verdict := range map[string]string{"satisfying": "none", "violating": "found"} {
		d.tap("door.lts")
		d.tap("Open " + role)
		d.tap("Check all")
		d.see("DOOR_"+strings.ToUpper(role), "Deadlock "+verdict)
	}
}

func TestStopAndTheTimeOutEndACheck(t *testing.T) {
	d := newDesk(t)
	d.openFile("big.lts", endlessModel)
	d.press("Check all")
	d.loop.Until(t, func() bool { return d.jobs.Running()[0].Progress.States > 0 })
	d.see("Checking BIG…")
	d.press("Stop")
	d.see("Stopped without a verdict", "Stopped on request", "Deadlock not run", "Progress not run")
	d.seeNo("Try the symbolic engine")

	d.menu("Settings")
	for _, o := range d.visible() {
		if entry, ok := o.(*parts.Field); ok && entry.PlaceHolder == "None" {
			entry.SetText("0.01")
		}
	}
	d.tap("Close")
	d.tap("Check all")
	d.see("The time limit of 10ms was reached")
}

func TestAPanicInAnAnalysisLeavesTheWindowWorking(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.Start(host.Job{Title: "Faulty", Work: func(context.Context) (func(), error) { panic("boom") }})
	d.settle()
	d.see("Internal error: boom", "your text is safe")
	d.tap("Check all")
	d.see("Deadlock found")
}

func TestDroppedRecentAndMissingFiles(t *testing.T) {
	d, folder := newDesk(t), t.TempDir()
	var uris []fyne.URI
	for _, name := range []string{"un café.LTS", "b.dmts", "un café.LTS"} {
		d.must(os.WriteFile(filepath.Join(folder, name), nil, 0o600))
		uris = append(uris, storage.NewFileURI(filepath.Join(folder, name)))
	}
	d.dropped(uris)
	if d.settle(); len(d.tabs) != 2 || d.front.name != "un café.LTS" || d.tabs[1].language != core.DMTS {
		t.Fatalf("%d tabs, with %s in front", len(d.tabs), d.front.name)
	}
	d.tick()

	d = reopenDesk(t, d.folder)
	d.tap("b.dmts")
	d.must(os.Remove(filepath.Join(folder, "un café.LTS")))
	d.menu("un café.LTS")
	d.see("was not opened", "no such file")
}

func TestTheThemeAndLayoutAreRemembered(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel)
	d.menu("Dark")
	d.menu("Outline")
	d.menu("Larger text")
	d.frame.area.dragged.upper = 0.4
	d.win.Resize(fyne.NewSize(1000, 700))
	d.tick()

	d = reopenDesk(t, d.folder)
	d.openFile("door.lts", stuckModel)
	d.seeNo("Processes")
	if assets.Colours() != assets.DarkPalette() || d.frame.area.dragged.upper != 0.4 || d.win.Canvas().Size().Width != 1000 || d.textSize() != 14 {
		t.Errorf("the split is at %v in a window of %v", d.frame.area.dragged.upper, d.win.Canvas().Size())
	}
	d.menu("Reset the layout")
	d.see("Processes")
}

func TestPanesAreOfferedWhereTheyApply(t *testing.T) {
	var events []string
	d := newDesk(t, func(s host.Shell) {
		for title, p := range map[string]host.Pane{
			"Plain": {Applies: host.Speaks(core.FSP)}, "Roomy": {Placement: host.Wide, Applies: host.Speaks(core.DMTS)}, "Vast": {Placement: host.Whole},
		} {
			p.ID, p.Title, p.Build = host.PaneID(title), title, func() fyne.CanvasObject { return widget.NewLabel("inside " + title) }
			p.Shown = func(visible bool) { events = append(events, fmt.Sprint(title, " ", visible)) }
			s.AddPane(p)
		}
	})
	d.openFile("door.lts", stuckModel)
	d.see("inside Plain", "Processes")
	d.openFile("s.dmts", "S = a.S\n")
	d.see("inside Roomy", "Processes")
	d.ShowPane("Vast")
	d.seeNo("s.dmts")
	d.tap("Back")
	if want := "Plain true,Plain false,Roomy true,Roomy false,Vast true,Vast false,Roomy true"; strings.Join(events, ",") != want {
		t.Errorf("the panes heard %v", events)
	}
}

func TestAFaultyFormulaLeavesTheResults(t *testing.T) {
	d := newDesk(t, features.Temporal, features.MuCalculus)
	d.openFile("door.lts", stuckModel)
	d.tap("Check all")
	d.menu("FLTL formula")
	d.write("[](open -> )\n")
	d.see("The formula has an error", "Deadlock found", "           ^")
	d.write("x")
	d.seeNo("has an error")

	example, _ := examples.Find("frogs")
	d.openExample(example)
	d.settle()
	d.tap("Formula")
	d.see("μ-calculus")
	d.seeNo("open")
}

func TestSettingsReachTheChecks(t *testing.T) {
	d := newDesk(t)
	d.openFile("big.lts", "P = (a -> b -> P).\n||BIG = (p[1..12]:P).\n")
	d.menu("Settings")
	d.tap("Reach the same verdicts")
	d.tap("Close")
	d.tap("Deadlock")
	d.see("No deadlock", "stubborn sets")
}

func TestListenersHearOfTheUsersCaretOnly(t *testing.T) {
	var heard []int
	d := newDesk(t, func(s host.Shell) {
		s.Listen(host.Listener{Caret: func(_ host.File, offset int) { heard = append(heard, offset) }})
	})
	d.openFile("door.lts", stuckModel)
	d.front.Reveal(core.Span{Start: 2, End: 3})
	d.settle()
	d.front.editor.GoTo(1, 6)
	if d.settle(); !slices.Equal(heard, []int{5}) {
		t.Errorf("heard %v", heard)
	}
}

func TestHelpShowsTheLanguageReference(t *testing.T) {
	d := newDesk(t)
	d.menu("FSP reference")
	d.win = d.help.win
	d.see("The window", "forall")
}

func TestExport(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("door.lts", "P = (a -> P).")
	d.menu("Aldebaran")
	d.write("out\n")
	if data, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "out.aut")); !strings.HasPrefix(string(data), "des (0") {
		t.Errorf("exported %q", data)
	}
}
