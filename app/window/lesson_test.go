package window

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"mayhap/app/features"
	"mayhap/core"
	"mayhap/internal/firsthour"
	"mayhap/views/host/hosttest"
	"mayhap/views/results"
)

func TestTheFirstHourGivesTheResultsOnItsPage(t *testing.T) {
	d := newDesk(t)
	d.tap(firstHourTitle)
	sizes, claims := regexp.MustCompile("`(\\w+)` has (\\d+) states"), 0
	for _, step := range firsthour.Steps() {
		d.write(step.Typed())
		if len(d.front.problems) > 0 {
			t.Fatalf("%s: %v", step.Heading, d.front.problems)
		}
		source := d.front.Source()
		answer, err := core.Ask(t.Context(), source, core.Question{Size: true})
		d.must(err)
		for _, size := range sizes.FindAllStringSubmatch(step.Prose, -1) {
			claims++
			if want := size[2] + " states"; source.Target() != size[1] || !strings.HasPrefix(answer.Size.String(), want) {
				t.Errorf("the page says that %s, but the target %s has %s", size[0], source.Target(), answer.Size)
			}
		}
		if step.Results == nil {
			continue
		}
		d.menu("Check all")
		var shown []string
		for _, result := range d.front.sheet.Results {
			shown = append(shown, results.Headline(result))
			if result.Verdict == core.False {
				for _, s := range result.Run.Prefix {
					shown = append(shown, s.Action)
				}
			}
		}
		if i := slices.IndexFunc(d.front.sheet.Results, func(r core.Result) bool { return r.Verdict == core.False }); i >= 0 {
			d.see(results.Headline(d.front.sheet.Results[i]))
		}
		claims += len(step.Results)
		if !strings.Contains(strings.Join(shown, "\n")+"\n", strings.Join(step.Results, "\n")+"\n") {
			t.Errorf("%s: the page has %q, and the window %q", step.Heading, step.Results, shown)
		}
	}
	if claims < 10 {
		t.Errorf("only %d claims were read from the page", claims)
	}
}

func TestTheFirstHourIsReadBesideTheTextAndTheDrawing(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.win.Resize(fyne.NewSize(1024, 700))
	d.tap(firstHourTitle)
	d.write(firsthour.Steps()[0].Listing)
	for presses := 0; !strings.Contains(d.screen(), "Where to go next"); presses++ {
		if presses > 30 {
			t.Fatal("reading on does not reach the end")
		}
		for _, o := range hosttest.Visible(d.lesson.holder) {
			listing, ok := o.(*container.Scroll)
			if ok && listing.Direction == container.ScrollHorizontalOnly && listing.Content.MinSize().Width > listing.Size().Width {
				t.Errorf("a listing of section %d is wider than the column", d.lesson.page.Step())
			}
		}
		d.menu("Read on")
	}
	if d.win.Canvas().Focused() != d.front.editor {
		t.Error("reading took the keyboard from the text")
	}
	if text, pane := d.front.editor.Size().Width, d.frame.paneHolder.Size().Width; text < 280 || pane < 340 {
		t.Errorf("the text is %v wide and the drawing %v", text, pane)
	}
	reached := d.lesson.page.Step()
	d.menu("Close the first hour")
	d.seeNo("Where to go next")
	d.menu(firstHourTitle)
	d.see("Page " + strconv.Itoa(reached+1))
	if len(d.tabs) != 1 {
		t.Error("the reader's file was not taken up again")
	}
}

func TestTheKeysOfTheFirstHourLeadToTheAnimatorAndBack(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.onScreen(1024, 768, "")
	d.hit("Ctrl+Shift+H")
	d.key(firsthour.Steps()[0].Typed() + firsthour.Steps()[1].Typed())
	typed := d.front.Text()
	d.hit("Ctrl+R", "Down", "Up", "Enter")
	d.see("SWITCH after on", "LAMP after on")
	d.hit("Ctrl+1", "Escape")
	d.expectText(typed)
	if d.win.Canvas().Focused() != d.front.editor || d.panes.beside != d.panes.offered[0] {
		t.Error("the reader is not back in the text, beside the drawing")
	}
}

func TestOnAProjectorTheFirstHourLiesOverTheTextAndTheDrawing(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.onScreen(1024, 768, "1.5")
	d.hit("Ctrl+Shift+H")
	page, text, pane := d.lesson.holder.Size(), d.front.editor.Size(), d.frame.paneHolder.Size()
	if page.Width < 1000 || page.Height < 220 || text.Width < 450 || pane.Width < 450 || pane.Height < 280 {
		t.Errorf("the page has %v, the text %v and the pane %v", page, text, pane)
	}
}
