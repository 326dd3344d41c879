//go:build !windows && !darwin

package desktop

import (
	"context"
	"fmt"
	"testing"

	"github.com/godbus/dbus/v5"

	"mayhap/views/picker"
	"mayhap/views/picker/desktop/portaltest"
)

type outcome struct {
	path   string
	failed bool
}

func privateBus(t *testing.T) string {
	address := portaltest.Bus(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	return address
}

func ask(ctx context.Context, request picker.Request) <-chan outcome {
	done := make(chan outcome, 1)
	go func() {
		path, err := Ask(ctx, 0x2a, request)
		done <- outcome{path, err != nil}
	}()
	return done
}

func TestThePortalIsToldWhatIsWanted(t *testing.T) {
	portal := portaltest.Serve(t, privateBus(t))
	done := ask(t.Context(), picker.Request{Title: "Save as", Folder: "/x", Extensions: []string{".lts"}, Suggestion: "a.lts"})
	r := <-portal.Requests
	got := fmt.Sprintf("%s %s %s %q %v %v %v", r.Method, r.Parent, r.Title, r.Options["current_folder"].Value(),
		r.Options["current_name"].Value(), dbus.SignatureOf(filtersOf(nil)), r.Options["filters"].Value())
	const want = `SaveFile x11:2a Save as "/x\x00" a.lts a(sa(us)) [[.lts [[0 *.lts] [0 *.LTS]]] [All files [[0 *]]]]`
	if got != want {
		t.Errorf("it is told\n%s, not\n%s", got, want)
	}
	portal.Quit()
	if got := <-done; !got.failed {
		t.Errorf("a portal that has gone gives %v", got)
	}
}

func TestThePortalsAnswers(t *testing.T) {
	portal := portaltest.Serve(t, privateBus(t))
	for _, test := range []struct {
		status uint32
		uris   []string
		want   outcome
	}{
		{0, []string{"file:///x/a++b%20%C3%BC%25%23.lts"}, outcome{path: "/x/a++b ü%#.lts"}},
		{1, nil, outcome{}},
		{2, nil, outcome{}},
		{0, nil, outcome{failed: true}},
		{0, []string{"trash:///a.lts"}, outcome{failed: true}},
	} {
		done := ask(t.Context(), picker.Request{})
		r := <-portal.Requests
		if err := r.Answer(test.status, test.uris...); err != nil || r.Method != "OpenFile" {
			t.Fatal(r.Method, err)
		}
		if got := <-done; got != test.want {
			t.Errorf("%d %q gives %v, want %v", test.status, test.uris, got, test.want)
		}
	}
}

func TestCancellingClosesThePortalsDialog(t *testing.T) {
	portal := portaltest.Serve(t, privateBus(t))
	ctx, cancel := context.WithCancel(t.Context())
	done := ask(ctx, picker.Request{})
	r := <-portal.Requests
	cancel()
	<-r.Closed
	if got := <-done; got != (outcome{}) {
		t.Errorf("it gives %v", got)
	}
}

func TestABusWithNoPortalIsAnError(t *testing.T) {
	privateBus(t)
	if got := <-ask(t.Context(), picker.Request{}); !got.failed {
		t.Errorf("it gives %v", got)
	}
}
