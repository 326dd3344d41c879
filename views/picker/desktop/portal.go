//go:build !windows && !darwin

package desktop

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/rymdport/portal"
	"github.com/rymdport/portal/filechooser"

	"mayhap/views/picker"
)

const (
	portalName  = "org.freedesktop.portal.Desktop"
	portalPath  = "/org/freedesktop/portal/desktop"
	chooser     = "org.freedesktop.portal.FileChooser"
	requestKind = "org.freedesktop.portal.Request"
	// patience is how long the portal may take to start and to accept a request.
	patience = 10 * time.Second
)

// chosen is the status of an answer with a file. Any other means that the dialog was cancelled or closed.
const chosen uint32 = 0

// Ask is a picker.Ask.
//
// It makes the call itself, on a connection of its own. That of package filechooser cannot be cancelled, listens only
// after it has called, takes any signal for its answer, and reads a + in the name of a file as a space.
func Ask(ctx context.Context, parent uintptr, request picker.Request) (string, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return "", err
	}
	defer func() { _ = bus.Close() }() // the answer does not depend on it
	giveUp := time.AfterFunc(patience, func() { _ = bus.Close() })
	signals := make(chan *dbus.Signal, 8)
	handle, err := open(bus, signals, parent, request)
	giveUp.Stop()
	if err != nil {
		return "", err
	}
	for {
		select {
		case <-ctx.Done():
			closing, cancel := context.WithTimeout(context.Background(), patience)
			defer cancel()
			return "", bus.Object(portalName, handle).CallWithContext(closing, requestKind+".Close", 0).Err
		case signal, isOpen := <-signals:
			if !isOpen || hasLeft(signal) {
				return "", errors.New("the portal has gone")
			}
			if signal.Path == handle && signal.Name == requestKind+".Response" {
				return pathIn(signal)
			}
		}
	}
}

// open listens for the answer, and then asks for the dialog.
func open(
	bus *dbus.Conn, signals chan<- *dbus.Signal, parent uintptr, request picker.Request,
) (dbus.ObjectPath, error) {
	if err := bus.Auth(nil); err != nil {
		return "", err
	}
	if err := bus.Hello(); err != nil {
		return "", err
	}
	bus.Signal(signals)
	err := errors.Join(
		bus.AddMatchSignal(dbus.WithMatchInterface(requestKind), dbus.WithMatchMember("Response")),
		bus.AddMatchSignal(dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, portalName)))
	if err != nil {
		return "", err
	}
	method, window := chooser+".OpenFile", ""
	options := map[string]dbus.Variant{"current_folder": dbus.MakeVariant([]byte(request.Folder + "\x00"))}
	if request.Suggestion != "" {
		method, options["current_name"] = chooser+".SaveFile", dbus.MakeVariant(request.Suggestion)
	}
	if len(request.Extensions) > 0 {
		options["filters"] = dbus.MakeVariant(filtersOf(request.Extensions))
	}
	if parent != 0 {
		window = portal.FormatX11WindowHandle(parent)
	}
	var handle dbus.ObjectPath
	err = bus.Object(portalName, portalPath).Call(method, 0, window, request.Title, options).Store(&handle)
	return handle, err
}

func filtersOf(extensions []string) []filechooser.Filter {
	wanted := filechooser.Filter{Name: strings.Join(extensions, " ")}
	for _, extension := range extensions {
		wanted.Rules = append(wanted.Rules,
			filechooser.Rule{Pattern: "*" + extension}, filechooser.Rule{Pattern: "*" + strings.ToUpper(extension)})
	}
	return []filechooser.Filter{wanted, {Name: "All files", Rules: []filechooser.Rule{{Pattern: "*"}}}}
}

func hasLeft(signal *dbus.Signal) bool {
	const newOwner = 2
	return signal.Name == "org.freedesktop.DBus.NameOwnerChanged" &&
		len(signal.Body) > newOwner && signal.Body[newOwner] == ""
}

func pathIn(response *dbus.Signal) (string, error) {
	var status uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(response.Body, &status, &results); err != nil || status != chosen {
		return "", err
	}
	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", errors.New("the portal has named no file")
	}
	place, err := url.Parse(uris[0])
	if err != nil || place.Scheme != "file" {
		return "", fmt.Errorf("%s is not a file on this computer", uris[0])
	}
	return place.Path, nil
}
