package window

import (
	"fmt"
	"strconv"
	"testing"

	"mayhap/core"
	"mayhap/internal/crosscheck"
	"mayhap/views/host"
)

// choose sets the options as the settings and the Check menu do.
func (d *desk) choose(options core.CheckOptions) {
	d.SetSetting(engineKey, string(options.Engine))
	d.SetSetting(host.SemanticsKey, string(options.Semantics))
	d.setFlag(reduceKey, options.Reduce)
	d.setFlag(bitstateKey, options.Bitstate)
	d.SetSetting(host.FairKey, "")
	if options.Fair != nil {
		d.SetSetting(host.FairKey, strconv.FormatBool(*options.Fair))
	}
}

// reply opens a request's file alone, asks its question, and reads the answer from Results.
func (d *desk) reply(request crosscheck.Request) crosscheck.Reply {
	if d.front != nil && d.front.fullName() != request.Path {
		d.menu("Close")
	}
	d.openPaths(request.Path)
	d.settle()
	d.front.SetTarget(request.Target)
	d.choose(request.Options)
	question, err := request.Question(d.t.Context())
	d.must(err)
	d.front.sheet = nil
	d.Check(d.front.Source(), host.Asking(d.Options(), question.Checks...))
	d.settle()
	if d.front.sheet == nil {
		return crosscheck.Reply{Refusal: "Results is empty"}
	}
	return crosscheck.Reply{Results: d.front.sheet.Results, Refusal: fmt.Sprint(d.front.sheet.Err)}
}

func TestEveryCellThroughTheWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("the table is long")
	}
	d, options := newDesk(t), crosscheck.Options()
	// The window is slow to drive, so each behaviour takes the default options and one other set.
	for i, behaviour := range crosscheck.Behaviours() {
		other := options[1+i%(len(options)-1)]
		crosscheck.Run(t, t.TempDir(), behaviour, []core.CheckOptions{{}, other}, d.reply)
	}
}
